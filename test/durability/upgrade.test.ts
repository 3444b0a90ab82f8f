// app-v1 was made by the release that copied engines.ts into each app. Its data/ is as that release left it at a stop.
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Libsql from "libsql";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { linkPackages } from "../cli/link-packages.ts";
import { examplesOf } from "../docs/examples.ts";
import { CLI, ROOT, run, startBuilt, startDev, VITE, writeFiles } from "../support/processes.ts";
import { VITEST_RUN } from "../university/new-app.ts";

const folder = mkdtempSync(join(tmpdir(), "pagebind-upgrade-"));
cpSync(join(import.meta.dirname, "app-v1"), folder, { recursive: true });
linkPackages(folder);
afterAll(() => rmSync(folder, { recursive: true }));

const DATABASE_FILE = join(folder, "data/app.db");
const WARNING = "pages/_data/engines.ts:2:1  warning: this file can lose data";
const textOf = (file) => readFileSync(join(folder, file), "utf8");

async function succeed(...args) {
  const { code, output } = await run(args, folder);
  expect(code, output).toBe(0);
  return output;
}

async function builtServes(path) {
  await succeed(VITE, "build");
  const server = await startBuilt(join(folder, "dist"), { DATABASE_FILE });
  return (await server.fetch(path)).text().finally(server.stop);
}

const contents = () =>
  ["sqlite_master", "kysely_migration", "contacts"].map((table) =>
    new Libsql(DATABASE_FILE).prepare(`select * from ${table}`).all(),
  );
const STORED = /Ann.*Émile/s;

test("the app runs as it is, and check and vite dev warn about engines.ts", async () => {
  expect(await builtServes("/Contacts")).toMatch(STORED);
  expect(await succeed(CLI, "check")).toContain(WARNING);
  const dev = await startDev(folder);
  onTestFinished(dev.stop);
  await expect.poll(dev.output).toContain(WARNING);
  expect(await run([CLI, "migrate"], folder)).toEqual({ code: 1, output: expect.stringContaining("database.md") });
});

test("after the manual's steps, the warning is gone, and the database opens unchanged", async () => {
  const before = contents();
  const records = textOf("pages/_data/records.ts")
    .replace(/export function formKey.*?\n\}/s, 'export { formKey } from "pagebind/database";')
    .replace(/import \{ createHash.*\n/, "")
    .replace(", FormCollection", "");
  const database = examplesOf("docs/database.md")["pages/_data/database.ts"];
  writeFiles(folder, { "pages/_data/database.ts": database, "pages/_data/records.ts": records });
  rmSync(join(folder, "pages/_data/engines.ts"));
  expect(await succeed(CLI, "check")).not.toContain("Warning");
  expect(await builtServes("/Contacts")).toMatch(STORED);
  expect(contents()).toEqual(before);
});

test("a new scaffold uses the app's own helpers, migrates the stored database, and passes its tests", async () => {
  writeFiles(folder, { "pages/_notes.ts": 'export class Note {\n  Text = "";\n}\n' });
  await succeed(CLI, "scaffold", "Note");
  expect(textOf("pages/Notes/NoteRepository.ts")).toContain('"../_data/listing.ts"');
  expect(await builtServes("/Notes")).toContain("Nothing found");
  expect(contents()[2]).toHaveLength(2);
  await succeed(join(ROOT, "node_modules/typescript/bin/tsc"));
  expect(await succeed(join(ROOT, "node_modules/vitest/vitest.mjs"), ...VITEST_RUN)).toContain("3 passed");
});
