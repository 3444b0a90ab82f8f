import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { Kysely, Migrator, PostgresDialect, SqliteDialect, type Dialect, type SqliteDatabase } from "kysely";
import { migrations } from "./migrations.ts";
import type { Tables } from "./tables.ts";

async function postgres(connectionString: string): Promise<Dialect> {
  const { default: pg } = await import("pg");
  const pool = new pg.Pool({ connectionString });
  // The pool replaces an idle connection that breaks. Unheard, its error would end the process.
  pool.on("error", (error) => console.error(error.message));
  return new PostgresDialect({ pool });
}

async function sqlite(file: string): Promise<Dialect> {
  const { default: Libsql } = await import("libsql");
  if (file !== ":memory:") mkdirSync(dirname(file), { recursive: true });
  const libsql = new Libsql(file);
  libsql.exec("PRAGMA busy_timeout = 5000; PRAGMA foreign_keys = ON");
  // Its types leave out `reader`, which its statements do have.
  return new SqliteDialect({ database: libsql as unknown as SqliteDatabase });
}

/** Postgres if DATABASE_URL is set, and otherwise a file. It is made, migrated and filled at the first start. */
export class Database extends Kysely<Tables> {
  static async open(
    url = process.env.DATABASE_URL,
    file = process.env.DATABASE_FILE ?? ".data/sample.db",
  ): Promise<Database> {
    const db = new Database({ dialect: url ? await postgres(url) : await sqlite(file) });
    const provider = { getMigrations: async () => migrations(url ? "postgres" : "sqlite") };
    const { error } = await new Migrator({ db, provider }).migrateToLatest();
    if (error) throw error;
    return db;
  }

  dispose(): Promise<void> {
    return this.destroy();
  }
}
