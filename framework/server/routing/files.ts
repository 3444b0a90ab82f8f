// Which paths name a static file.
import { pathSegments } from "./url-path.ts";

export interface ByteRange {
  readonly start: number;
  /** The last byte, not the one after it. */
  readonly end: number;
}

export interface StaticFile {
  /** Undefined if it is gone. `version` changes whenever its content does. */
  describe(): { size: number; version: string } | undefined;
  /** The SHA-256 of its content, in base64url. Undefined if it is gone. */
  hash(): string | undefined;
  read(range: ByteRange | undefined, size: number): ReadableStream<Uint8Array>;
}

/** From a URL's decoded path to a file, if there is one. */
export type FileFinder = (path: string) => StaticFile | undefined;

/** These two configure Cloudflare's assets, which does not publish them. */
const HOSTING_FILES = ["/_headers", "/_redirects"];

/** Dotfiles are hidden, but for the one folder that the web has agreed on. That rules out ".." too. */
export function isServable(path: string): boolean {
  return !/\/\.(?!well-known\/)|\/\/|[\\\0]/.test(path) && !HOSTING_FILES.includes(path);
}

/** macOS may write the é in a file's name as e and an accent, where a URL has one character. Both find the file. */
export function finderAmong(files: ReadonlyMap<string, StaticFile>): FileFinder {
  const composed = new Map(Array.from(files, ([path, file]) => [path.normalize(), file]));
  return (path) => files.get(path) ?? composed.get(path);
}

/** No file has a slash in its name, so %2F names none. */
export function findFile(find: FileFinder, urlPath: string): StaticFile | undefined {
  if (!urlPath.includes("%")) return find(urlPath);
  return /%2f|\/$/i.test(urlPath) ? undefined : find(`/${pathSegments(urlPath).join("/")}`);
}
