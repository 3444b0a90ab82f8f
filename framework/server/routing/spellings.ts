// Several paths lead to one page with the same route values. A guard on any of them must hold for all.
import type { RouteValues } from "./match.ts";
import type { Routable, RouteMatch, Router } from "./router.ts";
import type { SegmentPiece, Segment } from "./template.ts";
import { plainPath } from "./url-path.ts";

type Match = RouteMatch<Routable>;

/** The texts of a segment: none if it was left out, and several for a catch-all. */
function textsOf(segment: Segment, values: RouteValues): string[] {
  const textOf = (part: SegmentPiece) => (typeof part === "string" ? part : values[part.name]);
  const last = segment.at(-1)!;
  if (textOf(last) === undefined) return segment.length > 2 ? textsOf(segment.slice(0, -2), values) : [];
  const text = segment.map(textOf).join("");
  return typeof last === "object" && last.catchAll ? text.split("/") : [text];
}

/** With every default written out, and then with each at the end left off. */
function withAndWithoutDefaults(match: Match): string[][] {
  const segments = [...match.template.segments];
  const isImplied = ([part, more]: Segment) =>
    !more && typeof part === "object" && match.values[part.name] === part.defaultValue;
  const found = [segments.flatMap((segment) => textsOf(segment, match.values))];
  while (segments.length > 0 && isImplied(segments.pop()!))
    found.push(segments.flatMap((segment) => textsOf(segment, match.values)));
  return found;
}

/** An Index page answers with and without its own name. */
function withAndWithoutIndex(texts: string[], { page, template }: Match): string[][] {
  const names = page.name.slice(1).split("/");
  const at = names.length - 1;
  const name = names[at]!;
  if (name.toLowerCase() !== "index") return [texts];
  return [texts, template.segments[at]?.[0] === name ? texts.toSpliced(at, 1) : texts.toSpliced(at, 0, name)];
}

/** The plain paths that give this page these values, with literal text as the page spells it. The shortest is first. */
export function spellingsOf(router: Router<Routable>, match: Match): string[] {
  const [fullest, ...others] = withAndWithoutDefaults(match)
    .flatMap((texts) => withAndWithoutIndex(texts, match))
    .map(plainPath);
  const leadsHere = (path: string): boolean => {
    const other = router.match(path);
    if (other?.page !== match.page) return false;
    return Object.keys({ ...other.values, ...match.values }).every((name) => other.values[name] === match.values[name]);
  };
  return [...new Set([fullest!, ...others.filter(leadsHere)])].sort((a, b) => a.length - b.length);
}
