// The app's own Hono middleware and routes, in front of its files and pages.
import { Hono, type MiddlewareHandler } from "hono";
import type { H, RouterRoute } from "hono/types";
import type { PageEntry } from "../app/description.ts";
import type { Site } from "../app/site.ts";
import { pumpStream, type BodySource } from "../input/body-source.ts";
import { ownPath, readAddress, type Address, type Routes } from "../routing/address.ts";
import { spellingsOf } from "../routing/spellings.ts";
import { CONNECTION, MOUNT, type AppContext, type Bindings } from "./bindings.ts";
import { keepPrivate, type Privacy } from "./caching.ts";
import { isAboutLastSlash, refineRoute } from "./hono-internals.ts";
import { MiddlewareRouter } from "./middleware-router.ts";
import { SharedBody } from "./shared-body.ts";
import { envWith, holdsBunServer, standsFor } from "./stand-ins.ts";

const WITH_BODY = new Set(["POST", "PUT", "PATCH", "DELETE", "OPTIONS"]);

/** The body of a request that nothing has read. */
export function bodyOf(request: Request, env: Bindings | undefined): BodySource {
  const connection = env?.[CONNECTION];
  if (connection?.request === request) return (consume) => connection.readBody(consume);
  return (consume) => pumpStream(request.body, consume);
}

/** What pagebind knows of a request while middleware runs. */
export class MiddlewareState {
  /** Set once a page has answered. */
  privacy: Privacy;
  #shared: SharedBody | undefined;

  constructor(
    private readonly context: AppContext,
    readonly site: Site,
    readonly address: Address<PageEntry>,
  ) {}

  /** Before each middleware, since the one before may have put another Request in place. */
  shareBody(): void {
    const { req, env } = this.context;
    const { match } = this.address;
    if (!match || req.raw === this.#shared?.request || !WITH_BODY.has(req.method) || req.raw.bodyUsed) return;
    this.#shared?.forget();
    const limit = async () => (await this.site.planOf(match.page)).largestBody;
    this.#shared = new SharedBody(req.raw, bodyOf(req.raw, env), limit);
    req.raw = standsFor(this.#shared.request, req.raw);
    if (holdsBunServer(env)) this.context.env = envWith(env, {});
  }

  get body(): BodySource {
    const { req, env } = this.context;
    const shared = this.#shared;
    const isShared = shared && (req.raw === shared.request || req.raw.bodyUsed);
    return isShared ? (consume) => shared.read(consume) : bodyOf(req.raw, env);
  }
}

const states = new WeakMap<AppContext, MiddlewareState>();

export function middlewareStateOf(context: AppContext): MiddlewareState | undefined {
  return states.get(context);
}

/** The variables of an outer app are the inner one's too. */
export function inheritVariables(context: AppContext): void {
  const outer = context.env?.[MOUNT]?.context;
  for (const [name, value] of outer ? Object.entries(outer.var) : []) context.set(name as never, value as never);
}

function withLastSlash(middleware: H): H {
  return (context, next) => {
    const { req } = context;
    const { path } = req;
    const hasSlash = middlewareStateOf(context)!.address.path.endsWith("/");
    if (hasSlash && !path.endsWith("/")) req.path = `${path}/`;
    const without = async () => {
      const seen = req.path;
      req.path = path;
      await next();
      req.path = seen;
    };
    return middleware(context, without);
  };
}

function prepared([handler, route]: [H, RouterRoute]): [H, RouterRoute] {
  const run = isAboutLastSlash(handler) ? withLastSlash(handler) : handler;
  const sharing: H = (context, next) => {
    middlewareStateOf(context)?.shareBody();
    return run(context, next);
  };
  return [sharing, route];
}

/** A Hono app whose middleware sees one path, and the page's own route values, for every spelling of a URL. */
export function honoForMiddleware(app: Routes<PageEntry> & { readonly site: Site }): Hono<{ Bindings: Bindings }> {
  const addressOf = (request: Request, env: Bindings | undefined) => readAddress(request, env?.[MOUNT], app);
  const spellings = (path: string): string[] => {
    const { router } = app;
    const match = router.match(path);
    return match ? spellingsOf(router, match) : [];
  };
  const first: MiddlewareHandler = async (context, next) => {
    const state = new MiddlewareState(context, app.site, addressOf(context.req.raw, context.env));
    states.set(context, state);
    inheritVariables(context);
    if (state.address.match) refineRoute(context, state.address.match.template.text, -1);
    await next();
    if (!state.privacy) return;
    // Middleware may have changed the headers since, or put a response in place whose headers are frozen.
    const response = new Response(context.res.body, context.res);
    keepPrivate(response.headers, state.privacy);
    context.res = undefined;
    context.res = response;
  };
  return new Hono<{ Bindings: Bindings }>({
    router: new MiddlewareRouter(spellings, prepared),
    getPath: (request, options) => ownPath(addressOf(request, options?.env), app.router),
  }).use(first);
}
