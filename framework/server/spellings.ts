// A page answers to its path in any letter case, so middleware that guards it must too.
import { unescape } from "node:querystring";
import type { Result, Router } from "hono/router";
import { PatternRouter } from "hono/router/pattern-router";
import { pathSegments, type Routable, type RouteMatch } from "../routing/router.ts";

const escapeDelimiters = (text: string): string => text.replace(/[%/?#]/g, encodeURIComponent);

/** A path as Hono's patterns expect it: with escapes only for what would otherwise part it. */
export function unescapedPath(path: string): string {
  return path.replace(/(%[\da-f]{2})+/gi, (run) => escapeDelimiters(unescape(run)));
}

/** The path with its literal segments as the page spells them, escapes only where needed, and no slash at the end. */
export function ownSpelling(path: string, { template }: RouteMatch<Routable>): string {
  const segments = pathSegments(path).map((text, i) => {
    const [literal, more] = template.segments[i] ?? [];
    return typeof literal === "string" && !more ? literal : escapeDelimiters(text);
  });
  return `/${segments.join("/")}`;
}

/** An Index page has two paths. This gives the one that was not asked for. */
export function twinSpelling(path: string, { page, template }: RouteMatch<Routable>): string | undefined {
  const names = page.name.slice(1).split("/");
  const at = names.length - 1;
  if (names[at]!.toLowerCase() !== "index") return undefined;
  const segments = path.slice(1).split("/").filter(Boolean);
  const twin =
    template.segments[at]?.[0] === names[at] ? segments.toSpliced(at, 1) : segments.toSpliced(at, 0, names[at]!);
  return `/${twin.join("/")}`;
}

/** Runs a middleware if its pattern matches any spelling of the path. */
export class AnySpellingRouter<T> implements Router<T> {
  readonly name = "AnySpellingRouter";
  readonly #routes: { exact: Router<T>; folded: Router<T> }[] = [];
  /** The answer while pagebind's own handler is the only one. */
  #only: Result<T> | undefined;

  constructor(private readonly twinOf: (path: string) => string | undefined) {}

  add(method: string, pattern: string, handler: T): void {
    const [exact, folded] = [new PatternRouter<T>(), new PatternRouter<T>()];
    exact.add(method, pattern, handler);
    folded.add(
      method,
      pattern.replace(/(?<=\/)[^:/][^/]*/g, (literal) => literal.toLowerCase()),
      handler,
    );
    this.#only = this.#routes.push({ exact, folded }) === 1 ? [[[handler, Object.create(null)]]] : undefined;
  }

  match(method: string, path: string): Result<T> {
    if (this.#only) return this.#only;
    const spellings = [path, this.twinOf(path) ?? path].map((spelling) => spelling.toLowerCase());
    const found = this.#routes.flatMap(({ exact, folded }) => {
      const tries = [exact.match(method, path), ...spellings.map((spelling) => folded.match(method, spelling))];
      return (tries.find(([handlers]) => handlers.length > 0)?.[0] ?? []) as [T, Record<string, string>][];
    });
    return [found];
  }
}
