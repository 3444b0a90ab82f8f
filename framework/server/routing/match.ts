import { mayBeLeftOut, type Parameter, type Segment, type Template } from "./template.ts";

export type RouteValues = Record<string, string | undefined>;

export function satisfies(parameter: Parameter, value: string): boolean {
  return parameter.constraints.every(({ holds }) => holds(value));
}

function take(parameter: Parameter, text: string, values: RouteValues): boolean {
  const value = text || parameter.defaultValue;
  if (value === undefined) return mayBeLeftOut(parameter);
  values[parameter.name] = value;
  return satisfies(parameter, value);
}

/** Works from the right, as ASP.NET does, so that {name}.{format} gives a.b.csv the name a.b. */
function matchParts(parts: Segment, text: string, values: RouteValues): boolean {
  const folded = text.replace(/[^İ]+/g, (run) => run.toLowerCase());
  const found: RouteValues = {};
  let end = text.length;
  for (let i = parts.length - 1; i >= 0; i--) {
    const part = parts[i]!;
    if (typeof part === "string") {
      if (!folded.endsWith(part.toLowerCase(), end)) return false;
      end -= part.length;
      continue;
    }
    const before = (parts[i - 1] as string | undefined)?.toLowerCase();
    const at = before === undefined ? 0 : folded.lastIndexOf(before, end - before.length - 1);
    const start = at + (before?.length ?? 0);
    if (at < 0 || start >= end || !take(part, text.slice(start, end), found)) return false;
    end = start;
  }
  if (end === 0) Object.assign(values, found);
  return end === 0;
}

function matchSegment(segment: Segment, text: string, values: RouteValues): boolean {
  const last = segment.at(-1)!;
  if (segment.length === 1) {
    if (typeof last !== "string") return take(last, text, values);
    return last === text || last.toLowerCase() === text.toLowerCase();
  }
  if (matchParts(segment, text, values)) return true;
  return typeof last !== "string" && last.optional && matchParts(segment.slice(0, -2), text, values);
}

/** Read as a path, such a value would name another place: one that a guard covers, or after "//" another host. */
const LEAVES_ITS_PLACE = /^[/\\]|(^|[/\\])\.\.?([/\\]|$)/;

/** `texts` are the decoded segments of a path. A slash at its end counts only as part of a catch-all's value. */
export function matchTemplate(
  { segments }: Template,
  texts: readonly string[],
  lastSlash: string,
): RouteValues | undefined {
  const values: RouteValues = Object.create(null);
  for (let i = 0; i < segments.length; i++) {
    const first = segments[i]![0]!;
    if (typeof first !== "string" && first.catchAll) {
      const rest = texts.slice(i).join("/") + (i < texts.length ? lastSlash : "");
      return !LEAVES_ITS_PLACE.test(rest) && take(first, rest, values) ? values : undefined;
    }
    if (texts[i] === "" || !matchSegment(segments[i]!, texts[i] ?? "", values)) return undefined;
  }
  return texts.length <= segments.length ? values : undefined;
}
