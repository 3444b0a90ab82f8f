import { randomBytes } from "node:crypto";
import type { Context } from "hono";
import type { Target } from "../binding/target.ts";
import type { Culture } from "../model/culture.ts";
import type { Entry } from "../model/entry.ts";
import { collectionOf, type FormCollection } from "../model/form-collection.ts";
import type { HttpContext, Services, User } from "../model/http-context.ts";
import { Ledger } from "../model/model-state.ts";
import type { RowCommand } from "../model/row-command.ts";
import type { BodySource } from "../request/body.ts";
import { Cookies } from "../request/cookies.ts";
import { Sent } from "../request/sent.ts";
import { readUrlEncoded } from "../request/urlencoded.ts";
import { linkTo, type LinkValues } from "../routing/links.ts";
import type { RouteValues } from "../routing/match.ts";
import type { RouteMatch } from "../routing/router.ts";
import { Visitor } from "../security/antiforgery.ts";
import { Session } from "../security/session.ts";
import { CookieTempData } from "../security/temp-data.ts";
import type { Scope } from "../services/scope.ts";
import type { App } from "./app.ts";
import type { PageEntry } from "./description.ts";
import type { PageModel, ViewData } from "./page-model.ts";
import type { HandlerPlan, PagePlan } from "./plan.ts";
import type { Site } from "./site.ts";

/** Where a request is going, as far as the server has worked out. */
export interface Arrival {
  readonly site: Site;
  /** The path that the app is mounted at; empty at the root. */
  readonly base: string;
  /** The path under `base`. */
  readonly path: string;
  /** The query, with its "?". */
  readonly search: string;
  readonly isSecure: boolean;
  readonly match: RouteMatch<PageEntry> | undefined;
}

const NO_VALUES: RouteValues = Object.freeze(Object.create(null));

/** One request and its answer. All of a request's state is here, and nothing of it anywhere else. */
export class Exchange {
  readonly app: App;
  readonly method: string;
  readonly cookies: Cookies;
  readonly session: Session;
  readonly visitor: Visitor;
  readonly tempData: CookieTempData;
  readonly services: Scope;
  readonly routeValues: RouteValues;
  readonly ledger = new Ledger();
  readonly viewData: ViewData = {};
  readonly httpContext: HttpContext = new RequestContext(this);
  // The stages fill these in, in this order.
  plan!: PagePlan;
  sent!: Sent;
  handler!: HandlerPlan;
  page!: PageModel;
  rowCommand: RowCommand | undefined;
  targets: readonly Target[] = [];
  /** Whether the answer is the whole page. */
  showsPage = false;
  /** Whether app code has had the chance to set headers on Hono's context. */
  usesHono = false;
  #nonce: string | undefined;

  constructor(
    readonly hono: Context,
    readonly arrival: Arrival,
    readonly bodySource: BodySource,
    /** The exchange that this one shows a status page for. */
    earlier?: Exchange,
  ) {
    const { app } = arrival.site;
    const { keyring } = app;
    this.app = app;
    this.method = hono.req.method;
    this.routeValues = arrival.match?.values ?? NO_VALUES;
    const scope = { path: arrival.base || "/", secure: arrival.isSecure };
    this.cookies = earlier?.cookies ?? new Cookies(hono.req.raw.headers, scope);
    this.session = earlier?.session ?? new Session(keyring, this.cookies, app.authentication.expireMinutes);
    this.visitor = earlier?.visitor ?? new Visitor(keyring, this.cookies, this.session);
    this.tempData = earlier?.tempData ?? new CookieTempData({ keyring, cookies: this.cookies });
    this.services = app.services.child();
  }

  /** Reads what the URL and the headers say. */
  begin(plan: PagePlan, search = this.arrival.search): void {
    const { cultures, limits } = this.app;
    const { headers } = this.hono.req.raw;
    const query =
      search.length > 1
        ? readUrlEncoded(Buffer.from(search.slice(1)), "query", cultures.default.invariant, limits)
        : [];
    const culture = cultures.varies
      ? cultures.choose(firstText(query, "culture"), this.cookies, headers)
      : cultures.default;
    const route: Entry[] = [];
    for (const key in this.routeValues)
      route.push({ key, text: this.routeValues[key]!, source: "route", culture: culture.invariant });
    this.plan = plan;
    this.sent = new Sent(headers, route, query, culture, limits);
  }

  /** Under Hono's secureHeaders with its NONCE, the policy is that middleware's, and so is the nonce. */
  get nonce(): string {
    return (this.#nonce ??= this.hono.get("secureHeadersNonce") ?? randomBytes(16).toString("base64"));
  }

  /** For pagebind's own tags, which carry none unless a policy may ask for it. */
  get nonceIfUsed(): string | undefined {
    const isUsed = this.app.headers.usesNonce || this.#nonce || this.hono.get("secureHeadersNonce");
    return isUsed ? this.nonce : undefined;
  }

  get culture(): Culture {
    return this.sent.culture;
  }

  /** Empty for the default handler. */
  get handlerName(): string {
    return firstText(this.sent.route, "handler") ?? firstText(this.sent.query, "handler") ?? "";
  }

  link(page: string | undefined, values: LinkValues): string {
    const { base, site } = this.arrival;
    return base + linkTo(site.router, { name: this.plan.entry.name, values: this.routeValues }, page, values);
  }
}

export function firstText(entries: readonly Entry[], name: string): string | undefined {
  return entries.find(({ key }) => key.length === name.length && key.toLowerCase() === name)?.text;
}

/** The part of an exchange that app code sees. Each member costs nothing until it is asked for. */
class RequestContext implements HttpContext {
  readonly #exchange: Exchange;
  #request?: Request;
  #form?: { of: readonly Entry[]; collection: FormCollection };
  #query?: FormCollection;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get request(): Request {
    const { raw } = this.#exchange.hono.req;
    const body = this.#exchange.sent.bytes as Uint8Array<ArrayBuffer> | undefined;
    const { url, method, headers } = raw;
    return body ? (this.#request ??= new Request(url, { method, headers, body, signal: raw.signal })) : raw;
  }

  get form(): FormCollection {
    const { form } = this.#exchange.sent;
    if (this.#form?.of !== form) this.#form = { of: form, collection: collectionOf(form) };
    return this.#form.collection;
  }

  get query(): FormCollection {
    return (this.#query ??= collectionOf(this.#exchange.sent.query));
  }

  get routeValues(): RouteValues {
    return this.#exchange.routeValues;
  }

  get user(): User | undefined {
    return this.#exchange.session.user;
  }

  get culture(): string {
    return this.#exchange.culture.name;
  }

  get nonce(): string {
    return this.#exchange.nonce;
  }

  get signal(): AbortSignal {
    return this.#exchange.hono.req.raw.signal;
  }

  get services(): Services {
    return this.#exchange.services;
  }

  get hono(): Context {
    this.#exchange.usesHono = true;
    return this.#exchange.hono;
  }

  signIn(user: User, options?: { persistent?: boolean }): void {
    this.#exchange.session.signIn(user, options?.persistent);
  }

  signOut(): void {
    this.#exchange.session.signOut();
  }
}
