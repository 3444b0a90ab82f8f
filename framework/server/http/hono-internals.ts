// All that pagebind uses of Hono beyond its manual. test/server/http/hono-internals.test.ts fails if any of it changes.
import type { Context, HonoRequest } from "hono";

type MatchResult = [handlers: [[handler: unknown, route: { path: string }]][]];

/**
 * The route as an outer app has it, such as "/shop/*". `routePath` from "hono/route" reads it by a symbol of its own
 * copy of Hono, and the outer app has another copy than this bundle.
 */
export function outerRoutePath({ req }: Context): string {
  const [key] = Object.getOwnPropertySymbols(Object.getPrototypeOf(req));
  const [handlers] = Reflect.get(req, key!) as MatchResult;
  return handlers[req.routeIndex]![0][1].path;
}

/** Whether Hono has kept a body only as text, from which bytes that were no UTF-8 cannot be had back. */
export function isKeptAsText({ bodyCache }: HonoRequest): boolean {
  return Object.keys(bodyCache)[0] === "text";
}

/** Only their names tell Hono's two middleware that act on a path's last slash from guards, which must not see it. */
export function isAboutLastSlash(middleware: { name: string }): boolean {
  return /^(trim|append)TrailingSlash/.test(middleware.name);
}
