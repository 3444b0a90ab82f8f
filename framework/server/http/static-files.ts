import { getMimeType } from "hono/utils/mime";
import { ASSET_PATH } from "../../model/markup/disarm.ts";
import type { Reply } from "../replies/reply.ts";
import type { Address } from "../routing/address.ts";
import { asksForVersion } from "../routing/file-version.ts";
import type { ByteRange, StaticFile } from "../routing/files.ts";
import { toPlainPath } from "../routing/url-path.ts";

function rangeOf(header: string | null, size: number): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (!first && !last) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(Number(last), size - 1) : size - 1;
  return start <= end ? { start, end } : undefined;
}

export function staticReply(file: StaticFile, address: Address, request: Request): Reply | undefined {
  const stats = file.describe();
  if (!stats) return undefined;
  const path = toPlainPath(address.path);
  const isImmutable = path.startsWith(ASSET_PATH) || asksForVersion(address.search, file);
  const etag = `"${stats.size.toString(36)}-${stats.version}"`;
  const headers = {
    etag,
    "cache-control": isImmutable ? "public, max-age=31536000, immutable" : "no-cache",
  };
  const known = request.headers.get("if-none-match");
  if (known === "*" || known?.includes(etag)) return { status: 304, headers, body: null };

  const range =
    (request.headers.get("if-range") ?? etag) === etag ? rangeOf(request.headers.get("range"), stats.size) : undefined;
  return {
    status: range ? 206 : 200,
    headers: {
      ...headers,
      "content-type": getMimeType(path.toLowerCase()) ?? "application/octet-stream",
      "content-length": String(range ? range.end - range.start + 1 : stats.size),
      "accept-ranges": "bytes",
      ...(range && { "content-range": `bytes ${range.start}-${range.end}/${stats.size}` }),
    },
    body: request.method === "HEAD" ? null : file.read(range),
  };
}
