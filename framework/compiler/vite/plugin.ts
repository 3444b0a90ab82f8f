import { realpathSync, existsSync } from "node:fs";
import { resolve } from "node:path";
import { normalizePath, type Plugin, type UserConfig } from "vite";
import { Compiler } from "../compiler.ts";
import { frameworkFile, isClientScript, isLibrary, isTypeScript, RUNS_FROM_SOURCE } from "../source/files.ts";
import { browserPlugin } from "./browser-plugin.ts";
import { buildPlugin } from "./build-plugin.ts";
import { devPlugin } from "./dev-plugin.ts";
import { ENTRY_CODE, JOBS, jobsCode, MANIFEST, manifestCode } from "./manifest.ts";
import { previewPlugin } from "./preview-plugin.ts";
import { checkedBase, isVitest } from "./vite-config.ts";

/** What the plugin can be told. */
export interface PagebindOptions {
  /** The folder of pages, from the app's root. The default is "pages". */
  pages?: string;
}

const SERVER_MODULES: Record<string, string> = {
  pagebind: "index",
  "pagebind/internal": "internal",
  "pagebind/testing": "testing",
  "pagebind/database": "database",
  "pagebind/client": "client",
  "pagebind/jsx-runtime": "jsx-runtime",
  "pagebind/jsx-dev-runtime": "jsx-runtime",
};

const realPath = (path: string): string => normalizePath(existsSync(path) ? realpathSync(path) : path);

function configFor(isDevServer: boolean): UserConfig {
  // Node loads the compiled framework faster than Vite could. The test client needs Vite, to import the app.
  const isLoadedByNode = isDevServer && !RUNS_FROM_SOURCE;
  return {
    oxc: { decorator: { legacy: true }, jsx: { runtime: "automatic", importSource: "pagebind" } },
    ssr: isLoadedByNode ? { external: ["pagebind"] } : { noExternal: ["pagebind"] },
  };
}

/**
 * Serves the pages under `vite dev`, builds `dist/server.js` under `vite build`, and compiles pages for Vitest.
 *
 * @example export default { plugins: [pagebind()] };
 */
export function pagebind({ pages = "pages" }: PagebindOptions = {}): Plugin[] {
  const places = { root: "", folder: "" };
  let base = "";
  let isTestRun = false;
  let started: Compiler | undefined;
  const compiler = (): Compiler => (started ??= new Compiler(places.root, places.folder));

  const serverPlugin: Plugin = {
    name: "pagebind",
    enforce: "pre",
    sharedDuringBuild: true,
    api: { compiler },
    applyToEnvironment: ({ config }) => config.consumer === "server",
    config(config, { command }) {
      const { root = "." } = config;
      places.root = realPath(resolve(root));
      places.folder = realPath(resolve(root, pages));
      isTestRun = isVitest(config);
      return { ...configFor(command === "serve" && !isTestRun), base: checkedBase(config.base) };
    },
    configResolved(config) {
      // Vitest sets a base of its own, and its tests name pages from the app's root.
      base = isTestRun ? "" : config.base.replace(/\/$/, "");
    },
    resolveId: {
      filter: { id: /^(virtual:)?pagebind(\/|$)/ },
      handler(source) {
        if (source === MANIFEST || source === JOBS || source in ENTRY_CODE) return `\0${source}`;
        const name = SERVER_MODULES[source];
        return name && frameworkFile(name);
      },
    },
    load: {
      filter: { id: /virtual:pagebind\/|client\.[jt]sx?$/ },
      handler(id) {
        // On the server, importing a script only asks for it to be sent.
        if (isClientScript(id)) return "export {};";
        if (id === `\0${JOBS}`) return jobsCode(compiler().jobs, (file) => compiler().project.relative(file));
        if (id !== `\0${MANIFEST}`) return ENTRY_CODE[id.slice(1)];
        const { list, project } = compiler();
        void list.router;
        const forTests = `export const publicDir = ${JSON.stringify(this.environment.config.publicDir)};`;
        return (
          manifestCode(list, base, (file) => project.relative(file)) + (this.environment.mode === "dev" ? forTests : "")
        );
      },
    },
    transform: {
      order: "pre",
      filter: { id: /\.(tsx|m?ts)$/ },
      handler(_, id) {
        if (!isTypeScript(id) || isLibrary(id) || isClientScript(id) || !existsSync(id)) return undefined;
        const { result, warnings } = compiler().compile(id);
        for (const warning of warnings) this.environment.logger.warn(warning);
        return result;
      },
    },
    watchChange() {
      // Under `vite dev` the live app does this, and acts on what it finds.
      if (isTestRun) started?.refresh();
    },
    buildEnd() {
      if (this.environment.mode !== "dev") return;
      started?.project.close();
      started = undefined;
    },
  };
  return [
    serverPlugin,
    { ...browserPlugin(places), sharedDuringBuild: true },
    devPlugin(places, compiler),
    buildPlugin(compiler),
    previewPlugin(),
  ];
}
