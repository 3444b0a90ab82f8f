import { appendFileSync, cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { servableFiles } from "../../hosts/node/static-folders.ts";
import type { FileList } from "../../hosts/workers/bound-files.ts";
import { ASSET_PATH } from "../../model/markup/disarm.ts";

/** Makes dist/public, which has every static file at its URL. dist/_assets stays, for proxies that serve it. */
export function writePublicFolder(dist: string, publicDir: string): FileList {
  const folder = join(dist, "public");
  const copy = (from: string, to: string) =>
    existsSync(from) && cpSync(from, to, { recursive: true, dereference: true });
  mkdirSync(folder, { recursive: true });
  copy(publicDir, folder);
  copy(join(dist, ASSET_PATH), join(folder, ASSET_PATH));
  // Wrangler publishes all that it is not told to ignore: dotfiles, and the server's code if it is given dist/ itself.
  writeFileSync(join(dist, ".assetsignore"), "*\n");
  appendFileSync(join(folder, ".assetsignore"), "\n.*\n!.well-known/\n");
  return Object.fromEntries(
    Array.from(servableFiles(folder), ([path, file]) => [path, { size: file.describe()!.size, hash: file.hash()! }]),
  );
}
