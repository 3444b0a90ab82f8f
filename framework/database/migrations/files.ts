// The migrations that an app has.
import { createHash } from "node:crypto";
import type { Kysely } from "kysely";
import type { ColumnTypes } from "./column-types.ts";

/**
 * What a file in `migrations/` exports as `up`, and may export as `down` for `pagebind migrate --redo`.
 *
 * @example
 * export const up: Migration = async (db, types) => {
 *   await db.schema.alterTable("orders").addColumn("discount", types.decimal).execute();
 * };
 */
export type Migration = (db: Kysely<unknown>, types: ColumnTypes) => Promise<void>;

/** What `import.meta.glob` found: modules by their paths. */
export interface MigrationFiles {
  readonly migrations: Record<string, unknown>;
  readonly sources: Record<string, unknown>;
}

export interface MigrationFile {
  /** The file's name, without its folder and ending. */
  readonly name: string;
  readonly up: Migration;
  readonly down: Migration | undefined;
  /** Null if the app does not give its source. */
  readonly fingerprint: string | null;
}

/** Fingerprints are stored. A change to how they are made needs another prefix. */
export const FINGERPRINT_VERSION = "v1:";

/** A string, a comment, or any other character that is no space. */
const TOKEN = /(["'`])((?:\\.|(?!\1)[^\\])*)\1|\/\/[^\n]*|\/\*.*?\*\/|\S/gs;

/** A hash of the code. It ignores comments and what a formatter changes: spaces, line ends, quotes and separators. */
function fingerprintOf(source: string): string {
  const tokens = Array.from(source.replaceAll("\r\n", "\n").matchAll(TOKEN), ([token, quote, text]) => {
    if (quote) return `"${text}"`;
    return /^(\/[/*]|[,;])/.test(token) ? "" : token;
  });
  return FINGERPRINT_VERSION + createHash("sha256").update(tokens.join("")).digest("base64url");
}

/** In the order of their names. */
export function readMigrations({ migrations, sources }: MigrationFiles): MigrationFile[] {
  const files = Object.entries(migrations).map(([path, module]) => {
    const { up, down } = module as { up?: Migration; down?: Migration };
    if (typeof up !== "function")
      throw new Error(
        `The migration ${path} exports no function named up. Add one, or move the file out of its folder.`,
      );
    const source = (sources[path] as { default: string } | undefined)?.default;
    const name = path.replace(/^.*\/|\.\w+$/g, "");
    return { name, up, down, fingerprint: source === undefined ? null : fingerprintOf(source) };
  });
  return files.sort((a, b) => (a.name < b.name ? -1 : 1));
}
