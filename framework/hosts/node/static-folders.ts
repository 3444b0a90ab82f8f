import { createReadStream, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { byteStream } from "../../model/values/byte-stream.ts";
import { isServable, type FileFinder, type StaticFile } from "../../server/routing/files.ts";

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function fileAt(path: string): StaticFile {
  return {
    describe() {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats && { size: stats.size, version: Math.floor(stats.mtimeMs * 1000).toString(36) };
    },
    read: (range) => byteStream(() => createReadStream(path, range)),
  };
}

/** Looks at the disk each time: for development. */
export function liveFolder(folder: string): FileFinder {
  return (path) => (folder && isServable(path) && isFile(join(folder, path)) ? fileAt(join(folder, path)) : undefined);
}

/** Lists the folders once, so that a request for a page costs no look at the disk. Keys are URL prefixes. */
export function listedFolders(folders: Record<string, string>): FileFinder {
  const files = new Map<string, StaticFile>();
  for (const [prefix, folder] of Object.entries(folders)) {
    if (!statSync(folder, { throwIfNoEntry: false })) continue;
    for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      const path = prefix + name.replaceAll(sep, "/");
      if (isServable(path) && isFile(join(folder, name))) files.set(path, fileAt(join(folder, name)));
    }
  }
  return (path) => files.get(path);
}
