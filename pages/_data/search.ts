import { sql, type RawBuilder } from "kysely";

/** Whether a column holds some text, in any letter case. A typed "%" or "_" means itself. */
export function contains(column: string, text: string): RawBuilder<boolean> {
  return sql`lower(${sql.ref(column)}) like lower(${`%${text.replace(/[!%_]/g, "!$&")}%`}) escape '!'`;
}
