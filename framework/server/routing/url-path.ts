// A URL's path is decoded here, once, segment by segment. Files, pages and middleware all start from these segments.
import { unescape } from "node:querystring";

/** The decoded segments. A slash at the end makes none. */
export function pathSegments(path: string): string[] {
  const texts: string[] = [];
  for (let start = 1, end; start < path.length; start = end + 1) {
    end = path.indexOf("/", start);
    if (end < 0) end = path.length;
    const text = path.slice(start, end);
    texts.push(text.includes("%") ? unescape(text) : text);
  }
  return texts;
}

/** Line breaks stay escaped, since the dot of a pattern such as `:rest{.+}` would stop at one. */
const WOULD_PART_A_PATH = /[%/?#\p{Cc}\u2028\u2029]/gu;

/** Decoded segments as a path, with escapes only where they are needed. This is what middleware sees. */
export function plainPath(segments: readonly string[]): string {
  return `/${segments.map((text) => text.replace(WOULD_PART_A_PATH, encodeURIComponent)).join("/")}`;
}

/** A URL's path as a plain path, with its last slash if it has one. */
export function toPlainPath(path: string): string {
  if (!path.includes("%")) return path;
  return plainPath(path.endsWith("/") ? [...pathSegments(path), ""] : pathSegments(path));
}

/** A plain path as a URL carries it. */
export function toUrlPath(plain: string): string {
  return encodeURI(plain).replaceAll("%25", "%");
}
