import { Kysely, Migrator, type Dialect } from "kysely";
import { COLUMN_TYPES, postgres, sqlite, type ColumnTypes, type Engine } from "./engines.ts";

/** Each repository adds its own table to this. */
export interface Tables {}

/** What a file in migrations/ exports as `up`. They run in the order of their names, each once. */
export type Migration = (db: Kysely<unknown>, types: ColumnTypes) => Promise<void>;

const MIGRATIONS = import.meta.glob<Migration>("./migrations/*.ts", { eager: true, import: "up" });

/** Postgres if DATABASE_URL is set, and otherwise the SQLite file DATABASE_FILE. */
export class Database extends Kysely<Tables> {
  constructor(
    readonly engine: Engine,
    dialect: Dialect,
  ) {
    super({ dialect });
  }

  static async open(): Promise<Database> {
    const { DATABASE_URL, DATABASE_FILE } = process.env;
    const db = DATABASE_URL
      ? new Database("postgres", await postgres(DATABASE_URL))
      : new Database("sqlite", await sqlite(DATABASE_FILE || ".data/app.db"));
    await db.migrate();
    return db;
  }

  async migrate(): Promise<void> {
    const migrations = Object.entries(MIGRATIONS).map(([path, migration]) => {
      const run = (db: Kysely<unknown>) => migration(db, COLUMN_TYPES[this.engine]);
      // Kysely opens a transaction on Postgres only. Without one, a failure would leave half a change.
      const up = (db: Kysely<unknown>) => (db.isTransaction ? run(db) : db.transaction().execute(run));
      return [path.slice("./migrations/".length, -".ts".length), { up }] as const;
    });
    const provider = { getMigrations: async () => Object.fromEntries(migrations) };
    const { error, results } = await new Migrator({ db: this, provider }).migrateToLatest();
    if (!error) return;
    await this.destroy();
    const failed = results?.find(({ status }) => status === "Error");
    throw failed ? new Error(`The migration ${failed.migrationName} failed. ${error}`, { cause: error }) : error;
  }

  dispose(): Promise<void> {
    return this.destroy();
  }
}
