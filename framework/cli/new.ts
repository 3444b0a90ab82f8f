import { execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { OWN_FOLDER, ownPackage } from "./own-package.ts";
import { shown, writeFiles } from "./write-files.ts";

/** Packs this very pagebind into the app, which then depends on no registry having it, nor on where it was run from. */
function packInto(folder: string): string {
  const name = `pagebind-${ownPackage.version}.tgz`;
  const staging = mkdtempSync(join(tmpdir(), "pagebind-pack-"));
  try {
    for (const part of ["lib", "docs", "README.md", "LICENSE"]) {
      if (existsSync(join(OWN_FOLDER, part))) cpSync(join(OWN_FOLDER, part), join(staging, part), { recursive: true });
    }
    writeFileSync(join(staging, "package.json"), JSON.stringify({ ...ownPackage, scripts: undefined }, null, 2));
    execSync("npm pack --silent", { cwd: staging, stdio: ["ignore", "ignore", "inherit"] });
    mkdirSync(join(folder, "vendor"), { recursive: true });
    cpSync(join(staging, name), join(folder, "vendor", name));
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return `file:vendor/${name}`;
}

function packageJson(folder: string): string {
  const { vite, typescript, preact, hono, vitest, oxlint, kysely, libsql, pg } = ownPackage.devDependencies;
  const app = {
    name:
      basename(folder)
        .toLowerCase()
        .replace(/[^a-z\d-]+/g, "-")
        .replace(/^-+/, "") || "app",
    private: true,
    type: "module",
    scripts: {
      dev: "vite dev",
      test: "vitest run",
      check: "tsc && pagebind check && oxlint",
      build: "vite build",
      start: "node dist/server.js",
    },
    dependencies: { hono, kysely, libsql, pagebind: packInto(folder), pg, preact },
    devDependencies: { oxlint, typescript, vite, vitest },
  };
  return `${JSON.stringify(app, null, 2)}\n`;
}

export function makeApp(path: string): void {
  const folder = resolve(path);
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).some((name) => name !== ".git"))) {
    throw new Error(`${shown(folder)} is not an empty folder. Name one that is, or one that does not exist yet.`);
  }
  const starter = JSON.parse(readFileSync(new URL("starter.json", import.meta.url), "utf8")) as Record<string, string>;
  const files = {
    ...starter,
    "package.json": packageJson(folder),
    ".gitignore": "node_modules/\ndist/\n.data/\n",
    "tsconfig.json": '{ "extends": "pagebind/tsconfig", "exclude": ["dist"] }\n',
  };
  writeFiles(new Map(Object.entries(files).map(([name, text]) => [join(folder, name), text])));
  console.log(`Made ${shown(folder)}. Next:\n\n  cd ${shown(folder)}\n  npm install\n  npm run dev\n`);
}
