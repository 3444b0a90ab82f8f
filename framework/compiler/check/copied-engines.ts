import { existsSync, readFileSync } from "node:fs";

/** An earlier `pagebind new` copied the code that opens SQLite into each app, where no upgrade can mend it. */
export function copiedEnginesWarning(folder: string, relative: (file: string) => string): string | undefined {
  const file = `${folder}/_data/engines.ts`;
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  if (!/["']libsql["']|new pg\.Pool/.test(text) || !text.includes("COLUMN_TYPES")) return undefined;
  return (
    `Warning: ${relative(file)} can lose data. Once SQLite has been locked for five seconds, later saves are confirmed ` +
    "but never stored, and a broken connection to Postgres ends the process.\n" +
    'Replace it with pagebind/database: see "Upgrading an app that has engines.ts" in node_modules/pagebind/docs/database.md.'
  );
}
