import type { Context, Hono } from "hono";
import { HonoBase } from "hono/hono-base";
import { andThen, type Eventually } from "../model/eventually.ts";
import { Exchange } from "../pages/exchange.ts";
import { textReply, type Reply } from "../pages/reply.ts";
import type { Site } from "../pages/site.ts";
import { answerFailure, answerPage, type Answered, type DevelopmentHooks } from "./answer.ts";
import { securityHeaders, toResponse } from "./response.ts";
import { AnySpellingRouter, ownSpelling, twinSpelling, unescapedPath } from "./spellings.ts";
import { staticReply, type FileFinder } from "./static-files.ts";
import { Visit, type Mount, type NodeBindings } from "./visit.ts";

type Env = { Bindings: Visit };

/** The app as a fetch handler: Hono, with the app's own middleware in front of its files and pages. */
export class WebApp {
  readonly #hono: HonoBase<Env>;
  readonly #hasMiddleware: boolean;
  readonly #headers: Record<"plain" | "secure", Record<string, string>>;

  constructor(
    /** Replaced at each edit in development. */
    public site: Site,
    private readonly files: FileFinder,
    private readonly development?: DevelopmentHooks,
  ) {
    const { settings } = site.app;
    this.#hasMiddleware = settings.middleware !== undefined;
    this.#headers = { plain: securityHeaders(settings, false), secure: securityHeaders(settings, true) };
    this.#hono = new HonoBase<Env>({ getPath: (_, options) => this.#pathFor(options!.env!) });
    this.#hono.router = new AnySpellingRouter((path) => {
      const match = this.site.router.match(path);
      return match && twinSpelling(path, match);
    });
    this.#hono.onError((error, context) => this.#fail(error, context));
    settings.middleware?.(this.#hono as unknown as Hono);
    this.#hono.all("*", (context) => this.#answer(context));
  }

  #pathFor({ path, match }: Visit): string {
    if (!this.#hasMiddleware) return path;
    return match ? ownSpelling(path, match) : unescapedPath(path);
  }

  fetch(request: Request, bindings?: NodeBindings, mount?: Mount): Response | Promise<Response> {
    const visit = new Visit(this.site, request, bindings, mount);
    const redirect = mount && toOwnSpelling(visit);
    if (redirect) return redirect;
    const response = this.#hono.fetch(request, visit);
    if (!this.#hasMiddleware) return response;
    // Hono lets a thrown value that is no Error escape.
    return Promise.resolve(response).catch((error: unknown) => {
      this.site.app.logger.error(error, { method: request.method, page: visit.match?.page.name });
      return new Response("Internal Server Error", { status: 500 });
    });
  }

  #exchangeFor(context: Context<Env>): Exchange {
    const { mount, incoming } = context.env;
    const isUntouched = incoming && !this.#hasMiddleware && !mount && !incoming.readableDidRead;
    const exchange = new Exchange(context, context.env, isUntouched ? incoming : context);
    exchange.usesHono = this.#hasMiddleware;
    for (const [name, value] of mount?.context ? Object.entries(mount.context.var) : [])
      context.set(name as never, value as never);
    return exchange;
  }

  #answer(context: Context<Env>): Eventually<Response> {
    const exchange = this.#exchangeFor(context);
    const isRead = exchange.method === "GET" || exchange.method === "HEAD";
    const answered = andThen(isRead ? this.#fileFor(context) : undefined, (file) =>
      file ? { exchange, answer: file } : answerPage(exchange, this.development),
    );
    return andThen(answered, (made) => this.#send(made));
  }

  #fileFor({ env: { path, site, base }, req }: Context<Env>): Eventually<Reply | undefined> {
    return staticReply(this.files, path, req.raw) ?? (path === "/openapi.json" ? openApiReply(site, base) : undefined);
  }

  async #fail(error: unknown, context: Context<Env>): Promise<Response> {
    return this.#send(await answerFailure(error, this.#exchangeFor(context), this.development));
  }

  #send({ exchange, answer }: Answered): Response {
    const { hono, arrival, cookies, usesHono, method, app, sent } = exchange;
    if (method === "HEAD" && answer.body instanceof ReadableStream) void answer.body.cancel();
    let defaults = this.#headers[arrival.isSecure ? "secure" : "plain"];
    if (exchange.session.wasSeen) defaults = { ...defaults, "cache-control": "private, no-cache" };
    if (sent && app.cultures.varies && !(answer instanceof Response)) {
      answer.headers.vary = `${answer.headers.vary ? `${answer.headers.vary}, ` : ""}Accept-Language, Cookie`;
    }
    const outgoing = exchange.bodySource === hono ? undefined : (arrival as Visit).outgoing;
    return toResponse(answer, hono, { defaults, cookies: cookies.outgoing, usesHono, outgoing });
  }
}

async function openApiReply(site: Site, base: string): Promise<Reply | undefined> {
  if (!site.app.settings.openApi) return undefined;
  const { openApiDocument } = await import("../openapi/document.ts");
  return textReply(200, JSON.stringify(await openApiDocument(site, base), null, 2), "application/json");
}

/** An outer app's guards know only one spelling of a path, so they get to see the request again in that one. */
function toOwnSpelling({ path, match, base, search }: Visit): Response | undefined {
  if (!match) return undefined;
  let own = ownSpelling(path, match);
  const twin = twinSpelling(own, match);
  if (twin !== undefined && twin.length < own.length) own = twin;
  if (own === unescapedPath(path)) return undefined;
  return new Response(null, {
    status: 308,
    headers: { location: base + encodeURI(own).replaceAll("%25", "%") + search },
  });
}
