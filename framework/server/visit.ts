import type { IncomingMessage, ServerResponse } from "node:http";
import type { Context } from "hono";
import type { PageEntry } from "../pages/description.ts";
import type { Arrival } from "../pages/exchange.ts";
import type { Site } from "../pages/site.ts";
import type { RouteMatch } from "../routing/router.ts";

export interface NodeBindings {
  readonly incoming?: IncomingMessage;
  readonly outgoing?: ServerResponse;
}

/** The Hono app that pagebind's is mounted in. */
export interface Mount {
  readonly base: string;
  readonly context?: Context;
}

export const SAFE_PREFIX = /^(\/[\w.~%-]+)+$/;

/** A request that has been routed. It is Hono's `env`, so it keeps Node's bindings where middleware looks for them. */
export class Visit implements Arrival, NodeBindings {
  readonly incoming: IncomingMessage | undefined;
  readonly outgoing: ServerResponse | undefined;
  readonly base: string;
  readonly path: string;
  readonly search: string;
  readonly isSecure: boolean;
  readonly match: RouteMatch<PageEntry> | undefined;

  constructor(
    readonly site: Site,
    { url, headers }: Request,
    bindings: NodeBindings | undefined,
    readonly mount?: Mount,
  ) {
    this.incoming = bindings?.incoming;
    this.outgoing = bindings?.outgoing;
    const pathStart = url.indexOf("/", "https://".length);
    const fragmentStart = url.indexOf("#");
    const end = fragmentStart < 0 ? url.length : fragmentStart;
    const searchStart = url.indexOf("?", pathStart);
    const pathEnd = searchStart < 0 || searchStart > end ? end : searchStart;
    this.search = url.slice(pathEnd, end);
    // Hono's route() leaves the base in the URL, and its mount() takes it out.
    this.path = url.slice(pathStart + (mount?.context ? mount.base.length : 0), pathEnd) || "/";
    this.base = mount?.base ?? "";
    this.isSecure = url.startsWith("https:");
    if (site.app.settings.trustProxy) {
      const [scheme, prefix] = [
        headers.get("x-forwarded-proto"),
        headers.get("x-forwarded-prefix")?.replace(/\/$/, ""),
      ];
      if (scheme) this.isSecure = scheme.toLowerCase().startsWith("https");
      if (prefix && SAFE_PREFIX.test(prefix)) this.base = prefix + this.base;
    }
    this.match = site.router.match(this.path);
  }
}
