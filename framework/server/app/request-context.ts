import type { Context } from "hono";
import type { Entry } from "../../model/request/entry.ts";
import { collectionOf, type FormCollection } from "../../model/request/form-collection.ts";
import type { HttpContext, Services, User } from "../../model/request/http-context.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { Address } from "../routing/address.ts";
import { linkTo, type LinkValues } from "../routing/links.ts";
import type { RouteValues } from "../routing/match.ts";
import type { Session } from "../security/session.ts";
import type { Site } from "./site.ts";

interface RequestParts {
  readonly hono: Context;
  readonly site: Site;
  readonly address: Address;
  readonly input: RequestInput;
  readonly routeValues: RouteValues;
  readonly session: Session;
  readonly services: Services;
  readonly nonce: string;
  usesHono: boolean;
}

/** The part of a request that app code sees. Each member costs nothing until it is asked for. */
export class RequestContext implements HttpContext {
  readonly #request: RequestParts;
  #withBody?: Request;
  #form?: { of: readonly Entry[]; collection: FormCollection };
  #query?: FormCollection;

  constructor(request: RequestParts) {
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
    const { site, address, routeValues } = this.#request;
    const from = { name: address.match?.page.name ?? "/", values: routeValues };
    const url = address.base + linkTo(site.router, from, page, values);
    if (!options?.absolute) return url;
    if (site.app.origin) return site.app.origin + url;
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
