import { createHash } from "node:crypto";
import { closeSync, createReadStream, existsSync, openSync, readdirSync, readSync, statSync } from "node:fs";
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

function describe(path: string): ReturnType<StaticFile["describe"]> {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && { size: stats.size, version: Math.floor(stats.mtimeMs * 1000).toString(36) };
}

function readHash(path: string): string {
  const [hash, chunk] = [createHash("sha256"), Buffer.alloc(65_536)];
  const file = openSync(path, "r");
  try {
    for (let length; (length = readSync(file, chunk)) > 0;) hash.update(chunk.subarray(0, length));
  } finally {
    closeSync(file);
  }
  return hash.digest("base64url");
}

/** By path. A file is read again only when it has changed. */
const hashes = new Map<string, { stamp: string; hash: string }>();

function hashOf(path: string): string | undefined {
  const stats = describe(path);
  if (!stats) return undefined;
  const stamp = `${stats.size} ${stats.version}`;
  if (hashes.get(path)?.stamp !== stamp) hashes.set(path, { stamp, hash: readHash(path) });
  return hashes.get(path)!.hash;
}

function fileAt(path: string): StaticFile {
  return {
    describe: () => describe(path),
    hash: () => hashOf(path),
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
