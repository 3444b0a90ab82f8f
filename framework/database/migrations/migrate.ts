// Runs each migration once, in a transaction that also records it.
import type { Kysely } from "kysely";
import type { AnyDatabase, Engine } from "../connection.ts";
import { COLUMN_TYPES } from "./column-types.ts";
import { FINGERPRINT_VERSION, readMigrations, type MigrationFile, type MigrationFiles } from "./files.ts";
import { addToHistory, readHistory, type History } from "./history.ts";
import { withMigrationLock } from "./lock.ts";

/** "unknown" is one that has run and has no file here, as when a later release added it. */
export type Status = "pending" | "done" | "edited" | "unknown";

function statusOf({ name, fingerprint }: MigrationFile, history: History): Status {
  if (!history.has(name)) return "pending";
  const recorded = history.get(name);
  return fingerprint && recorded?.startsWith(FINGERPRINT_VERSION) && recorded !== fingerprint ? "edited" : "done";
}

const namesWith = (wanted: Status, statuses: ReadonlyMap<string, Status>): string[] =>
  [...statuses].filter(([, status]) => status === wanted).map(([name]) => name);

/** What to say about the migrations that were edited after they ran, if there are any. */
export function editsIn(statuses: ReadonlyMap<string, Status>): string | undefined {
  const problems = namesWith("edited", statuses).map(
    (name) => `The migration ${name} was edited after it ran, so the database does not have the change.`,
  );
  const remedy =
    "Undo the edit and put the change in a new migration. In development, npx pagebind migrate --redo runs the newest one again.";
  return problems.length > 0 ? [...problems, remedy].join("\n") : undefined;
}

export class Migrator {
  readonly #db: Kysely<unknown>;
  readonly #engine: Engine;
  readonly #files: readonly MigrationFile[];

  constructor(db: AnyDatabase, files: MigrationFiles) {
    this.#db = db as unknown as Kysely<unknown>;
    this.#engine = db.engine;
    this.#files = readMigrations(files);
  }

  /** By name: those of the app in their order, and then the unknown ones. */
  async statuses(): Promise<Map<string, Status>> {
    const history = await readHistory(this.#db, this.#engine);
    const statuses = new Map(this.#files.map((file) => [file.name, statusOf(file, history)]));
    for (const name of history.keys()) if (!statuses.has(name)) statuses.set(name, "unknown");
    return statuses;
  }

  async runPending(onRun?: (name: string) => void): Promise<void> {
    const statuses = await this.statuses();
    const [pending, unknown] = [namesWith("pending", statuses), namesWith("unknown", statuses)];
    // A migration whose file has been renamed would run a second time.
    if (pending.length > 0 && unknown.length > 0) {
      throw new Error(
        `The migration ${pending[0]} was not run, since the database has run ${unknown.join(" and ")}, which this app lacks. ` +
          "Put that file back under its own name, and add new migrations beside it.",
      );
    }
    for (const file of this.#files.filter(({ name }) => pending.includes(name))) {
      await this.#change(file, async (db) => {
        // Another process may have run it while we waited for the lock.
        if (!(await readHistory(db, this.#engine)).has(file.name)) await this.#up(db, file);
      });
      onRun?.(file.name);
    }
  }

  /** Runs the newest migration that has run again, after its `down` if it has one. Gives its name. */
  async redo(): Promise<string> {
    const history = await readHistory(this.#db, this.#engine);
    const file = this.#files.findLast(({ name }) => history.has(name));
    if (!file) throw new Error("No migration has run yet, so there is none to redo. Leave out --redo.");
    const advice = file.down ? "" : "\nTo undo its first run, export a function named down from its file.";
    await this.#change(file, async (db) => {
      await file.down?.(db, COLUMN_TYPES[this.#engine]);
      await this.#up(db, file);
    }).catch((error: Error) => {
      throw new Error(error.message + advice, { cause: error.cause });
    });
    return file.name;
  }

  async #up(db: Kysely<unknown>, file: MigrationFile): Promise<void> {
    await file.up(db, COLUMN_TYPES[this.#engine]);
    await addToHistory(db, this.#engine, file);
  }

  async #change({ name }: MigrationFile, work: (db: Kysely<unknown>) => Promise<void>): Promise<void> {
    await withMigrationLock(this.#db, this.#engine, work).catch((cause: unknown) => {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`The migration ${name} failed, and has changed nothing. ${reason}`, { cause });
    });
  }
}

/** An edited migration stops an app that runs from its source, whose author is at hand. A build only warns of it. */
export async function migrateAtStart(db: AnyDatabase, files: MigrationFiles): Promise<void> {
  const migrator = new Migrator(db, files);
  const edits = editsIn(await migrator.statuses());
  if (edits && !import.meta.env?.PROD) throw new Error(edits);
  if (edits) console.warn(edits);
  await migrator.runPending();
}
