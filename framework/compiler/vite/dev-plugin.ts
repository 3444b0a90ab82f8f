import { isCSSRequest, type Plugin } from "vite";
import type { Compiler } from "../compiler.ts";
import { FRAMEWORK, isClientScript, isIsland } from "../source/files.ts";
import { isForVite } from "./dev-urls.ts";
import { LiveApp } from "./live-app.ts";
import { warnOfPublicWrites } from "./public-writes.ts";
import { isVitest } from "./vite-config.ts";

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
    apply: (config, { command }) => command === "serve" && !isVitest(config),
    api: { app: () => app },
    config: ({ server }) => ({
      appType: "custom",
      // Left to its default, Vite would answer preflights that in production the app's middleware answers.
      server: { cors: server?.cors ?? false },
      // These are plain ES modules. Bundling them late would reload the page that first asks for them.
      optimizeDeps: {
        exclude: ["pagebind", "preact", "big.js", "temporal-polyfill"],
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
      const watchRequest = warnOfPublicWrites(server);
      server.middlewares.use((incoming, outgoing, next) => {
        if (isForVite(incoming.url!, server, own.browserUrls, places.folder)) return next();
        watchRequest(incoming, outgoing);
        own.host.then((host) => host.listener(incoming, outgoing)).catch(next);
      });
      const { logger } = server.config;
      const warmUp = async () => {
        await (await own.host).warmUp();
        for (const warning of compiler().warnings()) logger.warn(warning);
      };
      server.httpServer?.once("listening", () => warmUp().catch((error: Error) => logger.error(error.message)));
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
