import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";

export const shown = (file: string): string => relative(process.cwd(), file) || ".";

/** Writes all of the files, or none if one of them exists. */
export function writeFiles(files: ReadonlyMap<string, string>, force = false): void {
  const existing = [...files.keys()].filter((file) => existsSync(file));
  if (existing.length > 0 && !force) {
    throw new Error(
      `Nothing was written, since these exist:\n  ${existing.map(shown).join("\n  ")}\nMove them away, or add --force to replace them.`,
    );
  }
  for (const [file, text] of files) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
