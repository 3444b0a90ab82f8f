import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Kept beside Vite's cache, so that a restart signs nobody out. */
export function developmentSecret(cacheFolder: string): string {
  const file = join(cacheFolder, "pagebind-secret");
  mkdirSync(cacheFolder, { recursive: true });
  if (!existsSync(file)) writeFileSync(file, randomBytes(32).toString("base64url"), { mode: 0o600 });
  return readFileSync(file, "utf8");
}
