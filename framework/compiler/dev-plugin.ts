import { existsSync } from "node:fs";
import { posix } from "node:path";
import { isCSSRequest, type Plugin, type ViteDevServer } from "vite";
import { isServerOnly } from "./browser-boundary.ts";
import type { Compiler } from "./compiler.ts";
import { FRAMEWORK, isClientScript, isCode, isIsland } from "./files.ts";
import { LiveApp } from "./live-app.ts";

const VITES_OWN = /^\/(@vite\/(client|env)|__open-in-editor)$/;

function decoded(path: string): string | undefined {
  try {
    return decodeURI(path);
  } catch {
    return undefined;
  }
}

/**
 * Left alone, Vite answers with the source of any file that a URL can be bent into naming. So it gets only the
 * requests for what a page has offered, and for what those files import in turn. All the others are the app's.
 */
function isForVite(url: string, { config, environments }: ViteDevServer, app: LiveApp, folder: string): boolean {
  const raw = url.split("?")[0]!;
  const path = decoded(raw);
  if (path === undefined || url.includes("#")) return false;
  if (VITES_OWN.test(path) || app.browserUrls.has(raw)) return true;
  if (
    Object.keys(config.server.proxy ?? {}).some((key) =>
      key.startsWith("^") ? new RegExp(key).test(url) : path.startsWith(key),
    )
  )
    return true;
  const browserGraph = environments.client.moduleGraph;
  if (path.startsWith("/@id/"))
    return browserGraph.idToModuleMap.has(path.slice("/@id/".length).replace("__x00__", "\0"));

  const file = path.startsWith("/@fs/")
    ? path.slice("/@fs".length).replace(/^\/(?=[A-Za-z]:)/, "")
    : config.root + path;
  if (posix.normalize(file) !== file || isServerOnly(file, folder)) return false;
  if (file.startsWith(`${config.cacheDir}/deps/`) || browserGraph.getModulesByFile(file)?.size) return true;
  const isAsset = !isCode(file) && (isCSSRequest(file) || config.assetsInclude(file));
  const isUsed =
    file.startsWith(`${folder}/`) ||
    [...(environments.ssr!.moduleGraph.getModulesByFile(file) ?? [])].some(({ id }) => !id?.includes("raw"));
  return isAsset && isUsed && !file.endsWith(".txt") && existsSync(file);
}

/** Browsers update these in place. */
function updatesItself(file: string): boolean {
  return isIsland(file) || isClientScript(file) || (isCSSRequest(file) && !file.includes(".module."));
}

export function devPlugin(
  places: { readonly folder: string },
  compiler: () => Compiler,
): Plugin<{ app: () => LiveApp }> {
  let app: LiveApp;
  return {
    name: "pagebind:dev",
    apply: (_, { command, mode }) => command === "serve" && mode !== "test",
    api: { app: () => app },
    config: () => ({
      appType: "custom",
      // These are plain ES modules. Bundling them late would reload the page that first asks for them.
      optimizeDeps: {
        exclude: ["pagebind", "preact", "big.js", "idiomorph", "temporal-polyfill"],
        entries: [`${places.folder}/**/*.{client,island}.{ts,tsx,js,jsx}`],
        rolldownOptions: { transform: { jsx: { importSource: "pagebind" } } },
      },
    }),
    configResolved({ server }) {
      server.fs.allow.push(FRAMEWORK, places.folder);
    },
    configureServer(server) {
      const own = (app = new LiveApp(server, compiler));
      server.watcher.add(places.folder);
      server.middlewares.use((incoming, outgoing, next) => {
        if (isForVite(incoming.url!, server, own, places.folder)) next();
        else own.host.then((host) => host.listener(incoming, outgoing)).catch(next);
      });
      server.httpServer?.once("listening", () =>
        own.host.then((host) => host.warmUp()).catch((error: Error) => server.config.logger.error(error.message)),
      );
    },
    hotUpdate({ file, server }) {
      if (this.environment.name !== "ssr") return undefined;
      let isChanged = true;
      try {
        isChanged = app.notice(file);
      } catch {
        // The page that reloads shows what is wrong.
      }
      if (isChanged && !updatesItself(file)) server.environments.client.hot.send({ type: "full-reload" });
      return [];
    },
    async buildEnd() {
      if (this.environment.name === "client") await app?.close();
    },
  };
}
