import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { linkPackages } from "../cli/link-packages.ts";
import { CLI, ROOT, run } from "../support/processes.ts";

/** An app's first test compiles all its pages, which takes long on a busy machine. */
export const VITEST_RUN = ["run", "--no-isolate", "--maxWorkers=1", "--hookTimeout=120000", "--testTimeout=120000"];

/** An app that `pagebind new` makes in an empty folder, for the tests of one file. */
export function useNewApp(...morePackages) {
  const folder = mkdtempSync(join(tmpdir(), "pagebind-scaffold-"));
  const pagebind = (args) => run([CLI, ...args.split(" ")], folder);
  async function succeed(args, env = {}) {
    const { code, output } = await run(args, folder, env);
    expect(code, output).toBe(0);
    return output;
  }
  const tool = (bin, args = [], env = {}) => succeed([join(ROOT, "node_modules", bin), ...args], env);

  beforeAll(async () => {
    await succeed([CLI, "new", "."]);
    linkPackages(folder, ...morePackages);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  return {
    folder,
    pagebind,
    scaffold: (args) => succeed([CLI, "scaffold", ...args.split(" ")]),
    build: () => tool("vite/bin/vite.js", ["build"]),
    test: (args = [], env = {}) => tool("vitest/vitest.mjs", [...VITEST_RUN, ...args], env),
    async check() {
      await tool("typescript/bin/tsc");
      await tool("oxlint/bin/oxlint", ["--deny-warnings", "pages", "test"]);
      await succeed([CLI, "check"]);
    },
    edit(file, from, to) {
      const text = readFileSync(join(folder, file), "utf8");
      expect(text).toContain(from);
      writeFileSync(join(folder, file), text.replace(from, to));
    },
  };
}
