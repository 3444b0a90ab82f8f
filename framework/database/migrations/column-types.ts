import type { ColumnDefinitionBuilder } from "kysely";
import type { Engine } from "../connection.ts";

/** The column types that differ between the engines, so that one migration serves both. */
export interface ColumnTypes {
  /** For anything else that differs. */
  readonly engine: Engine;
  /** SQLite would round a long number, so there it is text. */
  readonly decimal: "numeric" | "text";
  readonly bigint: "bigint" | "text";
  readonly json: "text";
  readonly bytes: "bytea" | "blob";
  /** Makes an integer column the primary key, which the database numbers. */
  readonly serialKey: (column: ColumnDefinitionBuilder) => ColumnDefinitionBuilder;
}

/** Migrations that have run depend on these: add to them, and change none. */
export const COLUMN_TYPES: Record<Engine, ColumnTypes> = {
  postgres: {
    engine: "postgres",
    decimal: "numeric",
    bigint: "bigint",
    json: "text",
    bytes: "bytea",
    serialKey: (column) => column.primaryKey().generatedByDefaultAsIdentity(),
  },
  sqlite: {
    engine: "sqlite",
    decimal: "text",
    bigint: "text",
    json: "text",
    bytes: "blob",
    serialKey: (column) => column.primaryKey().autoIncrement(),
  },
};
