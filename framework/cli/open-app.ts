import { createServer, resolveConfig, type Plugin, type ResolvedConfig } from "vite";
import type { Compiler } from "../compiler/compiler.ts";
import type { LiveApp } from "../compiler/vite/live-app.ts";

function pluginApi<Api>({ plugins, root }: ResolvedConfig, name: string): Api {
  const plugin: Plugin<Api> | undefined = plugins.find((candidate) => candidate.name === name);
  if (plugin?.api) return plugin.api;
  throw new Error(
    `${root} has no Vite config with the pagebind() plugin. Run this in an app's folder, or make one with "pagebind new".`,
  );
}

/** The compiler of the app in the current folder, as its own Vite config sets it up. */
export async function withCompiler(work: (compiler: Compiler) => void): Promise<void> {
  const compiler = pluginApi<{ compiler(): Compiler }>(
    await resolveConfig({ logLevel: "error" }, "serve"),
    "pagebind",
  ).compiler();
  try {
    work(compiler);
  } finally {
    compiler.project.close();
  }
}

/** The app in the current folder, whose modules load as under `vite dev`. No service is started, and no port opened. */
export async function withLiveApp(work: (app: LiveApp, compiler: Compiler) => Promise<void>): Promise<void> {
  const server = await createServer({
    logLevel: "silent",
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  try {
    const app = pluginApi<{ app(): LiveApp }>(server.config, "pagebind:dev").app();
    await work(app, pluginApi<{ compiler(): Compiler }>(server.config, "pagebind").compiler());
  } finally {
    await server.close();
  }
}
