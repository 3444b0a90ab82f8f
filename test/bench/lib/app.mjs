// Apps that use pagebind as its users do: packed, installed and built.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CACHE } from "./server.mjs";

const ROOT = join(import.meta.dirname, "../../..");
const PAGES = join(import.meta.dirname, "../pages");
/** The apps are its subfolders, and so share one node_modules. */
const HOME = join(CACHE, "apps");
export const VITE = join(HOME, "node_modules/vite/bin/vite.js");

const run = (command, cwd) => execSync(command, { cwd, stdio: ["ignore", "pipe", 2], encoding: "utf8" });

let isInstalled = false;

function install() {
  console.error("packing and installing pagebind");
  mkdirSync(HOME, { recursive: true });
  if (!existsSync(join(HOME, "package.json"))) writeFileSync(join(HOME, "package.json"), '{ "type": "module" }');
  const tarball = run(`npm pack --silent ${JSON.stringify(ROOT)}`, HOME).trim();
  run(`npm install --silent --no-audit --no-fund ./${tarball} vite`, HOME);
  isInstalled = true;
}

export function benchPages() {
  return Object.fromEntries(
    readdirSync(PAGES).map((name) => [`pages/${name}`, readFileSync(join(PAGES, name), "utf8")]),
  );
}

export function installedApp(name, files) {
  if (!isInstalled) install();
  const cwd = join(HOME, name);
  const settings = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": '{ "extends": "pagebind/tsconfig", "exclude": ["dist"] }',
    "vite.config.ts": 'import { pagebind } from "pagebind/vite";\nexport default { plugins: [pagebind()] };',
  };
  rmSync(cwd, { recursive: true, force: true });
  for (const [path, text] of Object.entries({ ...settings, ...files })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  return { name, cwd, command: "exec node dist/server.js" };
}

export function buildApp(app) {
  run(`node ${JSON.stringify(VITE)} build`, app.cwd);
  return app;
}
