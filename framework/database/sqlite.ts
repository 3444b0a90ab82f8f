// SQLite, through libsql. A process has one connection, and its queries take turns.
//
// libsql never resets a prepared statement that fails with SQLITE_BUSY, and from then on the connection commits nothing,
// though its writes seem to succeed. So a prepared statement must never be the one to wait for a lock. Each runs in a
// transaction whose lock was taken first with exec(), which leaves nothing behind when it fails.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { QueryResult } from "kysely";
import Libsql from "libsql";
import { Outage } from "../model/request/outage.ts";
import { LOCK_SECONDS, type Connection, type Pool } from "./connection.ts";
import { Mutex } from "./mutex.ts";

const LOCK_FOR_WRITING = "begin immediate";
/** A plain `begin` takes no lock until something is read. */
const LOCK_FOR_READING = "begin; pragma schema_version";
const SET_UP = "pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on";

const READS = /^\s*(select\b|values\b|explain\b|with\b(?!.*\b(insert|update|delete|replace)\b))/is;
const BEGINS = /^\s*begin\b/i;
/** libsql does not reset a prepared commit that a deferred foreign key refuses. The connection would go on reading old data. */
const COMMITS = /^\s*(commit|end)\b/i;
/** These fail, or do nothing, inside a transaction. */
const STANDS_ALONE = /^\s*(pragma|vacuum|attach|detach)\b/i;

const QUOTED_OR_COMMENT = /('[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\])|--[^\n]*|\/\*.*?(?:\*\/|$)/gs;
/** A trigger is one statement, though its body has semicolons. */
const TRIGGER = /^\s*create\s+(temp\w*\s+)?trigger\b.*?;\s*end\b/is;

/** libsql would run the first statement, and ignore the rest. */
function checkIsOneStatement(sql: string): void {
  if (!sql.includes(";")) return;
  const code = sql.replace(QUOTED_OR_COMMENT, (_, quoted?: string) => (quoted ? "''" : " ")).replace(TRIGGER, "");
  if (/;\s*[^\s;]/.test(code))
    throw new Error(
      "This query has several statements, so none was run. On SQLite, execute each as a query of its own.",
    );
}

const BUSY = "SQLITE_BUSY";
/** What is wrong with the file, by the start of SQLite's error code. */
const OUTAGES = {
  [BUSY]: `was locked for ${LOCK_SECONDS} s. Another process, such as a database browser, has a transaction open.`,
  SQLITE_FULL: "cannot grow. Make room on its disk.",
  SQLITE_IOERR: "cannot be read or written. Check that its disk has room and is sound.",
  SQLITE_READONLY: "is read-only. Let the app write to the file and to its folder.",
  SQLITE_CANTOPEN: "cannot be opened. Let the app write to the file and to its folder.",
};

const hasCode = (error: unknown, start: string): boolean => String(Object(error).code).startsWith(start);

function outageOf(error: unknown, file: string): Outage | undefined {
  const [, problem] = Object.entries(OUTAGES).find(([code]) => hasCode(error, code)) ?? [];
  return problem ? new Outage(`The SQLite file ${file} ${problem}`, { cause: error }) : undefined;
}

/** SQLite's own busy timeout would stop the whole process while it waits, so we wait between attempts ourselves. */
async function retryWhileBusy<T>(attempt: () => T, wait: (milliseconds: number) => Promise<void> = sleep): Promise<T> {
  const deadline = performance.now() + LOCK_SECONDS * 1000;
  for (let attempts = 1; ; attempts++) {
    try {
      return attempt();
    } catch (error) {
      if (!hasCode(error, BUSY) || performance.now() > deadline) throw error;
    }
    await wait(Math.min(attempts, 20));
  }
}

/** libsql ends the process when it is given a boolean. */
const toSqlite = (value: unknown): unknown => (typeof value === "boolean" ? Number(value) : value);

/** Bytes come back as a Buffer, as they do from Postgres. */
function withBuffers(row: Record<string, unknown>): unknown {
  for (const [name, value] of Object.entries(row)) if (value instanceof ArrayBuffer) row[name] = Buffer.from(value);
  return row;
}

class SqliteConnection implements Connection {
  outage: Outage | undefined;
  #hasTurn = true;

  constructor(private readonly pool: SqlitePool) {}

  get isInTransaction(): boolean {
    return this.#hasTurn && this.pool.isOpen && this.pool.libsql.inTransaction;
  }

  async query<Row>(sql: string, parameters: readonly unknown[] = [], rowsAs?: "arrays"): Promise<QueryResult<Row>> {
    checkIsOneStatement(sql);
    const run = () => this.#run<Row>(sql, parameters.map(toSqlite), rowsAs);
    try {
      if (!this.#hasTurn) await this.#takeTurn();
      if (this.isInTransaction) return run();
      if (BEGINS.test(sql)) return await this.#lock(LOCK_FOR_WRITING).then(() => ({ rows: [] }));
      if (STANDS_ALONE.test(sql)) return await retryWhileBusy(run, (time) => this.#letOthersGo(time));
      await this.#lock(READS.test(sql) ? LOCK_FOR_READING : LOCK_FOR_WRITING);
      return this.#orRollBack(() => {
        const result = run();
        this.pool.libsql.exec("commit");
        return result;
      });
    } catch (error) {
      this.outage = outageOf(error, this.pool.file);
      throw this.outage ?? error;
    }
  }

  /** Every transaction takes the write lock at once. One that read first would fail when it came to write. */
  async begin(): Promise<void> {
    await this.query("begin");
  }

  async commit(): Promise<void> {
    await this.query("commit");
  }

  release(): void {
    try {
      if (this.isInTransaction) this.pool.libsql.exec("rollback");
    } finally {
      this.#endTurn();
    }
  }

  #run<Row>(sql: string, values: unknown[], rowsAs: "arrays" | undefined): QueryResult<Row> {
    const { libsql } = this.pool;
    const statement = libsql.prepare(sql);
    if (statement.columns().length > 0) {
      const rows = (rowsAs ? statement.raw() : statement).all(values) as Record<string, unknown>[];
      return { rows: rows.map(withBuffers) as Row[] };
    }
    if (values.length === 0 && (STANDS_ALONE.test(sql) || COMMITS.test(sql))) {
      libsql.exec(sql);
      return { rows: [] };
    }
    const { changes, lastInsertRowid } = statement.run(values);
    return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
  }

  #lock(command: string): Promise<void> {
    const attempt = () => this.#orRollBack(() => void this.pool.libsql.exec(command));
    return retryWhileBusy(attempt, (time) => this.#letOthersGo(time));
  }

  #orRollBack<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (this.isInTransaction) this.pool.libsql.exec("rollback");
      throw error;
    }
  }

  /** While one request waits for another process's lock, the others can still read. */
  async #letOthersGo(milliseconds: number): Promise<void> {
    this.#endTurn();
    await sleep(milliseconds);
    await this.#takeTurn();
  }

  async #takeTurn(): Promise<void> {
    await this.pool.turns.lock();
    this.#hasTurn = true;
  }

  #endTurn(): void {
    if (this.#hasTurn) this.pool.turns.unlock();
    this.#hasTurn = false;
  }
}

