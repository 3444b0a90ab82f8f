import { existsSync } from "node:fs";
import type { SqlDatabase } from "../database/sql-database.ts";
import type { Status } from "../database/migrations/migrate.ts";
import { withLiveApp } from "./open-app.ts";

const WORDS: Record<Status, string> = {
  pending: "not run",
  done: "ran earlier",
  edited: "edited after it ran",
  unknown: "ran earlier, and has no file here",
};

async function migrateDatabase(Database: typeof SqlDatabase, redo: boolean): Promise<void> {
  const { editsIn, Migrator } = await import("../database/migrations/migrate.ts");
  const db = new Database();
  try {
    const migrator = new Migrator(db, Database);
    if (redo) console.log(`Ran ${await migrator.redo()} again.`);
    const statuses = await migrator.statuses();
    const width = Math.max(...Array.from(statuses.keys(), ({ length }) => length));
    const show = (name: string, text: string) => console.log(`${name.padEnd(width)}  ${text}`);
    const edits = editsIn(statuses);
    for (const [name, status] of statuses) if (edits || status !== "pending") show(name, WORDS[status]);
    if (edits) throw new Error(edits);
    await migrator.runPending((name) => show(name, "ran now"));
    console.log("The database is up to date.");
  } finally {
    await db.dispose();
  }
}

/** Opens the app's database alone, with none of its other services. */
export async function migrate(redo = false): Promise<void> {
  if (redo && process.env.NODE_ENV === "production")
    throw new Error("--redo is for development, since it may delete data. Put the change in a new migration.");
  await withLiveApp(async (app, { folder, project }) => {
    const file = `${folder}/_data/database.ts`;
    const { Database } = existsSync(file) ? await app.exportsOf(file) : {};
    if (typeof Database !== "function" || !("migrations" in Database)) {
      throw new Error(
        `pagebind migrate needs ${project.relative(file)} to export a class Database that extends SqlDatabase. ` +
          "See node_modules/pagebind/docs/database.md.",
      );
    }
    await migrateDatabase(Database as typeof SqlDatabase, redo);
  });
}
