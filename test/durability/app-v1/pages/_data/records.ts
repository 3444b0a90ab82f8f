// What the scaffolded repositories share.
import { createHash } from "node:crypto";
import { sql, type Generated, type RawBuilder } from "kysely";
import type { Filter, FormCollection } from "pagebind";
import type { Database } from "./database.ts";

/** The columns that every scaffolded table has. */
export interface Bookkeeping<Id> {
  id: Generated<Id>;
  /** Goes up with each update, so that none is made on the strength of an old reading. */
  row_version: Generated<number>;
  /** Unique, so that a form which is posted twice adds one row. */
  form_key: string | null;
}

/** Makes it a type error to give a model a member and no column, which would lose what is typed there. */
export type EveryMember<Model> = {
  [Name in keyof Model as Model[Name] extends (...args: never[]) => unknown ? never : Name & string]-?: unknown;
};

/** The same for both posts of a double click. After Back, the same form with other values has another. */
export function formKey(formId: string, form: FormCollection): string {
  return createHash("sha256")
    .update(JSON.stringify([formId, ...form]))
    .digest("base64url");
}

/** A record's name in lists and selects: these columns, or its id if they are blank. Null where a join found no row. */
export function titleFrom(table: string, ...columns: string[]): RawBuilder<string> {
  const texts = columns.map((column) => sql`coalesce(${sql.id(table, column)}, '')`);
  const numbered = sql<string>`('#' || ${sql.id(table, "id")})`;
  return texts.length > 0
    ? sql`coalesce(nullif(trim(${sql.join(texts, sql` || ' ' || `)}), ''), ${numbered})`
    : numbered;
}

/** SQLite's error does not say which table objects. */
async function sqliteTablesUsing(db: Database, table: string, id: number | string): Promise<string[]> {
  const keys = await sql<{ name: string; from: string }>`
    select name, "from" from sqlite_master, pragma_foreign_key_list(name) where "table" = ${table}`.execute(db);
  const using = new Set<string>();
  for (const { name, from } of keys.rows) {
    const { rows } = await sql`select 1 from ${sql.id(name)} where ${sql.id(from)} = ${id} limit 1`.execute(db);
    if (rows.length > 0) using.add(name);
  }
  return [...using];
}

/** If other rows refer to this one, it stays, and `usedBy` says what they are, as in "order lines". */
export async function deleteUnlessUsed(db: Database, table: string, id: number | string): Promise<{ usedBy?: string }> {
  try {
    await sql`delete from ${sql.table(table)} where id = ${id}`.execute(db);
    return {};
  } catch (error) {
    const { code, table: objecting } = error as { code?: string; table?: string };
    if (code !== "23503" && code !== "SQLITE_CONSTRAINT_FOREIGNKEY") throw error;
    const tables = objecting ? [objecting] : await sqliteTablesUsing(db, table, id);
    return { usedBy: tables.join(" and ").replaceAll("_", " ") || "other records" };
  }
}

/** Postgres cannot store the character NUL, and SQLite cuts the text off there. */
export const refuseNul: Filter = ({ page, httpContext }, next) => {
  for (const [name, text] of httpContext.form)
    if (text.includes("\0")) page.modelState.addError(name, "Remove the invisible character NUL from this text.");
  return next();
};