class SqlitePool implements Pool {
  readonly turns = new Mutex();
  #libsql: Libsql.Database | undefined;

  constructor(
    readonly file: string,
    libsql: Libsql.Database,
  ) {
    this.#libsql = libsql;
  }

  get isOpen(): boolean {
    return this.#libsql !== undefined;
  }

  /** libsql ends the process when a closed connection is used. */
  get libsql(): Libsql.Database {
    if (!this.#libsql) throw new Outage(`The SQLite file ${this.file} was closed, since the app is stopping.`);
    return this.#libsql;
  }

  async acquire(): Promise<Connection> {
    await this.turns.lock();
    return new SqliteConnection(this);
  }

  /** SQLite moves its log into the file when the last connection closes, but libsql never closes one altogether. */
  async close(): Promise<void> {
    await this.turns.lock();
    const { libsql, file } = this;
    this.#libsql = undefined;
    this.turns.unlock();
    try {
      await retryWhileBusy(() => emptyLog(libsql));
    } catch (cause) {
      throw new Error(`The newest data is still in ${file}-wal. Keep that file together with ${file}.`, { cause });
    } finally {
      libsql.close();
    }
  }
}

function emptyLog(libsql: Libsql.Database): void {
  const checkpoint = libsql.prepare("pragma wal_checkpoint(truncate)");
  const [{ busy, log, checkpointed }] = checkpoint.all() as [{ busy: number; log: number; checkpointed: number }];
  // Another process may keep the log from being emptied, which does no harm once all of it has been copied.
  if (busy && (log < 0 || checkpointed < log))
    throw Object.assign(new Error("Another process is still using the database."), { code: BUSY });
}

export async function openSqlite(file: string): Promise<Pool> {
  try {
    if (file !== ":memory:") mkdirSync(dirname(file), { recursive: true });
    const libsql = new Libsql(file);
    await retryWhileBusy(() => libsql.exec(SET_UP));
    return new SqlitePool(file, libsql);
  } catch (cause) {
    const remedy = "DATABASE_FILE must name a SQLite file, or a new one, in a folder that the app can write to.";
    const problem = hasCode(cause, BUSY) ? OUTAGES[BUSY] : `cannot be opened: ${(cause as Error).message}. ${remedy}`;
    throw new Outage(`The SQLite file ${file} ${problem}`, { cause });
  }
}
