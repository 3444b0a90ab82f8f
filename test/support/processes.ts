import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";

export const ROOT = join(import.meta.dirname, "../..");
export const SCRATCH = join(ROOT, ".scratch");
export const VITE = join(ROOT, "node_modules/vite/bin/vite.js");
export const CLI = join(ROOT, "lib/cli/main.js");
export const SECRET = "a secret for tests that is long enough";

function launch(args, cwd, env, command = process.execPath) {
  // Children are apps, and must not take themselves for part of this test run.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV|TEST$|MODE$|DATABASE_|npm_)/i.test(name),
  );
  const child = spawn(command, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return { child, output: () => stripVTControlCharacters(output), exited: once(child, "close").then(([code]) => code) };
}

/** Runs Node, or another command, to its end. */
export async function run(args, cwd, env = {}, command = undefined) {
  const { output, exited } = launch(args, cwd, env, command);
  return { code: await exited, output: output() };
}

export function build(root, name) {
  return run([VITE, "build", root, "--outDir", join(SCRATCH, name), "--emptyOutDir"], ROOT);
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function serve(args, cwd, env) {
  const { child, output, exited } = launch(args, cwd, env);
  let origin;
  while (!(origin = /http:\/\/127\.0\.0\.1:\d+(?=[\w/]*\n)/.exec(output())?.[0])) {
    if (child.exitCode !== null) throw new Error(output());
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const stop = () => (child.kill(), exited);
  const kill = () => (child.kill("SIGKILL"), exited);
  return {
    origin,
    pid: child.pid,
    output,
    stop,
    kill,
    exited,
    fetch: (path, init = {}) => fetch(origin + path, { redirect: "manual", ...init }),
  };
}

/** Starts a built app, with a temp folder of its own. */
export async function startBuilt(name, env = {}, nodeOptions = []) {
  const temp = mkdtempSync(join(tmpdir(), "pagebind-test-"));
  const folder = name.startsWith("/") ? name : join(SCRATCH, name);
  const settings = {
    PORT: "0",
    HOST: "127.0.0.1",
    PAGEBIND_SECRET: SECRET,
    TMPDIR: temp,
    DATABASE_FILE: ":memory:",
    ...env,
  };
  const server = await serve([...nodeOptions, join(folder, "server.js")], folder, settings);
  void server.exited.then(() => rmSync(temp, { recursive: true, force: true }));
  return { ...server, temp };
}

export async function startVite(args, root, env = {}, vite = VITE) {
  return serve([vite, ...args, "--host", "127.0.0.1", "--port", String(await freePort())], root, env);
}

export const startDev = (root, env, vite) => startVite(["dev"], root, env, vite);

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** A small app that runs on the framework's source. */
export function makeApp(name, files) {
  const folder = join(SCRATCH, name);
  rmSync(folder, { recursive: true, force: true });
  const config = `import { pagebind } from "../../framework/vite.ts";\nexport default { plugins: [pagebind()], cacheDir: ".cache" };\n`;
  writeFiles(folder, { "vite.config.ts": config, ...files });
  return folder;
}
