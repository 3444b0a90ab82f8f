import type { Naming } from "../../model/shape/json-names.ts";
import { isJson, isXml, type Formatter } from "../input/document/formatter.ts";
import { preferences } from "../input/header-value.ts";
import { textReply, type Reply } from "./reply.ts";
import { writeJson, writeXml } from "./write-data.ts";

export function jsonReply(status: number, value: unknown, naming?: Naming): Reply {
  return textReply(status, writeJson(value, naming), "application/json");
}

/** A value in the format that Accept prefers, or else as JSON. */
export function negotiate(
  status: number,
  value: unknown,
  accept: string | null,
  formatters: readonly Formatter[],
  naming?: Naming,
): Reply {
  const inType = (type: string): Reply | undefined => {
    const own = formatters.find(({ mediaType, write }) => write && mediaType.toLowerCase() === type);
    if (own) {
      const body = own.write!(value);
      if (typeof body === "string") return textReply(status, body, type);
      return { status, headers: { "content-type": type }, body };
    }
    if (isJson(type) || type === "*/*" || type === "application/*") return jsonReply(status, value, naming);
    return isXml(type) ? textReply(status, writeXml(value), type === "text/xml" ? type : "application/xml") : undefined;
  };
  // A browser that navigates lists XML above */*, but wants it no more than JSON.
  const wanted = accept && !accept.startsWith("text/html") ? preferences(accept) : [];
  let reply: Reply | undefined;
  for (const type of wanted) reply ??= inType(type);
  reply ??= jsonReply(status, value, naming);
  reply.headers.vary = "Accept";
  return reply;
}
