import { SqlDatabase } from "pagebind/database";
import type { Tables } from "./tables.ts";

/** Postgres if DATABASE_URL is set, and otherwise a file. It is made, migrated and filled at the first start. */
export class Database extends SqlDatabase<Tables> {
  static file = ".data/sample.db";
  static migrations = import.meta.glob("./migrations/*.ts", { eager: true });
  static sources = import.meta.glob("./migrations/*.ts", { eager: true, query: "?raw" });
}
