// Field paths, such as Order.Lines[3].Price. `a[b]` and `a.b` mean the same.

const [DOT, OPEN] = [46, 91];

/** Where the segment that starts at `start` ends, or -1 if it opens a bracket that never closes. */
export function segmentEnd(path: string, start: number): number {
  if (path.charCodeAt(start) === OPEN) {
    // A dictionary's key may itself hold "]": the segment ends only where another could begin.
    for (let end = path.indexOf("]", start) + 1; end > 0; end = path.indexOf("]", end) + 1) {
      const next = path.charCodeAt(end);
      if (end === path.length || next === DOT || next === OPEN) return end;
    }
    return -1;
  }
  let end = start + 1;
  for (let code; end < path.length && (code = path.charCodeAt(end)) !== DOT && code !== OPEN;) end++;
  return end;
}

export function segmentAt(path: string, start: number, end: number): string {
  const first = path.charCodeAt(start);
  if (first === OPEN) return path.slice(start + 1, end - 1);
  return path.slice(first === DOT && start > 0 ? start + 1 : start, end);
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
  return prefix === "" ? name : `${prefix}.${name}`;
}

export function itemPath(prefix: string, index: number | string): string {
  return `${prefix}[${index}]`;
}

/** Whether a path is the prefix itself or lies under it. */
export function isWithin(path: string, prefix: string): boolean {
  return path.startsWith(prefix) && (path.length === prefix.length || ".[".includes(path[prefix.length]!));
}
