// The app's own Hono middleware and routes, in front of its files and pages.
import { Hono, type MiddlewareHandler } from "hono";
import type { H, RouterRoute } from "hono/types";
import { pumpStream, type BodySource } from "../request/body.ts";
import { spellingsOf } from "../routing/spellings.ts";
import { Address, type Places } from "./address.ts";
import { keepPrivate, type Privacy } from "./caching.ts";
import { isAboutLastSlash } from "./hono-internals.ts";
import { CONNECTION, MOUNT, type AppContext, type Bindings } from "./host.ts";
import { MiddlewareRouter } from "./middleware-router.ts";
import { SharedBody } from "./shared-body.ts";

const WITH_BODY = new Set(["POST", "PUT", "PATCH", "DELETE", "OPTIONS"]);

/** The body of a request that nothing has read. */
export function bodyOf(request: Request, env: Bindings | undefined): BodySource {
  const connection = env?.[CONNECTION];
  if (connection?.request === request) return (consume) => connection.readBody(consume);
  return (consume) => pumpStream(request.body, consume);
}

/** What pagebind knows of a request while middleware runs. */
export class Passage {
  /** Set once a page has answered. */
  privacy: Privacy;
  #shared: SharedBody | undefined;

  constructor(
    private readonly context: AppContext,
    readonly address: Address,
  ) {}

  /** Before each middleware, since the one before may have put another Request in place. */
  shareBody(): void {
    const { req, env } = this.context;
    const { site, match } = this.address;
    if (!match || req.raw === this.#shared?.request || !WITH_BODY.has(req.method) || req.raw.bodyUsed) return;
    this.#shared?.forget();
    const limit = async () => (await site.planOf(match.page)).largestBody;
    this.#shared = new SharedBody(req.raw, bodyOf(req.raw, env), limit);
    req.raw = this.#shared.request;
  }

  get body(): BodySource {
    const { req, env } = this.context;
    const shared = this.#shared;
    const isShared = shared && (req.raw === shared.request || req.raw.bodyUsed);
    return isShared ? (consume) => shared.read(consume) : bodyOf(req.raw, env);
  }
}

const passages = new WeakMap<AppContext, Passage>();

export function passageOf(context: AppContext): Passage | undefined {
  return passages.get(context);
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
    const hasSlash = passageOf(context)!.address.path.endsWith("/");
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
    passageOf(context)?.shareBody();
    return run(context, next);
  };
  return [sharing, route];
}

/** A Hono app whose middleware sees one path, and the page's own route values, for every spelling of a URL. */
export function honoForMiddleware(places: Places): Hono<{ Bindings: Bindings }> {
  const addressOf = (request: Request, env: Bindings | undefined) => new Address(request, env?.[MOUNT], places);
  const spellings = (path: string): string[] => {
    const { router } = places.site;
    const match = router.match(path);
    return match ? spellingsOf(router, match) : [];
  };
  const first: MiddlewareHandler = async (context, next) => {
    const passage = new Passage(context, addressOf(context.req.raw, context.env));
    passages.set(context, passage);
    inheritVariables(context);
    await next();
    if (!passage.privacy) return;
    // Middleware may have changed the headers since, or put a response in place whose headers are frozen.
    const response = new Response(context.res.body, context.res);
    keepPrivate(response.headers, passage.privacy);
    context.res = undefined;
    context.res = response;
  };
  return new Hono<{ Bindings: Bindings }>({
    router: new MiddlewareRouter(spellings, prepared),
    getPath: (request, options) => addressOf(request, options?.env).ownPath,
  }).use(first);
}
