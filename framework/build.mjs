// Compiles the package into lib/. An app's own build goes to dist/, so the two never meet.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const here = import.meta.dirname;
const lib = join(here, "../lib");
const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");

rmSync(lib, { recursive: true, force: true });
execFileSync(process.execPath, [tsc, "-p", join(here, "tsconfig.build.json")], { stdio: "inherit" });
cpSync(join(here, "tsconfig.app.json"), join(lib, "tsconfig.app.json"));

// The files of a new app ship as data, so that no tool takes them for the package's own.
const starter = join(here, "cli/starter");
const names = readdirSync(starter, { recursive: true }).filter((name) => statSync(join(starter, name)).isFile());
const files = names.map((name) => [name.replaceAll("\\", "/"), readFileSync(join(starter, name), "utf8")]);
writeFileSync(join(lib, "cli/starter.json"), JSON.stringify(Object.fromEntries(files)));
chmodSync(join(lib, "cli/main.js"), 0o755);
