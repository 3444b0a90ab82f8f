import type { Entry } from "../../../model/request/entry.ts";
import { checkLength, overLimit, type Limits } from "../../../model/request/limits.ts";
import { segmentEnd } from "../../../model/shape/field-path.ts";

function depthOf(key: string): number {
  let depth = 0;
  for (let start = 0; start >= 0 && start < key.length; start = segmentEnd(key, start)) depth++;
  return depth;
}

/** Adds an entry of a form or a query, unless that would pass a limit. */
export function addEntry(entries: Entry[], entry: Entry, limits: Limits): void {
  if (entries.length >= limits.valueCountLimit) throw overLimit(limits, "valueCountLimit");
  checkLength(entry.key, limits, "keyLengthLimit");
  const deepest = limits.maxModelBindingRecursionDepth;
  if (entry.key.length > deepest && depthOf(entry.key) > deepest) {
    throw overLimit(limits, "maxModelBindingRecursionDepth");
  }
  entries.push(entry);
}
