// What the migrations that exist make of a table, read from their calls to Kysely's schema builder. None is run.
import { existsSync, readdirSync, readFileSync } from "node:fs";

export interface Definition {
  /** As a migration writes it. */
  readonly type: string;
  readonly isNotNull: boolean;
  readonly references?: string;
  /** Changed by hand, and so taken to be right. */
  readonly isAltered?: boolean;
}

export const migrationFiles = (folder: string): string[] =>
  (existsSync(folder) ? readdirSync(folder) : []).filter((name) => name.endsWith(".ts")).sort();

function apply(columns: Map<string, Definition>, call: string): void {
  const [, action, name = "", second = ""] = /^\.(\w+)Column\(\s*"([^"]+)"(?:,\s*("[^"]*"|[\w.]+))?/.exec(call) ?? [];
  const old = columns.get(name);
  if (action === "add") {
    const references = /\.references\(\s*"([^".]+)/.exec(call)?.[1];
    columns.set(name, { type: second, isNotNull: call.includes(".notNull("), references });
  }
  if (action === "drop" || action === "rename") columns.delete(name);
  if (old && action === "rename") columns.set(second.slice(1, -1), old);
  if (old && action === "alter") columns.set(name, { ...old, isAltered: true });
}

/** Undefined if there is no such table. */
export function migratedColumns(folder: string, table: string): Map<string, Definition> | undefined {
  let columns: Map<string, Definition> | undefined;
  for (const file of migrationFiles(folder)) {
    const [up] = readFileSync(`${folder}/${file}`, "utf8")
      .replaceAll("'", '"')
      .split(/^export .*\bdown\b/m);
    for (const [, action, name, calls] of up!.matchAll(/\.(create|alter|drop)Table\(\s*"([^"]+)"(.*?)\.execute\(/gs)) {
      if (name !== table) continue;
      if (action !== "alter") columns = action === "create" ? new Map() : undefined;
      if (columns) for (const call of calls!.split(/(?=\.\w+Column\()/)) apply(columns, call);
    }
  }
  return columns;
}
