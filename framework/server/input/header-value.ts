import { parseAccept } from "hono/utils/accept";

export interface HeaderValue {
  /** What stands before the first ";", in lower case. */
  readonly value: string;
  readonly parameters: ReadonlyMap<string, string>;
}

// Browsers write a backslash in a quoted file name as it is; other clients use it to escape a quote.
const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;|$))|[^"])*)"|([^;]*))/g;
const NO_PARAMETERS: ReadonlyMap<string, string> = new Map();

/** Reads a header such as Content-Type or Content-Disposition. */
export function parseHeaderValue(text: string): HeaderValue {
  const end = text.indexOf(";");
  if (end < 0) return { value: text.trim().toLowerCase(), parameters: NO_PARAMETERS };
  const parameters = new Map<string, string>();
  for (const [, name, quoted, bare] of text.matchAll(PARAMETER)) {
    parameters.set(name!.toLowerCase(), quoted?.replaceAll('\\"', '"') ?? bare!.trim());
  }
  return { value: text.slice(0, end).trim().toLowerCase(), parameters };
}

/** The choices of an Accept or Accept-Language header, the most wanted first. */
export function preferences(header: string): string[] {
  return parseAccept(header.toLowerCase()).flatMap(({ type, q }) => (q > 0 ? type : []));
}

/** The items of a comma-separated header. Commas inside quotes do not part them. */
export function headerItems(header: string): string[] {
  return (header.match(/(?:"[^"]*"|[^,])+/g) ?? []).map((item) => item.trim().replace(/^"(.*)"$/, "$1"));
}
