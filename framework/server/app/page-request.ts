import { randomBytes } from "node:crypto";
import type { Context } from "hono";
import type { Entry } from "../../model/request/entry.ts";
import { collectionOf, type FormCollection } from "../../model/request/form-collection.ts";
import type { HttpContext, Services, User } from "../../model/request/http-context.ts";
import type { BodySource } from "../input/body-source.ts";
import { Cookies } from "../input/cookies.ts";
import { firstText, readUrl } from "../input/read-url.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { UploadFolder } from "../input/upload-folder.ts";
import type { Address } from "../routing/address.ts";
import { linkTo, type LinkValues } from "../routing/links.ts";
import type { RouteValues } from "../routing/match.ts";
import { Visitor } from "../security/antiforgery.ts";
import { Session } from "../security/session.ts";
import { CookieTempData } from "../security/temp-data.ts";
import type { Scope } from "../services/scope.ts";
import type { App } from "./app.ts";
import type { PageEntry } from "./description.ts";
import type { Site } from "./site.ts";

const NO_VALUES: RouteValues = Object.freeze(Object.create(null));
const PURPOSE_HEADERS = ["sec-purpose", "purpose", "x-purpose", "x-moz", "x-sec-purpose"];

/** One request: where it is going, who sent it, and what must be let go when it ends. */
export class PageRequest {
  readonly app: App;
  readonly method: string;
  readonly routeValues: RouteValues;
  readonly cookies: Cookies;
  readonly session: Session;
  readonly visitor: Visitor;
  readonly tempData: CookieTempData;
  readonly services: Scope;
  readonly httpContext: HttpContext = new RequestContext(this);
  /** Whether app code has had the chance to set headers on Hono's context. */
  usesHono: boolean;
  readonly #search: string;
  #input: RequestInput | undefined;
  #uploads: UploadFolder | undefined;
  #nonce: string | undefined;

  /** With `failed`, it asks for that request's status page: as a GET that carries nothing but the same cookies. */
  constructor(
    readonly hono: Context,
    readonly site: Site,
    readonly address: Address<PageEntry>,
    readonly bodySource: BodySource,
    failed?: PageRequest,
  ) {
    const { keyring, authentication, services } = (this.app = site.app);
    const scope = { path: address.base || "/", secure: address.isSecure };
    this.method = failed ? "GET" : hono.req.method;
    this.#search = failed ? "" : address.search;
    this.routeValues = address.match?.values ?? NO_VALUES;
    this.cookies = failed?.cookies ?? new Cookies(this.headers, scope);
    this.session = failed?.session ?? new Session(keyring, this.cookies, authentication.expireMinutes);
    this.visitor = failed?.visitor ?? new Visitor(keyring, this.cookies, this.session);
    this.tempData = failed?.tempData ?? new CookieTempData({ keyring, cookies: this.cookies });
    this.services = services.child();
    this.usesHono = failed?.usesHono ?? false;
  }

  get headers(): Headers {
    return this.hono.req.raw.headers;
  }

  /** What `httpContext` shows of the request: the URL, and from the page's making on the body too. */
  get input(): RequestInput {
    return (this.#input ??= readUrl(this.#search, this, this.app));
  }

  set input(whole: RequestInput) {
    this.#input = whole;
  }

  /** Whether the answer may depend on the culture that the request asks for. */
  get hasChosenCulture(): boolean {
    return this.app.cultures.varies && this.#input !== undefined;
  }

  /** Whether the user may never see the answer, which must then use nothing up. */
  get isPrefetch(): boolean {
    const purposes = PURPOSE_HEADERS.map((name) => this.headers.get(name) ?? "");
    return this.hono.req.method === "HEAD" || purposes.some((purpose) => /prefetch|prerender|preview/i.test(purpose));
  }

  /** Empty for the default handler. */
  get handlerName(): string {
    return firstText(this.input.route, "handler") ?? firstText(this.input.query, "handler") ?? "";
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

  /** The URL of a page, as a link on the page `from` would have it. */
  link(from: Pick<PageEntry, "name">, page: string | undefined, values: LinkValues): string {
    return this.address.base + linkTo(this.site.router, { name: from.name, values: this.routeValues }, page, values);
  }

  uploadFolder(): UploadFolder {
    return (this.#uploads ??= this.app.host.newUploadFolder());
  }

  get uploadFailure(): Error | undefined {
    return this.#uploads?.failure;
  }

  logError(error: unknown): void {
    this.app.logger.error(error, { method: this.hono.req.method, page: this.address.match?.page.name });
  }

  get needsRelease(): boolean {
    return this.#uploads !== undefined || this.services.needsDisposal;
  }

  /** Removes its uploads, and disposes of its services. */
  async release(): Promise<void> {
    const log = (error: unknown) => this.app.logger.error(error);
    await this.#uploads?.remove().catch(log);
    await this.services.dispose(log);
  }
}

/** The part of a request that app code sees. Each member costs nothing until it is asked for. */
class RequestContext implements HttpContext {
  readonly #request: PageRequest;
  #withBody?: Request;
  #form?: { of: readonly Entry[]; collection: FormCollection };
  #query?: FormCollection;

  constructor(request: PageRequest) {
    this.#request = request;
  }

  get request(): Request {
    const { raw } = this.#request.hono.req;
    const body = this.#request.input.body?.bytes as Uint8Array<ArrayBuffer> | undefined;
    const { url, method, headers } = raw;
    return body ? (this.#withBody ??= new Request(url, { method, headers, body, signal: raw.signal })) : raw;
  }

  get form(): FormCollection {
    const { form } = this.#request.input;
    if (this.#form?.of !== form) this.#form = { of: form, collection: collectionOf(form) };
    return this.#form.collection;
  }

  get query(): FormCollection {
    return (this.#query ??= collectionOf(this.#request.input.query));
  }

  get routeValues(): RouteValues {
    return this.#request.routeValues;
  }

  get user(): User | undefined {
    return this.#request.session.user;
  }

  get culture(): string {
    return this.#request.input.culture.name;
  }

  get nonce(): string {
    return this.#request.nonce;
  }

  get signal(): AbortSignal {
    return this.#request.hono.req.raw.signal;
  }

  get services(): Services {
    return this.#request.services;
  }

  get hono(): Context {
    this.#request.usesHono = true;
    return this.#request.hono;
  }

  urlFor(page: string, values: LinkValues = {}, options?: { absolute?: boolean }): string {
    const { app, address } = this.#request;
    const url = this.#request.link(address.match?.page ?? { name: "/" }, page, values);
    if (!options?.absolute) return url;
    if (app.origin) return app.origin + url;
    throw new Error(
      `An absolute URL needs the site's address, and anyone can forge a request's Host. ` +
        `In _app.ts, set origin: "https://example.com".`,
    );
  }

  signIn(user: User, options?: { persistent?: boolean }): void {
    this.#request.session.signIn(user, options?.persistent);
  }

  signOut(): void {
    this.#request.session.signOut();
  }
}
