import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../support/processes.ts";

/** The checkout's packages stand in for those that an app asks for. test/package installs them for real. */
export function linkPackages(app, ...more) {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(app, "package.json"), "utf8"));
  for (const name of [...Object.keys({ ...dependencies, ...devDependencies }), ...more]) {
    const link = join(app, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(name === "pagebind" ? ROOT : join(ROOT, "node_modules", name), link);
  }
}
