// The migrations that have run. They are listed in the table of Kysely's own migrator, which earlier apps used, with one
// more column for the fingerprint. A migration that Kysely ran has none.
import { sql, type Kysely } from "kysely";
import type { Engine } from "../connection.ts";
import type { MigrationFile } from "./files.ts";

/** The fingerprint of each migration that has run, by its name. */
export type History = ReadonlyMap<string, string | null>;

/** On Postgres, each schema has a history of its own, even if another schema on the search path has one too. */
const COLUMN_NAMES = {
  postgres: sql<{ name: string }>`
    select column_name as name from information_schema.columns
    where table_schema = current_schema() and table_name = 'kysely_migration'`,
  sqlite: sql<{ name: string }>`select name from pragma_table_info('kysely_migration')`,
};

async function columnNames(db: Kysely<unknown>, engine: Engine): Promise<string[]> {
  return (await COLUMN_NAMES[engine].execute(db)).rows.map(({ name }) => name);
}

/** Writes nothing, so an app whose database is up to date starts while another process holds the lock. */
export async function readHistory(db: Kysely<unknown>, engine: Engine): Promise<History> {
  if ((await columnNames(db, engine)).length === 0) return new Map();
  const { rows } = await sql<{ name: string; fingerprint?: string | null }>`select * from kysely_migration`.execute(db);
  return new Map(rows.map(({ name, fingerprint }) => [name, fingerprint ?? null]));
}

export async function addToHistory(db: Kysely<unknown>, engine: Engine, file: MigrationFile): Promise<void> {
  const columns = await columnNames(db, engine);
  if (columns.length === 0) {
    await sql`create table kysely_migration (name varchar(255) not null primary key, "timestamp" varchar(255) not null)`.execute(
      db,
    );
  }
  if (!columns.includes("fingerprint")) await sql`alter table kysely_migration add column fingerprint text`.execute(db);
  await sql`delete from kysely_migration where name = ${file.name}`.execute(db);
  await sql`
    insert into kysely_migration (name, "timestamp", fingerprint)
    values (${file.name}, ${new Date().toISOString()}, ${file.fingerprint})`.execute(db);
}
