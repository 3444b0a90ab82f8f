import {
  CompiledQuery,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type Dialect,
  type KyselyConfig,
} from "kysely";
import type { AnyDatabase, Engine } from "./connection.ts";
import { JoiningDriver, type Query } from "./driver.ts";
import { joinTransactions } from "./join-transactions.ts";
import type { MigrationFiles } from "./migrations/files.ts";
import { migrateAtStart } from "./migrations/migrate.ts";

const DIALECTS: Record<Engine, Omit<Dialect, "createDriver">> = {
  postgres: {
    createAdapter: () => new PostgresAdapter(),
    createIntrospector: (db) => new PostgresIntrospector(db),
    createQueryCompiler: () => new PostgresQueryCompiler(),
  },
  sqlite: {
    createAdapter: () => new SqliteAdapter(),
    createIntrospector: (db) => new SqliteIntrospector(db),
    createQueryCompiler: () => new SqliteQueryCompiler(),
  },
};

/**
 * A Kysely on Postgres if DATABASE_URL is set, and otherwise on the SQLite file DATABASE_FILE. Every query that is made
 * during `transaction().execute(work)` joins that transaction, and a nested transaction is a savepoint.
 *
 * @example
 * export class Database extends SqlDatabase<Tables> {
 *   static migrations = import.meta.glob("./migrations/*.ts", { eager: true });
 *   static sources = import.meta.glob("./migrations/*.ts", { eager: true, query: "?raw" });
 * }
 * services.addSingleton(Database, () => Database.open());
 */
export class SqlDatabase<Tables> extends Kysely<Tables> {
  /** The SQLite file, unless DATABASE_FILE names another. */
  static file = ".data/app.db";
  /** The modules that export a migration as `up`, by their paths. */
  static migrations: Record<string, unknown> = {};
  /** The same files as text, by which a migration that was edited after it ran is noticed. */
  static sources: Record<string, unknown> = {};

  /** Which database this is. */
  readonly engine: Engine;

  /** A subclass may pass Kysely's `log` and `plugins` on. Make the object with `open()`, which also migrates. */
  constructor(config: Omit<KyselyConfig, "dialect"> = {}) {
    const { DATABASE_URL, DATABASE_FILE } = process.env;
    const engine = DATABASE_URL ? "postgres" : "sqlite";
    const file = DATABASE_FILE || new.target.file;
    // An app needs only the driver that it uses.
    const driver = new JoiningDriver(async () =>
      DATABASE_URL
        ? (await import("./postgres.ts")).openPostgres(DATABASE_URL)
        : (await import("./sqlite.ts")).openSqlite(file),
    );
    super({ ...config, dialect: { ...DIALECTS[engine], createDriver: () => driver } });
    this.engine = engine;
    joinTransactions(this, driver);
  }

  /** Connects, and runs the migrations that have not run yet. */
  static async open<Opened extends AnyDatabase>(this: MigrationFiles & (new () => Opened)): Promise<Opened> {
    const db = new this();
    try {
      await migrateAtStart(db, this);
    } catch (error) {
      await db.destroy().catch(() => {});
      throw error;
    }
    return db;
  }

  /** Runs SQL that another library has written, such as Drizzle's proxy driver. Each row is an array of its values. */
  async rawRows(sql: string, parameters: readonly unknown[]): Promise<unknown[][]> {
    const query: Query = { ...CompiledQuery.raw(sql, [...parameters]), rowsAs: "arrays" };
    return (await this.executeQuery<unknown[]>(query)).rows;
  }

  /** Closes the connections. On SQLite, the one file then holds all the data. The app calls this as it stops. */
  dispose(): Promise<void> {
    return this.destroy();
  }
}
