import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { CLI, ROOT, run, writeFiles } from "../support/processes.ts";
import { VITEST_RUN } from "../university/new-app.ts";
import { linkPackages } from "./link-packages.ts";
import { MODELS, SCAFFOLD_TEST } from "./models.ts";

const parent = mkdtempSync(join(tmpdir(), "cli-"));
const app = join(parent, "app");
const pagebind = (args, cwd = app) => run([CLI, ...args.split(" ")], cwd);
const tool = (bin, ...args) => run([join(ROOT, "node_modules", bin), ...args], app);
afterAll(() => rmSync(parent, { recursive: true }));

test.each([
  ["--help", 0, "scaffold MODEL"],
  ["nwe", 2, "Did you mean new?"],
  ["new", 2, "Write: pagebind new DIR"],
  ["check --fast", 2, "--fast"],
  ["check", 1, "Run this in an app's folder"],
])("pagebind %s exits with %i", async (args, code, text) => {
  expect(await pagebind(args, parent)).toEqual({ code, output: expect.stringContaining(text) });
});

test("new makes an app, and only in an empty folder", async () => {
  expect((await pagebind("new app", parent)).code).toBe(0);
  expect(await pagebind("new app", parent)).toEqual({
    code: 1,
    output: expect.stringContaining("not an empty folder"),
  });
});

test("in it, scaffold writes a table and tests too", async () => {
  linkPackages(app);
  const { output } = await pagebind("scaffold Contact");
  expect(output).toContain("wrote pages/_data/migrations/0001-create-contacts.ts");
  expect(output).toContain("wrote test/contacts.test.ts");
});

test("in an app with no database, scaffold writes pages, and overwrites none unasked", async () => {
  for (const folder of ["pages", "test"]) rmSync(join(app, folder), { recursive: true });
  cpSync(join(import.meta.dirname, "app-0.1"), app, { recursive: true });
  writeFiles(app, { "models/story.ts": MODELS, "test/scaffold.test.ts": SCAFFOLD_TEST });
  expect(await pagebind("scaffold Story")).toEqual({ code: 0, output: expect.stringContaining("Sequel has no field") });
  for (const name of ["Tag", "Contact"]) expect((await pagebind(`scaffold ${name}`)).code).toBe(0);
  writeFiles(app, {
    "pages/Contacts/Field.tsx": `// Mine.\n${readFileSync(join(app, "pages/Contacts/Field.tsx"), "utf8")}`,
  });
  expect(await pagebind("scaffold Contact")).toEqual({ code: 1, output: expect.stringContaining("--force") });
  expect(readFileSync(join(app, "pages/Contacts/Field.tsx"), "utf8")).toContain("// Mine.");
  expect(await pagebind("scaffold Nobody")).toEqual({
    code: 1,
    output: expect.stringContaining("No file exports a type named Nobody"),
  });
});

test("what they wrote passes tsc, the linter and check", async () => {
  expect(await tool("typescript/bin/tsc")).toEqual({ code: 0, output: "" });
  expect(await tool("oxlint/bin/oxlint", "--deny-warnings", "pages", "test")).toMatchObject({ code: 0 });
  expect(await pagebind("check")).toEqual({ code: 0, output: "No mistakes in 16 pages.\n" });
});

test("and its tests pass, which drive all five pages", async () => {
  expect(await tool("vitest/vitest.mjs", ...VITEST_RUN)).toEqual({
    code: 0,
    output: expect.stringContaining("2 passed"),
  });
});

test("routes says who may reach each handler", async () => {
  const { output } = await pagebind("routes", join(ROOT, "test/app"));
  const rows = output.split("\n").map((line) => line.replace(/ +/g, " "));
  expect(rows).toEqual(
    expect.arrayContaining([
      "/Members GET onGet Members/Index.page.ts signed in",
      "/Members?handler=Admin GET onGetAdmin Members/Index.page.ts role admin or owner",
      "/Members?handler=Public GET onGetPublic Members/Index.page.ts anyone",
      "/Guarded/{name} GET (view) Guarded/[name].page.tsx anyone",
    ]),
  );
});
