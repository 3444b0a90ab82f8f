// The transaction that a migration runs in. Only one process at a time has it.
import { sql, type Kysely } from "kysely";
import type { Engine } from "../connection.ts";

type Work<T> = (db: Kysely<unknown>) => Promise<T>;

/** The advisory lock that Kysely's migrator takes, so that a release which uses that one waits for us too. */
const POSTGRES_LOCK = 3853314791062309107n;

/** Another process's migration may take long, so this is far more than a request would wait. */
const WAIT_MINUTES = 10;

function onPostgres<T>(db: Kysely<unknown>, work: Work<T>): Promise<T> {
  // At a stricter level, we would not see what the process before us has done.
  const transaction = db.transaction().setIsolationLevel("read committed");
  return transaction.execute(async (own) => {
    await sql`select set_config('lock_timeout', ${`${WAIT_MINUTES}min`}, true)`.execute(own);
    await sql`select pg_advisory_xact_lock(${sql.lit(POSTGRES_LOCK)})`.execute(own);
    return work(own);
  });
}

/** For each pair of tables, how many rows of the first refer to a row that the second lacks. */
async function brokenReferences(db: Kysely<unknown>): Promise<Map<string, number>> {
  const { rows } = await sql<{ pair: string; count: number }>`
    select "table" || ' that refer to no row of ' || parent as pair, count(*) as count
    from pragma_foreign_key_check group by pair`.execute(db);
  return new Map(rows.map(({ pair, count }) => [pair, count]));
}

async function keepingReferences<T>(db: Kysely<unknown>, work: Work<T>): Promise<T> {
  const before = await brokenReferences(db);
  const result = await work(db);
  for (const [pair, count] of await brokenReferences(db)) {
    if (count <= (before.get(pair) ?? 0)) continue;
    const remedy = "On SQLite nothing cascades during a migration, so delete or update those rows in it too.";
    throw new Error(`It would leave rows of ${pair}. ${remedy}`);
  }
  return result;
}

/** Every transaction on SQLite holds the file's write lock. This waits longer for it than one `begin` does. */
async function withWriteLock<T>(db: Kysely<unknown>, work: Work<T>): Promise<T> {
  const deadline = Date.now() + WAIT_MINUTES * 60_000;
  for (let attempts = 1; ; attempts++) {
    try {
      return await db.transaction().execute(work);
    } catch (error) {
      const isBusy = String(Object(Object(error).cause).code).startsWith("SQLITE_BUSY");
      if (!isBusy || Date.now() > deadline) throw error;
      if (attempts === 1) console.warn("A migration is waiting for another process, which has the SQLite file locked.");
    }
  }
}

/**
 * To change a column, SQLite needs its table rebuilt, and dropping the old table would delete the rows that refer to it.
 * So foreign keys are off, which can only be set outside a transaction, and are checked before the commit instead.
 */
async function onSqlite<T>(db: Kysely<unknown>, work: Work<T>): Promise<T> {
  await sql`pragma foreign_keys = off`.execute(db);
  try {
    return await withWriteLock(db, (own) => keepingReferences(own, work));
  } finally {
    await sql`pragma foreign_keys = on`.execute(db);
  }
}

export function withMigrationLock<T>(db: Kysely<unknown>, engine: Engine, work: Work<T>): Promise<T> {
  return engine === "postgres" ? onPostgres(db, work) : onSqlite(db, work);
}
