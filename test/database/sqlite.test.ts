import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import Libsql from "libsql";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { testMigrations, testTransactions } from "./on-both-engines.ts";
import { openApp, runSql } from "./open.ts";

const folder = mkdtempSync(join(tmpdir(), "pagebind-sqlite-"));
afterAll(() => rmSync(folder, { recursive: true }));
const emptyDatabase = () => ({ DATABASE_FILE: join(folder, `${crypto.randomUUID()}.db`) });

testTransactions(emptyDatabase);
testMigrations(emptyDatabase);

const NOTES = { "0001-notes": ["create table notes (text text unique)"] };
const textsIn = (file) => new Libsql(file).prepare("select text from notes").raw().all().flat();
const add = (db, text) => db.insertInto("notes").values({ text });

describe("while another program holds the write lock", () => {
  async function locked() {
    const env = emptyDatabase();
    const db = await openApp(env, NOTES);
    const other = new Libsql(env.DATABASE_FILE);
    other.exec("begin immediate");
    return { env, db, unlock: () => other.exec("commit") };
  }

  test("every kind of write fails with the cause, and none spoils a later one", async () => {
    const { env, db, unlock } = await locked();
    const writes = [
      add(db, "plain").execute(),
      add(db, "returning").returning("text").execute(),
      runSql(db, "with new as (select 'with') insert into notes select * from new"),
      runSql(db, "pragma user_version = 3"),
      runSql(db, "vacuum"),
      db.transaction().execute(() => add(db, "joined").execute()),
    ];
    const messages = await Promise.all(writes.map((write) => write.catch(({ message }) => message)));
    expect(messages).toEqual(writes.map(() => expect.stringContaining("was locked for 5 s")));
    unlock();
    await add(db, "after").execute();
    expect(textsIn(env.DATABASE_FILE)).toEqual(["after"]);
  });

  test("a write waits, and meanwhile the app reads, and another process starts", async () => {
    const { env, db, unlock } = await locked();
    const writing = add(db, "waited").execute();
    await sleep(50);
    for (const reader of [db, await openApp(env, NOTES)])
      expect(await runSql(reader, "select * from notes")).toEqual([]);
    unlock();
    await writing;
    expect(textsIn(env.DATABASE_FILE)).toEqual(["waited"]);
  });
});

test("when SQLite ends a transaction for want of room, the rest of its work is not saved on its own", async () => {
  const env = emptyDatabase();
  const db = await openApp(env, NOTES);
  await runSql(db, "pragma max_page_count = 20");
  const work = async () => {
    await add(db, "first half").execute();
    await expect(add(db, "x".repeat(200_000)).execute()).rejects.toThrow("Make room on its disk");
    await add(db, "second half").execute();
  };
  await expect(db.transaction().execute(work)).rejects.toThrow("Make room on its disk");
  await add(db, "after").execute();
  expect(textsIn(env.DATABASE_FILE)).toEqual(["after"]);
});

test("after a commit that a deferred foreign key refused, the app sees what others save, and saves again", async () => {
  const env = emptyDatabase();
  const tags = "create table tags (note text references notes (text) deferrable initially deferred)";
  const migrations = { ...NOTES, "0002-tags": [tags] };
  const [db, other] = [await openApp(env, migrations), await openApp(env, migrations)];
  const refused = db.transaction().execute(() => runSql(db, "insert into tags values ('none')"));
  await expect(refused).rejects.toThrow("FOREIGN KEY");
  await runSql(db, "select * from notes");
  await add(other, "a").execute();
  expect(await runSql(db, "select text from notes")).toEqual([{ text: "a" }]);
  await add(db, "b").execute();
  expect(textsIn(env.DATABASE_FILE)).toEqual(["a", "b"]);
});

