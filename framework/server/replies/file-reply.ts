import { byteStream } from "../../model/values/byte-stream.ts";
import type { FileContent } from "../page-model/results.ts";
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

function bodyOf(content: FileContent): Reply["body"] {
  if (typeof content === "string" || content instanceof Uint8Array || content instanceof ReadableStream) return content;
  if ("stream" in content) return content.stream();
  // One of Node's streams holds its file open from the start.
  return byteStream(
    () => content,
    () => (content as { destroy?(): void }).destroy?.(),
  );
}

export function fileReply(content: FileContent, type = "application/octet-stream", name?: string): Reply {
  const headers: Record<string, string> = { "content-type": type };
  if (name !== undefined) headers["content-disposition"] = disposition(name);
  if (typeof content === "object" && "size" in content) headers["content-length"] = String(content.size);
  return { status: 200, headers, body: bodyOf(content) };
}
