import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { pagebind } from "../framework/vite.ts";
import { writeSchemaPages } from "./schemas/generate.ts";
import { writeShapePages } from "./shapes/generate.ts";
import { testFiles, usesBrowser } from "./support/test-files.ts";
import { writeTogetherPages } from "./together/generate/source.ts";

const root = join(import.meta.dirname, "..");
const timeouts = { testTimeout: 60_000, hookTimeout: 120_000, expect: { poll: { timeout: 15_000 } } };

/** These build apps of their own, post many rows or wait for timeouts, and would take `npm test` past three minutes. */
const SLOW = [
  "test/{cli/commands,compiler/warnings,hosts/public-files,server/state/many-rows}.test.ts",
  "test/hosts/node/{cluster,contexts,heap,production,stop}.test.ts",
];

/** Each is a project of its own that `.ci/run` calls, since it needs the registry, nginx and Postgres, or minutes. */
const APART = ["package", "deployment", "university", "durability", "runtimes", "stack", "fuzz"];

/** Every other test file that opens a browser, wherever it stands. `npm test` leaves these out. */
const BROWSER = testFiles(root).filter((file) => usesBrowser(root, file) && !APART.includes(file.split("/")[1]));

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
        [`test/{sample,shapes,schemas,together,${APART}}/**`, ...SLOW, ...BROWSER],
      ),
      project("sample", "pages", ["test/sample/*.test.ts"], BROWSER),
      project("shapes", writeShapePages(root), ["test/shapes/*.test.ts"], BROWSER),
      project("schemas", writeSchemaPages(root), ["test/schemas/*.test.ts"], BROWSER),
      project("together", writeTogetherPages(root), ["test/together/client.test.ts"]),
      project("slow", "test/app", SLOW, BROWSER),
      project("browser", "test/app", BROWSER),
      ...APART.map((name) => ({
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