describe("several statements in one query", () => {
  const INSERT = "insert into notes values ('a')";
  const TRIGGER = "create trigger tidy after insert on notes begin select case when 1 then 2 end; select 3; end";

  test.each([`${INSERT}; select 1`, `select ';' -- it's\n; ${INSERT}`, `${TRIGGER}; ${INSERT}`])(
    "are refused: %s",
    async (text) => {
      const db = await openApp(emptyDatabase(), NOTES);
      await expect(runSql(db, text)).rejects.toThrow("execute each as a query of its own");
      expect(await runSql(db, "select * from notes")).toEqual([]);
    },
  );

  test.each([`${INSERT}; -- Done; really.`, `select 'it''s; a' as "b;c", 1 as [d;e] /* ; f */;;`, `${TRIGGER};`])(
    "are not seen in: %s",
    async (text) => {
      await expect(runSql(await openApp(emptyDatabase(), NOTES), text)).resolves.toBeDefined();
    },
  );
});

test("a savepoint that cannot be rolled back, since work in it never ends, is not committed", async () => {
  const env = emptyDatabase();
  const db = await openApp(env, NOTES);
  const inTransaction = (work) => db.transaction().execute(work);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  async function failing() {
    await add(db, "half").execute();
    await new Promise((hasBegun) => void inTransaction(() => new Promise(() => hasBegun())));
    throw new Error("No.");
  }
  const outcome = inTransaction(() => inTransaction(failing).catch(() => {})).catch(String);
  await vi.runAllTimersAsync();
  expect(await outcome).toContain("has been rolled back");
  await add(db, "after").execute();
  expect(textsIn(env.DATABASE_FILE)).toEqual(["after"]);
});

test("once two processes have stopped, a copy of the one file has all the data", async () => {
  const env = emptyDatabase();
  const both = [await openApp(env, NOTES), await openApp(env, NOTES)];
  for (const [i, db] of both.entries()) await add(db, `from ${i}`).execute();
  await Promise.all(both.map((db) => db.dispose()));
  copyFileSync(env.DATABASE_FILE, join(folder, "copy.db"));
  expect(textsIn(join(folder, "copy.db"))).toEqual(["from 0", "from 1"]);
});

test("a stored fingerprint goes on matching its source", async () => {
  const db = await openApp(emptyDatabase(), NOTES);
  const stored = await runSql(db, "select name, fingerprint from kysely_migration");
  expect(stored).toEqual([{ name: "0001-notes", fingerprint: "v1:aLA9pR4fKgtbfvBljenlZ9W9xdwO6G8o2R5iF3UkXFI" }]);
});

test("vacuum into backs a running app up", async () => {
  const db = await openApp(emptyDatabase(), NOTES);
  await add(db, "a").execute();
  await sql`vacuum into ${join(folder, "backup.db")}`.execute(db);
  expect(textsIn(join(folder, "backup.db"))).toEqual(["a"]);
});

test("a file that is no database is named, with the remedy", async () => {
  const env = emptyDatabase();
  writeFileSync(env.DATABASE_FILE, "text ".repeat(1000));
  await expect(openApp(env)).rejects.toThrow(/\.db cannot be opened: file is not a database\. DATABASE_FILE must/);
});

describe("a migration that rebuilds a table", () => {
  const orders = (action) => [
    "create table orders (id integer primary key, note text not null)",
    `create table lines (order_id integer references orders (id) on delete ${action})`,
    "insert into orders values (1, 'first')",
    "insert into lines values (1)",
  ];
  const rebuild = (copied) => [
    "create table new_orders (id integer primary key, note text)",
    `insert into new_orders select * from orders where ${copied}`,
    "drop table orders",
    "alter table new_orders rename to orders",
  ];

  test.each(["cascade", "set null", "restrict"])("keeps the rows that refer to it on delete %s", async (action) => {
    const db = await openApp(emptyDatabase(), { "0001": orders(action), "0002": rebuild("true") });
    expect(await runSql(db, "select * from lines")).toEqual([{ order_id: 1 }]);
    await expect(runSql(db, "insert into lines values (2)")).rejects.toThrow("FOREIGN KEY");
  });

  test("fails if it leaves out a row that others refer to", async () => {
    const env = emptyDatabase();
    const opening = openApp(env, { "0001": orders("cascade"), "0002": rebuild("false") });
    await expect(opening).rejects.toThrow("rows of lines that refer to no row of orders");
    expect(await runSql(await openApp(env), "select note from orders, lines")).toEqual([{ note: "first" }]);
  });
});
