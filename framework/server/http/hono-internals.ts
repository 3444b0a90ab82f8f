// All that pagebind uses of Hono beyond its manual. test/server/http/hono-internals.test.ts fails if any of it changes.
import type { Context, HonoRequest } from "hono";

type MatchResult = [handlers: [[handler: unknown, route: { path: string }], params: unknown][], ...rest: unknown[]];

/** Hono reads a request's matched routes by a symbol of its own, and an outer app has another copy of Hono than ours. */
const matchResultKey = (req: HonoRequest): symbol => Object.getOwnPropertySymbols(Object.getPrototypeOf(req))[0]!;

/** The route as an outer app has it, such as "/shop/*". */
export function outerRoutePath({ req }: Context): string {
  const [handlers] = Reflect.get(req, matchResultKey(req)) as MatchResult;
  return handlers[req.routeIndex]![0][1].path;
}

/**
 * Puts a page's route in place of the "/*" that leads to all pages, for `routePath` to tell. Middleware for all paths that
 * has run gets it too, since after next() Hono 5 tells a middleware its own route, and @hono/otel names its span by that.
 * Routers share what they have matched between requests, so this one gets a copy.
 */
export function refineRoute({ req }: Context, pageRoute: string, index = req.routeIndex): void {
  const key = matchResultKey(req);
  const [handlers, ...rest] = Reflect.get(req, key) as MatchResult;
  const own = handlers.at(index)!;
  const [[, ownRoute]] = own;
  const path = ownRoute.path.replace(/\/\*$/, (_, at: number) => (at > 0 && pageRoute === "/" ? "" : pageRoute));
  const refined = handlers.map((matched, at): typeof matched => {
    const [[handler, route], params] = matched;
    return matched === own || (at < index && route.path === "/*") ? [[handler, { ...route, path }], params] : matched;
  });
  const value: MatchResult = [refined, ...rest];
  Object.defineProperty(req, key, { value, configurable: true });
}

/** Whether Hono has kept a body only as text, from which bytes that were no UTF-8 cannot be had back. */
export function isKeptAsText({ bodyCache }: HonoRequest): boolean {
  return Object.keys(bodyCache)[0] === "text";
}

/** Only their names tell Hono's two middleware that act on a path's last slash from guards, which must not see it. */
export function isAboutLastSlash(middleware: { name: string }): boolean {
  return /^(trim|append)TrailingSlash/.test(middleware.name);
}
