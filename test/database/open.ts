import { sql } from "kysely";
import { onTestFinished } from "vitest";
import { SqlDatabase } from "../../framework/database.ts";

export const runSql = async (db, text) => (await sql.raw(text).execute(db)).rows;

/** A migration of SQL statements, as an app's two globs would give it. A function is run between them. */
const moduleOf = (steps) => ({
  async up(db) {
    for (const step of steps) await (typeof step === "string" ? runSql(db, step) : step(db));
  },
});

/** Starts the database of an app that has these migrations. It is closed when the test ends. */
export async function openApp(env, migrations = {}) {
  const byPath = (valueOf) =>
    Object.fromEntries(Object.entries(migrations).map(([name, steps]) => [`./migrations/${name}.ts`, valueOf(steps)]));
  class Database extends SqlDatabase {
    static migrations = byPath(moduleOf);
    static sources = byPath((steps) => ({ default: steps.join("\n") }));
  }
  // The variables are read at once, as the object is made.
  const before = process.env;
  process.env = { ...before, DATABASE_URL: "", ...env };
  const opening = Database.open();
  process.env = before;
  const db = await opening;
  onTestFinished(() => db.dispose());
  return db;
}
