import { SqlDatabase } from "pagebind/database";

export type { Migration } from "pagebind/database";

/** Each repository adds its own table to this. */
export interface Tables {}

/** Postgres if DATABASE_URL is set, and otherwise the SQLite file DATABASE_FILE or .data/app.db. */
export class Database extends SqlDatabase<Tables> {
  static migrations = import.meta.glob("./migrations/*.ts", { eager: true });
  static sources = import.meta.glob("./migrations/*.ts", { eager: true, query: "?raw" });
}
