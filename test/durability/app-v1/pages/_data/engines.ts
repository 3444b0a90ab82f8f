// How SQLite and Postgres are opened, so that both give the same values back.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { PostgresDialect, SqliteDialect, type ColumnDefinitionBuilder, type Dialect } from "kysely";

export type Engine = "postgres" | "sqlite";

/** SQLite would round a long number, so there it is text. */
export const COLUMN_TYPES = {
  postgres: {
    decimal: "numeric",
    bigint: "bigint",
    json: "text",
    serialKey: (column: ColumnDefinitionBuilder) => column.primaryKey().generatedByDefaultAsIdentity(),
  },
  sqlite: {
    decimal: "text",
    bigint: "text",
    json: "text",
    serialKey: (column: ColumnDefinitionBuilder) => column.primaryKey().autoIncrement(),
  },
} as const;

export type ColumnTypes = (typeof COLUMN_TYPES)[Engine];

export async function postgres(connectionString: string): Promise<Dialect> {
  const { default: pg } = await import("pg");
  const { DATE, TIMESTAMPTZ } = pg.types.builtins;
  // Left alone, pg makes a date into midnight in the machine's time zone.
  const types = new pg.TypeOverrides();
  types.setTypeParser(DATE, String);
  types.setTypeParser(TIMESTAMPTZ, (text) => pg.types.getTypeParser(TIMESTAMPTZ)(text).toISOString());
  const pool = new pg.Pool({ connectionString, types });
  // The pool replaces an idle connection that breaks. Unheard, its error would end the process.
  pool.on("error", (error) => console.error(error.message));
  return new PostgresDialect({ pool });
}

export async function sqlite(file: string): Promise<Dialect> {
  const { default: Libsql } = await import("libsql");
  if (file !== ":memory:") mkdirSync(dirname(file), { recursive: true });
  const libsql = new Libsql(file);
  libsql.exec("PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON");
  // A boolean parameter would end the process.
  const bindable = (values: readonly unknown[]) => values.map((one) => (typeof one === "boolean" ? Number(one) : one));
  const prepare = (text: string) => {
    const statement = libsql.prepare(text);
    return {
      reader: statement.columns().length > 0,
      all: (values: readonly unknown[]) => statement.all(bindable(values)),
      run: (values: readonly unknown[]) => statement.run(bindable(values)),
      iterate: (values: readonly unknown[]) => statement.iterate(bindable(values)),
    };
  };
  return new SqliteDialect({ database: { prepare, close: () => libsql.close() } });
}
