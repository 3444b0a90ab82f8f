import { createHash } from "node:crypto";
import {
  closeSync,
  createReadStream,
  existsSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
  type Stats,
} from "node:fs";
import { join, sep } from "node:path";
import { byteStream } from "../../model/values/byte-stream.ts";
import { isServable, type FileFinder, type StaticFile } from "../../server/routing/files.ts";

/** Hashing a larger file would hold all other requests up. */
const LARGEST_HASHED_FOR_ETAG = 32 * 1024 * 1024;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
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

/** Builders such as Nix give every file one date of modification, but none can set the date of its last change. */
const stampOf = ({ size, mtimeMs, ctimeMs }: Stats): string => `${size}-${mtimeMs}-${ctimeMs}`;

/** By path. A file is read again only when it has changed. */
const hashes = new Map<string, { stamp: string; hash: string }>();

function hashOf(path: string, stats = statSync(path, { throwIfNoEntry: false })): string | undefined {
  if (!stats) return undefined;
  const stamp = stampOf(stats);
  if (hashes.get(path)?.stamp !== stamp) hashes.set(path, { stamp, hash: readHash(path) });
  return hashes.get(path)!.hash;
}

function describe(path: string): ReturnType<StaticFile["describe"]> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  return { size: stats.size, version: stats.size > LARGEST_HASHED_FOR_ETAG ? stampOf(stats) : hashOf(path, stats)! };
}

function fileAt(path: string): StaticFile {
  return {
    describe: () => describe(path),
    hash: () => hashOf(path),
    // The file may grow while it is sent. Bytes past its announced size would be taken for the start of the next answer.
    read: (range, size) =>
      size === 0 ? new Blob().stream() : byteStream(() => createReadStream(path, range ?? { end: size - 1 })),
  };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Goes by the names in each folder, as a built app does. A disk that ignores letter case would find Logo.png for logo.png. */
function findOnDisk(folder: string, [wanted, ...rest]: string[]): string | undefined {
  if (wanted === undefined) return isFile(folder) ? folder : undefined;
  const names = namesIn(folder);
  const name = names.includes(wanted) ? wanted : names.find((other) => other.normalize() === wanted);
  return name && findOnDisk(join(folder, name), rest);
}

/** Looks at the disk each time: for development. */
export function liveFolder(folder: string): FileFinder {
  return (path) => {
    const found = folder && isServable(path) && findOnDisk(folder, path.split("/").slice(1));
    return found ? fileAt(found) : undefined;
  };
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
