// What the scaffolded repositories share.
import { createHash } from "node:crypto";
import { sql, type Generated, type RawBuilder } from "kysely";
import type { FormCollection } from "../../model/request/form-collection.ts";
import type { Filter } from "../../server/page-model/filters.ts";
import type { AnyDatabase } from "../connection.ts";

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

/**
 * A key for the column `form_key`. It is the same for both posts of a double click, and for a form that is sent again
 * after a save that could not be confirmed. After Back, the same form with other values has another.
 */
export function formKey(formId: string, form: FormCollection): string {
  // Our own hidden fields, such as the antiforgery token, differ each time that the form is shown.
  const typed = [...form].filter(([name]) => !name.startsWith("__"));
  return createHash("sha256")
    .update(JSON.stringify([formId, ...typed]))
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
async function sqliteTablesUsing(db: AnyDatabase, table: string, id: number | string): Promise<string[]> {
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
export async function deleteUnlessUsed(
  db: AnyDatabase,
  table: string,
  id: number | string,
): Promise<{ usedBy?: string }> {
  try {
    // On Postgres, a refusal would otherwise end the transaction that the caller is in.
    await db.transaction().execute((own) => sql`delete from ${sql.table(table)} where id = ${id}`.execute(own));
    return {};
  } catch (error) {
    const { code, table: objecting } = error as { code?: string; table?: string };
    if (code !== "23503" && code !== "SQLITE_CONSTRAINT_FOREIGNKEY") throw error;
    const tables = objecting ? [objecting] : await sqliteTablesUsing(db, table, id);
    return { usedBy: tables.join(" and ").replaceAll("_", " ") || "other records" };
  }
}

/** A filter that makes NUL a field error. Postgres cannot store that character, and SQLite cuts the text off there. */
export const refuseNul: Filter = ({ page, httpContext }, next) => {
  for (const [name, text] of httpContext.form)
    if (text.includes("\0")) page.modelState.addError(name, "Remove the invisible character NUL from this text.");
  return next();
};
