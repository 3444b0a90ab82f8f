// The examples of docs/database.md, as an app.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Libsql from "libsql";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { examplesOf } from "../docs/examples.ts";
import { CLI, run, startBuilt, startDev, writeFiles } from "../support/processes.ts";
import { useNewApp } from "../university/new-app.ts";

const app = useNewApp();
const EXAMPLES = examplesOf("docs/database.md");
const DATABASE_FILE = join(app.folder, ".data/app.db");
const rowsOf = (query, file = DATABASE_FILE) => new Libsql(file).prepare(query).raw().all();
const said = (code, text) => ({ code, output: expect.stringMatching(text) });
const runBuilt = (...args) => run(["dist/run.js", ...args], app.folder);

beforeAll(() => writeFiles(app.folder, EXAMPLES));

test("migrate runs the new migrations, and lists the others", async () => {
  expect(await app.pagebind("migrate")).toEqual(said(0, /0001-create-accounts +ran now\n0002-\S+ +ran now/));
  expect(await app.pagebind("migrate")).toEqual(said(0, /0001-create-accounts +ran earlier\n0002-\S+ +ran earlier/));
});

test("run gives a job the services and its arguments, and reports one that fails", async () => {
  expect(await app.pagebind("run pages/_jobs/seed.ts 2")).toEqual({ code: 0, output: "" });
  expect(rowsOf("select count(*) from accounts")).toEqual([[2]]);
  writeFiles(app.folder, {
    "scripts/fails.ts": "export default (_: unknown, args: string[]) => { throw new Error(args.join()); };",
  });
  expect(await app.pagebind("run scripts/fails.ts --help -x")).toEqual(said(1, /--help,-x\n.*fails\.ts:1/));
  expect(await app.pagebind("run pages/_models.ts")).toEqual(said(1, "has nothing to run"));
  expect(await app.pagebind("run nowhere.ts")).toEqual(said(1, "There is no file nowhere.ts"));
});

test("the build runs jobs too, and one backs a running app up", async () => {
  await app.build();
  const server = await startBuilt(join(app.folder, "dist"), { DATABASE_FILE });
  onTestFinished(server.stop);
  expect(await runBuilt("seed", "1")).toEqual({ code: 0, output: "" });
  expect(await runBuilt("pages/_jobs/backup.ts", "copy.db")).toEqual({ code: 0, output: "" });
  expect(rowsOf("select count(*) from accounts", join(app.folder, "copy.db"))).toEqual([[3]]);
  expect(await runBuilt("backup", "copy.db")).toEqual(said(1, "already exists"));
  expect(await runBuilt("sead")).toEqual(said(2, "The jobs are: backup, seed"));
});

test("a test reaches the services that its pages use, and a transfer is one transaction", async () => {
  const code = `import { createClient } from "pagebind/testing";
    import { expect, test } from "vitest";
    import { Accounts } from "../pages/_data/accounts.ts";
    import { Database } from "../pages/_data/database.ts";
    test("transfer", async () => {
      const { services } = await createClient();
      for (const cents of [5, 5]) await services.get(Accounts).open(cents);
      await services.get(Accounts).transfer(1, 2, 3);
      expect(await services.get(Database).selectFrom("accounts").select("cents").execute()).toEqual([{ cents: 2 }, { cents: 8 }]);
    });`;
  writeFiles(app.folder, { "test/accounts.test.ts": code });
  expect(await app.test(["accounts"])).toContain("1 passed");
});

test("an edited migration stops vite dev until --redo has run it, and a build warns and starts", async () => {
  await app.scaffold("Contact");
  const dev = await startDev(app.folder);
  onTestFinished(dev.stop);
  const list = async () => (await dev.fetch("/Contacts")).text();
  expect(await list()).toContain("Nothing found");
  const column = '.addColumn("row_version"';
  app.edit("pages/_data/migrations/0003-create-contacts.ts", column, `.addColumn("extra", "text")${column}`);
  const edited = "0003-create-contacts was edited after it ran";
  await expect.poll(list).toContain(edited);
  expect(await app.pagebind("migrate")).toEqual(said(1, edited));

  await app.build();
  const built = await startBuilt(join(app.folder, "dist"), { DATABASE_FILE });
  await built.stop();
  expect(built.output()).toContain(edited);

  expect(await run([CLI, "migrate", "--redo"], app.folder, { NODE_ENV: "production" })).toEqual(
    said(1, "for development"),
  );
  expect(await app.pagebind("migrate --redo")).toEqual(said(0, "Ran 0003-create-contacts again"));
  expect(rowsOf("select extra from contacts")).toEqual([]);
  expect(await list()).toContain("Nothing found");
});

test("--redo of an added column keeps the rows, and without a down it says what is missing", async () => {
  app.edit(
    "pages/_models.ts",
    "  Birthday?",
    '  Phone?: string;\n  ParentId?: Contact["Id"];\n  Id!: import("pagebind").int;\n  Birthday?',
  );
  await app.scaffold("Contact --force");
  await app.pagebind("migrate");
  new Libsql(DATABASE_FILE).exec(`insert into contacts (name, email, "group") values ('Ann', 'a@example.com', 'Work')`);
  expect(await app.pagebind("migrate --redo")).toEqual(said(0, "Ran 0004-change-contacts again"));
  const file = "pages/_data/migrations/0004-change-contacts.ts";
  expect(readFileSync(join(app.folder, file), "utf8")).toContain("dropIndex");
  app.edit(file, "export const down", "export const unused");
  expect(await app.pagebind("migrate --redo")).toEqual(said(1, /changed nothing.*\n.*a function named down/));
  expect(rowsOf("select name, phone, parent_id from contacts")).toEqual([["Ann", null, null]]);
});
