// Field paths, such as Order.Lines[3].Price. `a[b]` and `a.b` mean the same.

const DOT = 46;
const OPEN = 91;

function isBoundary(path: string, at: number): boolean {
  if (at >= path.length) return at === path.length;
  const code = path.charCodeAt(at);
  return code === DOT || code === OPEN;
}

/** Where the segment that starts at `start` ends, or -1 if it opens a bracket that never closes. */
export function segmentEnd(path: string, start: number): number {
  const isBracket = path.charCodeAt(start) === OPEN;
  // A dictionary's key may itself hold "]": the segment ends only where another could begin.
  for (let end = start + 1; end <= path.length; end++) {
    if (isBoundary(path, end) && (!isBracket || path[end - 1] === "]")) return end;
  }
  return -1;
}

/** Where a key goes on after any "[]", which scripts write for a list and which names nothing: `a[].b` is `a.b`. */
export function afterEmptyBrackets(path: string, start: number): number {
  let at = start;
  while (path.charCodeAt(at) === OPEN && path[at + 1] === "]" && (at === 0 || isBoundary(path, at + 2))) at += 2;
  return at;
}

/** Where a segment's name starts: after its dot or bracket. */
function nameStart(path: string, start: number): number {
  const first = path.charCodeAt(start);
  return first === OPEN || (first === DOT && start > 0) ? start + 1 : start;
}

export function segmentAt(path: string, start: number, end: number): string {
  return path.slice(nameStart(path, start), path.charCodeAt(start) === OPEN ? end - 1 : end);
}

/** Whether a path has this segment at `start`, with the same marks around it. A slice compares faster than `startsWith`. */
export function hasSegment(path: string, segment: string, start: number): boolean {
  const end = start + segment.length;
  return isBoundary(path, end) && path.slice(start, end) === segment;
}

/** Where the segment at `start` ends if it is `name` in lower case, or else -1. ASCII is compared where it stands. */
export function endOfNamed(path: string, start: number, name: string): number {
  const from = nameStart(path, start);
  let same = 0;
  for (; same < name.length && from + same < path.length; same++) {
    const code = path.charCodeAt(from + same);
    if (code > 127) break;
    if ((code >= 65 && code <= 90 ? code + 32 : code) !== name.charCodeAt(same)) return -1;
  }
  const end = segmentEnd(path, start);
  if (end < 0) return -1;
  if (same < name.length) return segmentAt(path, start, end).toLowerCase() === name ? end : -1;
  return end === from + same + (path.charCodeAt(start) === OPEN ? 1 : 0) ? end : -1;
}

/** Undefined for a path with a stray bracket. */
export function splitPath(path: string): string[] | undefined {
  const segments: string[] = [];
  for (let start = 0; start < path.length;) {
    const end = segmentEnd(path, start);
    if (end < 0) return undefined;
    segments.push(segmentAt(path, start, end));
    start = end;
  }
  return segments;
}

export function memberPath(prefix: string, name: string): string {
  return prefix === "" || name === "" ? prefix + name : `${prefix}.${name}`;
}

export function itemPath(prefix: string, index: number | string): string {
  return `${prefix}[${index}]`;
}

/** Whether a path is the prefix itself or lies under it. */
export function isWithin(path: string, prefix: string): boolean {
  return path.startsWith(prefix) && (path.length === prefix.length || ".[".includes(path[prefix.length]!));
}

/** A stored format. What follows is a dictionary's key, with "~" and four hex digits for each awkward character. */
const ESCAPED_KEY = "~v1~";

/** A key as it stands between the brackets of a field's name, which it must neither end nor be changed in by a browser. */
export function escapeKey(key: string): string {
  const isSafe = key !== "" && key.isWellFormed() && !/^~v\d|\][.[]|\[$|%(22|0D|0A)|[\p{Cc}"\\]/u.test(key);
  if (isSafe) return key;
  return ESCAPED_KEY + key.replace(/[^\w .-]/g, (mark) => `~${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function unescapeKey(segment: string): string {
  if (!segment.startsWith(ESCAPED_KEY)) return segment;
  const escaped = segment.slice(ESCAPED_KEY.length);
  return escaped.replace(/~([\da-f]{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
