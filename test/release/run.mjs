// Runs the last release's own pages and request tests against today's framework, since released programs must keep working.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { startVitest } from "vitest/node";
import { differences } from "./compare.mjs";
import { CORRECTED, RELEASE } from "./corrected.mjs";

const ROOT = join(import.meta.dirname, "../..");
const FOLDERS = ["conformance", "model", "sample", "schemas", "server", "shapes", "testing"];
/** A browser, the command line, or a private file of the framework. */
const LEFT_OUT = /\buseBrowser\(|\bCLI\b|^import .*\/framework\/\w+\//m;

const copy = realpathSync(mkdtempSync(join(tmpdir(), "pagebind-release-")));
process.on("exit", () => rmSync(copy, { recursive: true, force: true }));
const archive = join(copy, "release.tar");
execFileSync("git", ["archive", "--output", archive, RELEASE, "pages", "public", "test", "vite.config.ts"], {
  cwd: ROOT,
});
execFileSync("tar", ["-xf", archive], { cwd: copy });
for (const name of ["framework", "package.json", "tsconfig.json"])
  cpSync(join(ROOT, name), join(copy, name), { recursive: true });
symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
process.chdir(copy);
delete process.env.PREBUILT;

const files = FOLDERS.flatMap((folder) =>
  readdirSync(join("test", folder), { recursive: true }).map((name) => join("test", folder, name)),
).filter((file) => file.endsWith(".test.ts") && !LEFT_OUT.test(readFileSync(file, "utf8")));
const vitest = await startVitest("test", files, { config: "test/vitest.config.ts", run: true, reporters: ["dot"] });
await vitest.close();

const modules = vitest.state.getTestModules();
const fileOf = ({ moduleId }) => relative(copy, moduleId);
const results = modules.flatMap((module) =>
  Array.from(module.children.allTests(), (test) => ({
    file: fileOf(module),
    test: test.fullName,
    state: test.result().state,
  })),
);
const hasRun = (file) => modules.some((module) => fileOf(module) === file && module.errors().length === 0);
const problems = [
  ...files.filter((file) => !hasRun(file)).map((file) => `Failed outside its tests: ${file}`),
  ...vitest.state.getUnhandledErrors().map((error) => `Unhandled: ${error.message}`),
  ...differences(results, CORRECTED),
];
console.log(
  `${results.length} tests of ${RELEASE} in ${files.length} files. ${CORRECTED.length} are listed as corrected.`,
);
if (problems.length > 0) console.error(`${problems.join("\n")}\nMend the framework, or test/release/corrected.mjs.`);
process.exit(problems.length > 0 ? 1 : 0);
