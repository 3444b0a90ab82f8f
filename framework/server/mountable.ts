import type { Context, Hono } from "hono";
import { HonoBase } from "hono/hono-base";
import { PatternRouter } from "hono/router/pattern-router";
import { SAFE_PREFIX, type NodeBindings } from "./visit.ts";
import type { WebApp } from "./web-app.ts";

/** What `mount()` took off the front of the path, told from the URL that Node received. */
function strippedBase(url: string, bindings: NodeBindings | undefined): string {
  const received = bindings?.incoming?.url;
  if (!received) return "";
  const [whole, own] = [new URL(received, url).pathname, new URL(url).pathname];
  const base = own === "/" ? whole.replace(/\/$/, "") : whole.endsWith(own) ? whole.slice(0, -own.length) : "";
  return SAFE_PREFIX.test(base) ? base : "";
}

type MatchResult = [handlers: [[handler: unknown, route: { path: string }]][]];

/**
 * The route as the outer app has it, such as "/shop/*". The helper in "hono/route" reads it by a symbol of its own
 * copy of Hono, and the outer app has another copy than this bundle.
 */
function routePath({ req }: Context): string {
  const [key] = Object.getOwnPropertySymbols(Object.getPrototypeOf(req));
  const [handlers] = Reflect.get(req, key!) as MatchResult;
  return handlers[req.routeIndex]![0][1].path;
}

/** What `dist/app.js` exports: a Hono app, for `route()`, whose own `fetch` serves it alone or under `mount()`. */
export function mountable(app: WebApp): Hono {
  const hono = new HonoBase();
  hono.router = new PatternRouter();
  hono.all("*", (context) => {
    const depth = routePath(context).split("/").length - 1;
    const base = new URL(context.req.url).pathname.split("/").slice(0, depth).join("/");
    return app.fetch(context.req.raw, context.env as NodeBindings, { base, context });
  });
  // Callers may count on a promise.
  hono.fetch = async (request, bindings) => {
    const base = strippedBase(request.url, bindings as NodeBindings);
    return app.fetch(request, bindings as NodeBindings, base ? { base } : undefined);
  };
  return hono as Hono;
}
