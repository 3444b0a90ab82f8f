import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { pagebind } from "../framework/vite.ts";
import { writeSchemaPages } from "./schemas/generate.ts";
import { writeShapePages } from "./shapes/generate.ts";

const root = join(import.meta.dirname, "..");
const timeouts = { testTimeout: 60_000, hookTimeout: 120_000, expect: { poll: { timeout: 15_000 } } };

/** These build apps of their own or compare at length, and would take `npm test` past five minutes. */
const SLOW = [
  "test/{cli/commands,compiler/vite,testing/chromium,hosts/node/{cluster,production,stop}}.test.ts",
  "test/browser/{meanwhile,same-outcome,validation}.test.ts",
];

/** One project for each folder of pages that tests open in their own process. */
const project = (name, pages, include, exclude = []) => ({
  root,
  plugins: [pagebind({ pages })],
  test: { name, include, exclude: ["**/node_modules/**", ...exclude], env: { DATABASE_FILE: ":memory:" }, ...timeouts },
});

export default defineConfig({
  root,
  test: {
    globalSetup: "test/support/setup.ts",
    maxWorkers: 2,
    projects: [
      project(
        "app",
        "test/app",
        ["test/**/*.test.ts"],
        ["test/{sample,shapes,schemas,package,deployment,university,durability,runtimes,stack,fuzz}/**", ...SLOW],
      ),
      project("slow", "test/app", SLOW),
      project("sample", "pages", ["test/sample/*.test.ts"]),
      project("shapes", writeShapePages(root), ["test/shapes/*.test.ts"]),
      project("schemas", writeSchemaPages(root), ["test/schemas/*.test.ts"]),
      // These need the registry, nginx and Postgres, or minutes, and so are not part of `npm test`.
      ...["package", "deployment", "university", "durability", "runtimes", "stack", "fuzz"].map((name) => ({
        root,
        test: {
          name,
          include: [`test/${name}/*.test.ts`],
          globalSetup: name === "runtimes" ? "test/runtimes/setup.ts" : [],
          ...timeouts,
          testTimeout: 400_000,
        },
      })),
    ],
  },
});
