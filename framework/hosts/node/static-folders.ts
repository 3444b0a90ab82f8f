import { createReadStream, existsSync, readdirSync, statSync } from "node:fs";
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

/** The files that may be served from a folder, by URL path. */
export function servableFiles(folder: string): Map<string, StaticFile> {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  const files = new Map<string, StaticFile>();
  for (const name of names) {
    const path = `/${name.replaceAll(sep, "/")}`;
    if (isServable(path) && isFile(join(folder, name))) files.set(path, fileAt(join(folder, name)));
  }
  return files;
}
