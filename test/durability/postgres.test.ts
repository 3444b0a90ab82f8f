import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { testMigrations, testTransactions } from "../database/on-both-engines.ts";
import { openApp, runSql } from "../database/open.ts";
import { queryPostgres, startPostgres } from "../deployment/servers.ts";
import { freePort } from "../support/processes.ts";

const postgres = await startPostgres();
afterAll(() => postgres.stop());

let count = 0;
async function emptyDatabase(...settings) {
  const name = `test${++count}`;
  await queryPostgres(postgres.url, `create database ${name}`);
  for (const setting of settings) await queryPostgres(postgres.url, `alter database ${name} set ${setting}`);
  return { DATABASE_URL: postgres.url.replace(/\w+$/, name) };
}

testTransactions(emptyDatabase);
testMigrations(() => emptyDatabase("default_transaction_isolation = 'repeatable read'"));

const NOTES = { "0001-notes": ["create table notes (text text primary key)"] };
const outage = (text) => ({ name: "Outage", message: expect.stringContaining(text) });

test("a script that fails after its own begin does not spoil the next query", async () => {
  const db = await openApp(await emptyDatabase());
  for (let i = 0; i < 20; i++) {
    await expect(runSql(db, "begin; select 1 / 0; commit")).rejects.toThrow(/division by zero|begun with SQL/);
    expect(await runSql(db, "select 1 as one")).toEqual([{ one: 1 }]);
  }
});

test.each(["staging", "staging,public"])("with the search path %s, a second copy has its own tables", async (path) => {
  const env = await emptyDatabase();
  const first = await openApp(env, NOTES);
  await runSql(first, "create schema staging");
  await runSql(first, "insert into notes values ('live')");
  const options = encodeURIComponent(`-c search_path=${path}`);
  const second = await openApp({ DATABASE_URL: `${env.DATABASE_URL}?options=${options}` }, NOTES);
  const notesIn = (db) => runSql(db, "select * from notes");
  expect([await notesIn(first), await notesIn(second)]).toEqual([[{ text: "live" }], []]);
});

test.each(["'SQL, DMY'", "German", "'Postgres, MDY'"])("with DateStyle %s, values come back exactly", async (style) => {
  const db = await openApp(await emptyDatabase(`datestyle = ${style}`, "extra_float_digits = 0"));
  const values =
    "date '2024-03-04' as day, timestamptz '2024-03-04T05:06:07Z' as at, 2.0000000000000004::float8 as ratio";
  expect(await runSql(db, `select ${values}`)).toEqual([
    { day: "2024-03-04", at: "2024-03-04T05:06:07.000Z", ratio: 2.0000000000000004 },
  ]);
});

test("a transaction that swallows a failed query is not confirmed", async () => {
  const db = await openApp(await emptyDatabase(), NOTES);
  const add = () => runSql(db, "insert into notes values ('a')");
  const swallowing = () => add().then(() => add().catch(() => {}));
  await expect(db.transaction().execute(swallowing)).rejects.toThrow("Postgres rolled the transaction back");
});

test.each([
  ["during a query", (db, cut) => Promise.all([runSql(db, "select pg_sleep(30)"), sleep(100).then(cut)])],
  ["between two queries", (db, cut) => cut().then(() => sleep(100))],
])("a connection that is cut %s fails its transaction, and no later one", async (_, interrupt) => {
  const env = await emptyDatabase();
  const db = await openApp(env, NOTES);
  const others = "pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()";
  const cut = () => queryPostgres(env.DATABASE_URL, `select pg_terminate_backend(pid) from ${others}`);
  const work = () => runSql(db, "insert into notes values ('cut')").then(() => interrupt(db, cut));
  await expect(db.transaction().execute(work)).rejects.toMatchObject(outage("connection to Postgres was lost"));
  await runSql(db, "insert into notes values ('after')");
  expect(await runSql(db, "select * from notes")).toEqual([{ text: "after" }]);
});

describe("time limits", () => {
  test("a server that refuses is named, and its password is not", async () => {
    const address = `127.0.0.1:${await freePort()}/shop`;
    const error = await openApp({ DATABASE_URL: `postgres://app:hunter2@${address}` }).catch((thrown) => thrown);
    expect(error).toMatchObject(outage(`Postgres at ${address} cannot be reached`));
    expect(error.message).not.toContain("hunter2");
  });

  test("a server that never answers is given up on", async () => {
    const silent = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
    onTestFinished(() => void silent.close());
    await once(silent, "listening");
    const opening = openApp({ DATABASE_URL: `postgres://app@127.0.0.1:${silent.address().port}/shop` });
    await expect(opening).rejects.toMatchObject(outage("connection timeout"));
  });

  test("a query gives up on a lock, and on a pool or a SQLite connection that stays in use", async () => {
    const env = await emptyDatabase();
    const [holder, waiter] = [await openApp(env, NOTES), await openApp(env, NOTES)];
    const sqlite = await openApp({ DATABASE_FILE: ":memory:" }, NOTES);
    const held = [];
    for (const db of [...Array(10).fill(holder), sqlite]) held.push(await db.startTransaction().execute());
    await runSql(held[0], "lock table notes");
    const failures = [waiter, holder, sqlite].map((db) => runSql(db, "select * from notes").catch((error) => error));
    expect(await Promise.all(failures)).toMatchObject([
      outage("lock timeout"),
      outage("All 10 connections to Postgres were in use"),
      outage("waited 10 s for a connection"),
    ]);
    for (const transaction of held) await transaction.rollback().execute();
    for (const db of [waiter, holder, sqlite]) expect(await runSql(db, "select * from notes")).toEqual([]);
  });
});
