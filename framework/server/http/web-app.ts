import { Hono, type ExecutionContext } from "hono";
import type { PageEntry } from "../app/description.ts";
import { PageRequest } from "../app/page-request.ts";
import type { Site } from "../app/site.ts";
import { textReply } from "../replies/reply.ts";
import { ownUrl, readAddress, type Routes } from "../routing/address.ts";
import type { FileFinder } from "../routing/files.ts";
import type { Router } from "../routing/router.ts";
import { toPlainPath } from "../routing/url-path.ts";
import { answerFailure, answerPage, type Answered, type DevelopmentHooks } from "./answer.ts";
import { CONNECTION, MOUNT, type AppContext, type Bindings } from "./bindings.ts";
import type { Privacy } from "./caching.ts";
import { refineRoute } from "./hono-internals.ts";
import { bodyOf, honoForMiddleware, inheritVariables, middlewareStateOf } from "./middleware.ts";
import { OneRouteRouter } from "./one-route-router.ts";
import { toResponse } from "./response.ts";
import { staticReply } from "./static-files.ts";

export type Fetcher = Pick<WebApp, "fetch">;

/** The app as a fetch handler: Hono, with the app's own middleware in front of its files and pages. */
export class WebApp implements Routes<PageEntry> {
  readonly files: FileFinder;
  readonly trustsProxy: boolean;
  readonly #hono: Hono<{ Bindings: Bindings }>;
  readonly #hasMiddleware: boolean;

  constructor(
    /** Replaced at each edit in development. */
    public site: Site,
    readonly base: string,
    private readonly development?: DevelopmentHooks,
  ) {
    const { middleware, trustProxy = false } = site.app.settings;
    this.files = site.app.host.files;
    this.trustsProxy = trustProxy;
    this.#hasMiddleware = middleware !== undefined;
    this.#hono = middleware ? honoForMiddleware(this) : new Hono({ router: new OneRouteRouter() });
    this.#hono.onError((error, context) => this.#fail(error, context));
    middleware?.(this.#hono as unknown as Hono);
    this.#hono.all("*", (context) => this.#answer(context));
  }

  get router(): Router<PageEntry> {
    return this.site.router;
  }

  fetch(request: Request, env: Bindings = {}, execution?: ExecutionContext): Response | Promise<Response> {
    const redirect = env[MOUNT] || this.base ? this.#redirectFor(request, env) : undefined;
    if (redirect) return redirect;
    const response = this.#hono.fetch(request, env, execution);
    if (!this.#hasMiddleware) return response;
    // Hono lets a thrown value that is no Error escape.
    return Promise.resolve(response).catch((error: unknown) => {
      this.site.app.logger.error(error, { method: request.method, page: undefined });
      return new Response("Internal Server Error", { status: 500 });
    });
  }

  /** For a request that has yet to reach the app's own place, or the spelling that an outer app's guards know. */
  #redirectFor(request: Request, env: Bindings): Response | undefined {
    const address = readAddress(request, env[MOUNT], this);
    const { isOutside, base, path, search } = address;
    if (isOutside && path === "/")
      return new Response(null, { status: 302, headers: { location: `${base}/${search}` } });
    if (isOutside) return new Response(`This app is served under ${base}/.`, { status: 404 });
    const location = env[MOUNT] && ownUrl(address, this.router);
    return location ? new Response(null, { status: 308, headers: { location } }) : undefined;
  }

  #requestFor(context: AppContext): PageRequest {
    const { env, req } = context;
    const state = this.#hasMiddleware ? middlewareStateOf(context) : undefined;
    if (!state && env[MOUNT]) inheritVariables(context);
    const address = state?.address ?? readAddress(req.raw, env[MOUNT], this);
    const request = new PageRequest(context, state?.site ?? this.site, address, state?.body ?? bodyOf(req.raw, env));
    request.usesHono = this.#hasMiddleware;
    return request;
  }

  #answer(context: AppContext): Response | Promise<Response> {
    const request = this.#requestFor(context);
    const { file, match } = request.address;
    const outer = context.env[MOUNT]?.context;
    if (match && this.#hasMiddleware) refineRoute(context, match.template.text);
    if (outer && match) refineRoute(outer, match.template.text);
    const fileReply = file && staticReply(file, request.address, context.req.raw);
    if (fileReply) return this.#send({ request, answer: fileReply });
    const answering = asksForOpenApi(request) ? answerOpenApi(request) : answerPage(request, this.development);
    return answering.then((answered) => this.#send(answered));
  }

  async #fail(error: unknown, context: AppContext): Promise<Response> {
    return this.#send(await answerFailure(error, this.#requestFor(context), false, this.development));
  }

  #send({ request, answer }: Answered): Response {
    const { hono, address, cookies, usesHono, app } = request;
    const env: Bindings = hono.env ?? {};
    if (request.hasChosenCulture && !(answer instanceof Response)) {
      answer.headers.vary = `${answer.headers.vary ? `${answer.headers.vary}, ` : ""}Accept-Language, Cookie`;
    }
    const privacy = privacyOf(request);
    const state = this.#hasMiddleware ? middlewareStateOf(hono) : undefined;
    if (state) state.privacy = privacy;
    const response = toResponse(answer, hono, {
      defaults: app.headers.for(address.isSecure, request),
      cookies: cookies.outgoing,
      privacy,
      usesHono,
      outer: env[MOUNT]?.context,
      connection: state ? undefined : env[CONNECTION],
    });
    if (env[MOUNT] && !state && hono.req.method === "HEAD") env[MOUNT].whole = response;
    return response;
  }
}

function privacyOf({ cookies, visitor, session, tempData }: PageRequest): Privacy {
  if (cookies.outgoing || visitor.hasToken) return "secret";
  return session.wasSeen || tempData.wasSeen ? "personal" : undefined;
}

function asksForOpenApi({ app, method, address }: PageRequest): boolean {
  const isRead = method === "GET" || method === "HEAD";
  return app.settings.openApi !== undefined && isRead && toPlainPath(address.path) === "/openapi.json";
}

async function answerOpenApi(request: PageRequest): Promise<Answered> {
  const { openApiDocument } = await import("../openapi/document.ts");
  const document = await openApiDocument(request.site, request.address.base);
  return { request, answer: textReply(200, JSON.stringify(document, null, 2), "application/json") };
}
