// Starts a folder that holds dist/ on each runtime, in the ways that the manual gives.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { otherFilesOf } from "../docs/examples.ts";
import { freePort, SECRET, writeFiles } from "../support/processes.ts";
import { TOOLS } from "./setup.ts";

export const commandOf = (name) => join(TOOLS, "node_modules/.bin", name);

/** No telemetry, no look for updates, and no files in the home folder. Wrangler's banner is what looks for its updates. */
export const QUIET = {
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  DENO_DIR: join(TOOLS, "deno"),
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0",
  XDG_CONFIG_HOME: join(TOOLS, "config"),
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_HIDE_BANNER: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
};

async function start(command, folder, argsFor) {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const temp = join(folder, ".temp");
  mkdirSync(temp, { recursive: true });
  const own = { PORT: String(port), HOST: "127.0.0.1", PAGEBIND_SECRET: SECRET, TMPDIR: temp };
  const env = { PATH: process.env.PATH, NO_COLOR: "1", ...QUIET, ...own };
  const child = spawn(commandOf(command), await argsFor(port), { cwd: folder, env, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  let hasExited = false;
  const exited = once(child, "close").then(() => (hasExited = true));
  while (!new RegExp(`(Listening on|Ready on|Started).*:${port}`).test(output)) {
    if (hasExited) throw new Error(output);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return {
    origin,
    output: () => output,
    stop: () => (child.kill(), exited),
    fetch: (path, init = {}) => fetch(origin + path, { redirect: "manual", ...init }),
  };
}

const ALLOWED = ["--allow-env", "--allow-read", "--allow-write"];

export const bun = (folder, main) => start("bun", folder, () => ["--no-install", main]);
export const denoRun = (folder, main) =>
  start("deno", folder, () => ["run", ...ALLOWED, "--allow-net=127.0.0.1", main]);
export const denoServe = (folder, main) =>
  start("deno", folder, (port) => ["serve", ...ALLOWED, "--host", "127.0.0.1", "--port", String(port), main]);

export function workerd(
  folder,
  main,
  { date = "2026-12-01", secret = SECRET, assets = "dist/public", reaches = [] } = {},
) {
  const chunks = readdirSync(join(folder, "dist/chunks")).filter((name) => name.endsWith(".js"));
  const modules = new Set([main, "dist/app.js", ...chunks.map((name) => `dist/chunks/${name}`)]);
  return start("workerd", folder, (port) => {
    const config = `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [
          (name = "app", worker = (
            modules = [${Array.from(modules, (name) => `(name = "${name}", esModule = embed "${name}")`)}],
            compatibilityDate = "${date}",
            compatibilityFlags = ["nodejs_compat"],
            bindings = [(name = "PAGEBIND_SECRET", text = "${secret}")${assets ? ', (name = "ASSETS", service = "files")' : ""}],
          )),
          (name = "files", disk = (path = "${assets || "."}", allowDotfiles = true)),
          (name = "internet", network = (allow = ${JSON.stringify(reaches)})),
        ],
        sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "app")],
      );`;
    writeFiles(folder, { "config.capnp": config });
    return ["serve", "--verbose", "config.capnp"];
  });
}

export function configureWrangler(folder) {
  writeFiles(folder, { ...otherFilesOf("docs/deployment.md"), ".dev.vars": `PAGEBIND_SECRET="${SECRET}"` });
}

export function wrangler(folder, main) {
  configureWrangler(folder);
  return start("wrangler", folder, async (port) => {
    const addresses = `--ip 127.0.0.1 --port ${port} --inspector-ip 127.0.0.1 --inspector-port ${await freePort()}`;
    return ["dev", main, "--local", ...addresses.split(" ")];
  });
}
