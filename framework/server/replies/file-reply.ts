import { byteStream } from "../../model/values/byte-stream.ts";
import type { PageRequest } from "../app/page-request.ts";
import type { FileContent } from "../page-model/results.ts";
import { rangedReply, within, type Seekable } from "./ranges.ts";
import type { Reply } from "./reply.ts";

/** An ASCII name for old clients and the true one beside it, with no folder and nothing that could end the header. */
function disposition(name: string): string {
  const safe =
    name
      .toWellFormed()
      .replace(/^.*[/\\]/s, "")
      .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "") || "download";
  const escaped = encodeURIComponent(safe).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${safe.replace(/[^ -~]|["%;]/g, "_")}"; filename*=UTF-8''${escaped}`;
}

type Stream = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>;

function isStream(content: FileContent): content is Stream {
  return typeof content !== "string" && !(content instanceof Uint8Array) && !("stream" in content);
}

function bodyOf(content: Stream): ReadableStream<Uint8Array> {
  if (content instanceof ReadableStream) return content;
  // One of Node's streams holds its file open from the start.
  return byteStream(
    () => content,
    () => (content as { destroy?(): void }).destroy?.(),
  );
}

function seekable(content: Exclude<FileContent, Stream>): Seekable {
  if (typeof content === "string") return seekable(Buffer.from(content));
  if (content instanceof Uint8Array)
    return { size: content.length, read: (range) => (range ? content.subarray(range.start, range.end + 1) : content) };
  const read: Seekable["read"] = (range) => {
    if (!range) return content.stream();
    if ("slice" in content) return content.slice(range.start, range.end + 1).stream();
    return byteStream(() => within(range, content.stream()));
  };
  return { size: content.size, read };
}

/** Whether the app has given its answer this ETag or date. */
function isVersionOf({ hono }: PageRequest, version: string): boolean {
  const { headers } = hono.newResponse(null);
  return !version.startsWith("W/") && [headers.get("etag"), headers.get("last-modified")].includes(version);
}

export function fileReply(
  request: PageRequest,
  content: FileContent,
  type = "application/octet-stream",
  name?: string,
): Reply {
  const headers: Record<string, string> = { "content-type": type };
  if (name !== undefined) headers["content-disposition"] = disposition(name);
  if (!isStream(content))
    return rangedReply(seekable(content), headers, request, (version) => isVersionOf(request, version));
  if ("size" in content) headers["content-length"] = String(content.size);
  return { status: 200, headers, body: bodyOf(content) };
}
