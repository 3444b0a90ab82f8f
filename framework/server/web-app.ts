import { Hono, type ExecutionContext } from "hono";
import { PatternRouter } from "hono/router/pattern-router";
import { andThen, type Eventually } from "../model/eventually.ts";
import { Exchange } from "../pages/exchange.ts";
import { textReply, type Reply } from "../pages/reply.ts";
import type { Site } from "../pages/site.ts";
import { toPlainPath } from "../routing/url-path.ts";
import { Address, type Places } from "./address.ts";
import { answerFailure, answerPage, type Answered, type DevelopmentHooks } from "./answer.ts";
import type { Privacy } from "./caching.ts";
import { CONNECTION, MOUNT, type AppContext, type Bindings } from "./host.ts";
import { bodyOf, honoForMiddleware, inheritVariables, passageOf } from "./middleware.ts";
import { toResponse } from "./response.ts";
import { staticReply, type FileFinder } from "./static-files.ts";

/** The app as a fetch handler: Hono, with the app's own middleware in front of its files and pages. */
export class WebApp implements Places {
  readonly #hono: Hono<{ Bindings: Bindings }>;
  readonly #hasMiddleware: boolean;

  constructor(
    /** Replaced at each edit in development. */
    public site: Site,
    readonly files: FileFinder,
    readonly base: string,
    private readonly development?: DevelopmentHooks,
  ) {
    const { middleware } = site.app.settings;
    this.#hasMiddleware = middleware !== undefined;
    this.#hono = middleware ? honoForMiddleware(this) : new Hono({ router: new PatternRouter() });
    this.#hono.onError((error, context) => this.#fail(error, context));
    middleware?.(this.#hono as unknown as Hono);
    this.#hono.all("*", (context) => this.#answer(context));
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
    const address = new Address(request, env[MOUNT], this);
    const { isOutside, base, path, search } = address;
    if (isOutside && path === "/")
      return new Response(null, { status: 302, headers: { location: `${base}/${search}` } });
    if (isOutside) return new Response(`This app is served under ${base}/.`, { status: 404 });
    const location = env[MOUNT] && address.ownUrl;
    return location ? new Response(null, { status: 308, headers: { location } }) : undefined;
  }

  #exchangeFor(context: AppContext): Exchange & { arrival: Address } {
    const { env, req } = context;
    const passage = this.#hasMiddleware ? passageOf(context) : undefined;
    if (!passage && env[MOUNT]) inheritVariables(context);
    const address = passage?.address ?? new Address(req.raw, env[MOUNT], this);
    const exchange = new Exchange(context, address, passage?.body ?? bodyOf(req.raw, env));
    exchange.usesHono = this.#hasMiddleware;
    return exchange as Exchange & { arrival: Address };
  }

  #answer(context: AppContext): Eventually<Response> {
    const exchange = this.#exchangeFor(context);
    const isRead = exchange.method === "GET" || exchange.method === "HEAD";
    const answered = andThen(isRead ? fileFor(exchange.arrival, context.req.raw) : undefined, (file) =>
      file ? { exchange, answer: file } : answerPage(exchange, this.development),
    );
    return andThen(answered, (made) => this.#send(made));
  }

  async #fail(error: unknown, context: AppContext): Promise<Response> {
    return this.#send(await answerFailure(error, this.#exchangeFor(context), this.development));
  }

  #send({ exchange, answer }: Answered): Response {
    const { hono, arrival, cookies, usesHono, app, sent } = exchange;
    const env: Bindings = hono.env ?? {};
    if (sent && app.cultures.varies && !(answer instanceof Response)) {
      answer.headers.vary = `${answer.headers.vary ? `${answer.headers.vary}, ` : ""}Accept-Language, Cookie`;
    }
    const privacy = privacyOf(exchange);
    const passage = this.#hasMiddleware ? passageOf(hono) : undefined;
    if (passage) passage.privacy = privacy;
    const response = toResponse(answer, hono, {
      defaults: app.headers.for(arrival.isSecure, exchange),
      cookies: cookies.outgoing,
      privacy,
      usesHono,
      outer: env[MOUNT]?.context,
      connection: passage ? undefined : env[CONNECTION],
    });
    if (env[MOUNT] && !passage && exchange.method === "HEAD") env[MOUNT].whole = response;
    return response;
  }
}

function privacyOf({ cookies, visitor, session, tempData }: Exchange): Privacy {
  if (cookies.outgoing || visitor.hasToken) return "secret";
  return session.wasSeen || tempData.wasSeen ? "personal" : undefined;
}

function fileFor({ file, path, site, base }: Address, request: Request): Eventually<Reply | undefined> {
  if (file !== undefined) return staticReply(file, toPlainPath(path), request);
  return site.app.settings.openApi && toPlainPath(path) === "/openapi.json" ? openApiReply(site, base) : undefined;
}

async function openApiReply(site: Site, base: string): Promise<Reply> {
  const { openApiDocument } = await import("../openapi/document.ts");
  return textReply(200, JSON.stringify(await openApiDocument(site, base), null, 2), "application/json");
}
