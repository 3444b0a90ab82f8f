// What SQLite and Postgres must both do. `emptyDatabase` gives the variables that lead to a new one.
import { setTimeout as sleep } from "node:timers/promises";
import { CamelCasePlugin, sql } from "kysely";
import { describe, expect, test } from "vitest";
import { deleteUnlessUsed } from "../../framework/database.ts";
import { openApp, runSql } from "./open.ts";

const NOTES = { "0001-notes": ["create table notes (text text primary key)"] };

export function testTransactions(emptyDatabase) {
  /** `add` knows only the database, as a repository does. `stored` reads through another connection. */
  async function notes() {
    const env = await emptyDatabase();
    const [db, other] = [await openApp(env, NOTES), await openApp(env, NOTES)];
    return {
      db,
      add: (text, through = db) => through.insertInto("notes").values({ text }).execute(),
      stored: async () => (await runSql(other, "select text from notes order by text")).map(({ text }) => text),
      inTransaction: (work) => db.transaction().execute(work),
    };
  }
  const fail = () => Promise.reject(new Error("No."));
  const ignore = () => {};

  describe("transactions", () => {
    test("a query joins the transaction that it is made in, and is committed or rolled back with it", async () => {
      const { add, stored, inTransaction } = await notes();
      await inTransaction(async (own) => {
        await Promise.all([add("a"), add("b", own)]);
        expect(await stored()).toEqual([]);
      });
      await expect(inTransaction(() => add("c").then(fail))).rejects.toThrow("No.");
      expect(await stored()).toEqual(["a", "b"]);
    });

    test.each([
      ["an isolation level", (db) => db.transaction().setIsolationLevel("serializable")],
      ["a plugin", (db) => db.withPlugin(new CamelCasePlugin()).withTables().transaction()],
    ])("one with %s is joined too", async (_, begin) => {
      const { db, add, stored } = await notes();
      await expect(begin(db).execute(() => add("a").then(fail))).rejects.toThrow("No.");
      expect(await stored()).toEqual([]);
    });

    test("a nested one is a savepoint, which may fail alone, and is undone with the outer one", async () => {
      const { add, stored, inTransaction } = await notes();
      await inTransaction(async (own) => {
        await add("a");
        await expect(inTransaction(() => add("b", own).then(() => add("a")))).rejects.toThrow(/unique/i);
        await own.transaction().execute(() => inTransaction(() => add("c")));
      });
      await inTransaction(() => inTransaction(() => add("d")).then(fail)).catch(ignore);
      expect(await stored()).toEqual(["a", "c"]);
    });

    test("a savepoint that is rolled back leaves what ran beside it", async () => {
      const { add, stored, inTransaction } = await notes();
      const failing = () => add("undone").then(() => sleep(50).then(fail));
      await inTransaction((own) =>
        Promise.all([
          inTransaction(failing).catch(ignore),
          inTransaction(() => add("a")),
          sleep(10).then(() => add("b")),
          sleep(10).then(() => add("c", own)),
        ]),
      );
      expect(await stored()).toEqual(["a", "b", "c"]);
    });

    test("another request's query is no part of it", async () => {
      const { add, stored, inTransaction } = await notes();
      const failing = inTransaction(() => add("undone").then(() => sleep(50).then(fail))).catch(ignore);
      await Promise.all([failing, sleep(10).then(() => add("a"))]);
      expect(await stored()).toEqual(["a"]);
    });

    test("a query that comes late runs after a commit, and is refused after a rollback", async () => {
      const { add, stored, inTransaction } = await notes();
      const late = [];
      const addLater = (text) =>
        void late.push(
          sleep(50)
            .then(() => add(text))
            .catch(String),
        );
      await inTransaction(async () => addLater("a"));
      await inTransaction(() => (addLater("b"), fail())).catch(ignore);
      expect((await Promise.all(late))[1]).toContain("has been rolled back");
      expect(await stored()).toEqual(["a"]);
    });

    test("two processes that read and then write do not fail each other", async () => {
      const env = await emptyDatabase();
      const both = [await openApp(env, NOTES), await openApp(env, NOTES)];
      const readThenWrite = (db, text) => async () => {
        await runSql(db, "select * from notes");
        await sleep(5);
        await db.insertInto("notes").values({ text }).execute();
      };
      const texts = Array.from({ length: 12 }, (_, i) => String(i));
      await Promise.all(texts.map((text, i) => both[i % 2].transaction().execute(readThenWrite(both[i % 2], text))));
      expect(await runSql(both[0], "select * from notes")).toHaveLength(12);
    });

    test("a begin in SQL is refused on the shared connection, where it would swallow later saves", async () => {
      const { db, add, stored } = await notes();
      await expect(runSql(db, "begin")).rejects.toThrow("Use db.transaction().execute()");
      await add("a");
      expect(await stored()).toEqual(["a"]);
    });

    test("Kysely's controlled transactions and their savepoints work", async () => {
      const { db, add, stored } = await notes();
      const own = await db.startTransaction().execute();
      await add("a", own);
      const marked = await own.savepoint("mark").execute();
      await add("b", marked);
      await marked.rollbackToSavepoint("mark").execute();
      await own.commit().execute();
      expect(await stored()).toEqual(["a"]);
    });

    test("other queries run while the rows of a stream are being taken", async () => {
      const { db, add, stored, inTransaction } = await notes();
      const copyAll = async (ending, through) => {
        for await (const { text } of through.selectFrom("notes").selectAll().stream())
          await add(text + ending, through);
      };
      await add("a");
      await copyAll("b", db);
      await inTransaction(() => copyAll("c", db));
      await inTransaction((own) => copyAll("d", own));
      expect(await stored()).toEqual(["a", "ab", "abc", "abcd", "abd", "ac", "acd", "ad"]);
    });

    test("a delete that is refused leaves its transaction usable", async () => {
      const { db, add, stored, inTransaction } = await notes();
      await runSql(db, "create table orders (id integer primary key, parent integer references orders (id))");
      await runSql(db, "insert into orders values (1, null), (2, 1)");
      await inTransaction(async () => add((await deleteUnlessUsed(db, "orders", 1)).usedBy));
      expect(await stored()).toEqual(["orders"]);
    });

    test("rawRows keeps two columns of one name, and bytes come back as a Buffer", async () => {
      const { db } = await notes();
      expect(await db.rawRows("select 1 as id, 2 as id", [])).toEqual([[1, 2]]);
      const bytes = sql`cast(${Buffer.from([0, 255])} as ${sql.raw(db.engine === "sqlite" ? "blob" : "bytea")})`;
      expect((await sql`select ${bytes} as bytes`.execute(db)).rows).toEqual([{ bytes: Buffer.from([0, 255]) }]);
    });
  });
}

