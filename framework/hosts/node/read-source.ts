import { existsSync, readFileSync } from "node:fs";

/** The text of a file that a stack names, if it is on this disk. */
export function readSource(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}
