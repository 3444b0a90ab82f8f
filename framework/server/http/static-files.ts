import { ASSET_PATH } from "../../model/markup/disarm.ts";
import { rangedReply } from "../replies/ranges.ts";
import type { Reply } from "../replies/reply.ts";
import type { Address } from "../routing/address.ts";
import { asksForVersion } from "../routing/file-version.ts";
import type { ByteRange, StaticFile } from "../routing/files.ts";
import { toPlainPath } from "../routing/url-path.ts";
import { mediaTypeOf } from "./media-types.ts";

export function staticReply(file: StaticFile, address: Address, request: Request): Reply | undefined {
  const stats = file.describe();
  if (!stats) return undefined;
  const etag = `"${stats.version}"`;
  const wanted = request.headers.get("if-match") ?? "*";
  if (wanted !== "*" && !wanted.split(",").some((tag) => tag.trim() === etag))
    return { status: 412, headers: {}, body: null };

  const path = toPlainPath(address.path);
  const isImmutable = path.startsWith(ASSET_PATH) || asksForVersion(address.search, file);
  const headers = { etag, "cache-control": isImmutable ? "public, max-age=31536000, immutable" : "no-cache" };
  const known = request.headers.get("if-none-match");
  if (known === "*" || known?.includes(etag)) return { status: 304, headers, body: null };

  const read = (range: ByteRange | undefined) => (request.method === "HEAD" ? null : file.read(range, stats.size));
  const isCurrent = (version: string) => version === etag;
  return rangedReply({ size: stats.size, read }, { ...headers, "content-type": mediaTypeOf(path) }, request, isCurrent);
}
