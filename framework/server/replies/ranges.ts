// Range requests, with which a browser seeks in a video or resumes a download. Static files and file() answer them alike.
import type { ByteRange } from "../routing/files.ts";
import type { Reply } from "./reply.ts";

/** Content whose size is known, and that can be read from anywhere. */
export interface Seekable {
  readonly size: number;
  readonly read: (range: ByteRange | undefined) => Reply["body"];
}

/** Undefined for a header that is malformed or asks for several ranges, which is answered with the whole. */
function rangeOf(header: string | null, size: number): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? "") ?? [];
  if (size === 0 || !(first || last) || (first && last && Number(last) < Number(first))) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  return { start, end: first && last ? Math.min(Number(last), size - 1) : size - 1 };
}

/** `isCurrent` tells whether an If-Range header names this version of the content. A part of another would corrupt the copy. */
export function rangedReply(
  { size, read }: Seekable,
  headers: Record<string, string>,
  request: Pick<Request, "method" | "headers">,
  isCurrent: (version: string) => boolean,
): Reply {
  const version = request.headers.get("if-range");
  const isAsked = request.method === "GET" && (version === null || isCurrent(version));
  const range = isAsked ? rangeOf(request.headers.get("range"), size) : undefined;
  if (range && range.start >= size) return { status: 416, headers: { "content-range": `bytes */${size}` }, body: null };
  const body = read(range);
  const length = range ? range.end - range.start + 1 : size;
  return {
    status: range ? 206 : 200,
    headers: {
      ...headers,
      // The server counts plain bytes itself, after any middleware has changed them.
      ...(!(body instanceof Uint8Array) && { "content-length": String(length) }),
      "accept-ranges": "bytes",
      ...(range && { "content-range": `bytes ${range.start}-${range.end}/${size}` }),
    },
    body,
  };
}

/** The range, from content that can only be read from its start. */
export async function* within({ start, end }: ByteRange, chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let at = 0;
  for await (const chunk of chunks) {
    if (at + chunk.length > start) yield chunk.subarray(Math.max(0, start - at), end + 1 - at);
    if ((at += chunk.length) > end) return;
  }
}
