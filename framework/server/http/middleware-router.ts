// A page answers to several spellings of its path, so middleware that guards one of them must run for all.
import type { Result, Router } from "hono/router";
import { TrieRouter } from "hono/router/trie-router";

type Params = Record<string, string>;

/** A segment of one of Hono's patterns. The braces of `:name{...}` may hold slashes and braces. */
const PART = /\/(?:[^/{]|\{(?:[^{}]|\{[^}]*\})*\})*/g;

function paramsFrom(router: Router<true>, method: string, path: string): Params | undefined {
  return router.match(method, path)[0][0]?.[1] as Params | undefined;
}

/** One pattern, which Hono's own router matches as it is written and then in lower case. */
class Pattern {
  readonly #exact = new TrieRouter<true>();
  readonly #folded = new TrieRouter<true>();
  readonly #parts: readonly string[];

  constructor(method: string, pattern: string) {
    this.#parts = pattern.match(PART) ?? [pattern];
    this.#exact.add(method, pattern, true);
    const folded = this.#parts.map((part) => (part.startsWith("/:") ? part : part.toLowerCase()));
    this.#folded.add(method, folded.join(""), true);
  }

  match(method: string, path: string): Params | undefined {
    const exact = paramsFrom(this.#exact, method, path);
    if (exact) return exact;
    const folded = paramsFrom(this.#folded, method, path.toLowerCase());
    return folded && this.#inOwnCase(folded, path);
  }

  /** The page gets each value in the letter case that it was sent in, and so must its guard. */
  #inOwnCase(folded: Params, path: string): Params {
    const segments = path.slice(1).split("/");
    const params: Params = Object.create(null);
    for (const part of this.#parts) {
      const name = /^\/:([^{?]+)/.exec(part)?.[1] ?? "";
      const value = folded[name];
      const taken = segments.splice(0, value?.split("/").length ?? 1);
      if (value !== undefined) params[name] = taken.join("/");
    }
    return params;
  }
}

/** What a file system would make of a catch-all's value counts as a spelling too. */
function variantsOf(path: string): string[] {
  const tidy = path.replace(/[/\\]+/g, "/");
  return [path, tidy, tidy.endsWith("/") ? tidy.slice(0, -1) || "/" : `${tidy}/`];
}

/** A file whose name macOS wrote answers to both ways of writing é, and a pattern may have either. */
function normalFormsOf(path: string): string[] {
  return /[^ -~]/.test(path) ? [path, path.normalize("NFC"), path.normalize("NFD")] : [path];
}

/** Runs a middleware if its pattern matches any spelling of the path. */
export class MiddlewareRouter<T> implements Router<T> {
  readonly name = "MiddlewareRouter";
  readonly #routes: { pattern: Pattern; handler: T }[] = [];

  constructor(
    private readonly spellingsOf: (path: string) => readonly string[],
    private readonly prepare: (handler: T) => T,
  ) {}

  add(method: string, pattern: string, handler: T): void {
    this.#routes.push({ pattern: new Pattern(method, pattern), handler: this.prepare(handler) });
  }

  match(method: string, path: string): Result<T> {
    const spellings = new Set([path, ...this.spellingsOf(path)].flatMap(normalFormsOf).flatMap(variantsOf));
    const found: [T, Params][] = [];
    for (const { pattern, handler } of this.#routes) {
      let params: Params | undefined;
      for (const spelling of spellings) params ??= pattern.match(method, spelling);
      if (params) found.push([handler, params]);
    }
    return [found];
  }
}
