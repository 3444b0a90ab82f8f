import type { ModuleOutput } from "../source/module-output.ts";

/** An earlier `pagebind new` copied the code that opens SQLite into each app, where no upgrade can mend it. */
export function checkCopiedEngines(output: ModuleOutput, file: string): void {
  const { text } = output.source;
  if (
    !file.endsWith("/_data/engines.ts") ||
    !/["']libsql["']|new pg\.Pool/.test(text) ||
    !text.includes("COLUMN_TYPES")
  )
    return;
  output.warn(
    output.source,
    "this file can lose data. Once SQLite has been locked for five seconds, later saves are confirmed " +
      "but never stored, and a broken connection to Postgres ends the process.\n" +
      'Replace it with pagebind/database: see "Upgrading an app that has engines.ts" in node_modules/pagebind/docs/database.md.',
  );
}