export function testMigrations(emptyDatabase) {
  const PRICES = { "0001-prices": ["create table prices (amount integer)", "insert into prices values (5)"] };
  const IN_CENTS = ["update prices set amount = amount * 100"];
  const amountIn = async (db) => (await runSql(db, "select amount from prices"))[0].amount;

  describe("migrations", () => {
    test("each runs once, though three processes start together on an empty database", async () => {
      const env = await emptyDatabase();
      const migrations = { ...PRICES, "0002-cents": [...IN_CENTS, () => sleep(200)] };
      const [db] = await Promise.all([1, 2, 3].map(() => openApp(env, migrations)));
      expect(await amountIn(db)).toBe(500);
    });

    test("one that fails changes nothing, and runs once it is mended", async () => {
      const env = await emptyDatabase();
      const failing = openApp(env, { ...PRICES, "0002-cents": [...IN_CENTS, "select * from nowhere"] });
      await expect(failing).rejects.toThrow(/The migration 0002-cents failed.*nowhere/);
      expect(await amountIn(await openApp(env, { ...PRICES, "0002-cents": IN_CENTS }))).toBe(500);
    });

    test("an earlier release starts, and so does the later one again", async () => {
      const env = await emptyDatabase();
      const later = { ...PRICES, "0002-cents": IN_CENTS };
      for (const migrations of [later, PRICES, {}, later])
        expect(await amountIn(await openApp(env, migrations))).toBe(500);
    });

    test("one from a merged branch runs, though a later name has run", async () => {
      const env = await emptyDatabase();
      const mine = { ...PRICES, "0003-other": ["create table other (id integer)"] };
      await openApp(env, mine);
      expect(await amountIn(await openApp(env, { ...mine, "0002-cents": IN_CENTS }))).toBe(500);
    });

    test("one that has been renamed does not run again", async () => {
      const env = await emptyDatabase();
      const db = await openApp(env, { ...PRICES, "0002-cents": IN_CENTS });
      await expect(openApp(env, { ...PRICES, "0002-in-cents": IN_CENTS })).rejects.toThrow("has run 0002-cents");
      expect(await amountIn(db)).toBe(500);
    });

    test("an edit is reported, and a new comment or layout is not", async () => {
      const env = await emptyDatabase();
      const open = (text) => openApp(env, { ...PRICES, "0002-cents": [text] });
      await open("update prices set amount = amount * 100");
      await open("/* In cents. */ update prices\r\n  set amount = amount*100;");
      await expect(open("update prices set amount = amount * 10")).rejects.toThrow(
        "0002-cents was edited after it ran",
      );
    });
  });
}
