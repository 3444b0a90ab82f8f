import { createReadStream, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { getMimeType } from "hono/utils/mime";
import { ASSET_PATH } from "../html/disarm.ts";
import { byteStream } from "../model/byte-stream.ts";
import type { Reply } from "../pages/reply.ts";
import { pathSegments } from "../routing/url-path.ts";

/** From a URL's decoded path to a file, if there is one. */
export type FileFinder = (path: string) => string | undefined;

/** Dotfiles are hidden, but for the one folder that the web has agreed on. That rules out ".." too. */
function isServable(path: string): boolean {
  return !/\/\.(?!well-known\/)|\/\/|[\\\0]/.test(path);
}

const isFile = (file: string): boolean => {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
};

/** Looks at the disk each time: for development. */
export function liveFolder(folder: string): FileFinder {
  return (path) => (folder && isServable(path) && isFile(join(folder, path)) ? join(folder, path) : undefined);
}

/** Lists the folders once, so that a request for a page costs no look at the disk. Keys are URL prefixes. */
export function listedFolders(folders: Record<string, string>): FileFinder {
  const files = new Map<string, string>();
  for (const [prefix, folder] of Object.entries(folders)) {
    const names = statSync(folder, { throwIfNoEntry: false })
      ? readdirSync(folder, { recursive: true, encoding: "utf8" })
      : [];
    for (const name of names) {
      const path = prefix + name.replaceAll(sep, "/");
      if (isServable(path) && isFile(join(folder, name))) files.set(path, join(folder, name));
    }
  }
  return (path) => files.get(path);
}

/** No file has a slash in its name, so %2F names none. */
export function findFile(find: FileFinder, urlPath: string): string | undefined {
  if (!urlPath.includes("%")) return find(urlPath);
  return /%2f|\/$/i.test(urlPath) ? undefined : find(`/${pathSegments(urlPath).join("/")}`);
}

function rangeOf(header: string | null, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (!first && !last) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(Number(last), size - 1) : size - 1;
  return start <= end ? { start, end } : undefined;
}

export function staticReply(file: string, path: string, request: Request): Reply | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const etag = `"${stats.size.toString(36)}-${Math.floor(stats.mtimeMs * 1000).toString(36)}"`;
  const headers = {
    etag,
    "cache-control": path.startsWith(ASSET_PATH) ? "public, max-age=31536000, immutable" : "no-cache",
  };
  const known = request.headers.get("if-none-match");
  if (known === "*" || known?.includes(etag)) return { status: 304, headers, body: null };

  const range =
    (request.headers.get("if-range") ?? etag) === etag ? rangeOf(request.headers.get("range"), stats.size) : undefined;
  return {
    status: range ? 206 : 200,
    headers: {
      ...headers,
      "content-type": getMimeType(file.toLowerCase()) ?? "application/octet-stream",
      "content-length": String(range ? range.end - range.start + 1 : stats.size),
      "accept-ranges": "bytes",
      ...(range && { "content-range": `bytes ${range.start}-${range.end}/${stats.size}` }),
    },
    body: request.method === "HEAD" ? null : byteStream(() => createReadStream(file, range)),
  };
}
