// The one reading of a request's URL.
import { findFile, type FileFinder, type StaticFile } from "./files.ts";
import type { Routable, RouteMatch, Router } from "./router.ts";
import { spellingsOf } from "./spellings.ts";
import { toPlainPath, toUrlPath } from "./url-path.ts";

/** A base goes into links and cookies, so it may hold nothing that would end either. */
export const SAFE_PREFIX = /^(\/[\w.~%-]+)+$/;

/** Where a request is going: a file, a page, or nowhere. */
export interface Address<Page extends Routable = Routable> {
  /** The path that the app is mounted at; empty at the root. */
  readonly base: string;
  /** The path under `base`. */
  readonly path: string;
  /** The query, with its "?". */
  readonly search: string;
  readonly isSecure: boolean;
  /** Whether the path lies outside Vite's `base`. */
  readonly isOutside: boolean;
  readonly file: StaticFile | undefined;
  readonly match: RouteMatch<Page> | undefined;
}

/** What an app serves, and where. */
export interface Routes<Page extends Routable> {
  readonly router: Router<Page>;
  readonly files: FileFinder;
  /** Vite's `base`, without its last slash. */
  readonly base: string;
  readonly trustsProxy: boolean;
}

/** The place that an outer app gives this one. */
export interface MountPoint {
  readonly base: string;
  /** Hono's `route()` leaves the base in the URL, and `mount()` takes it out. */
  readonly isInUrl: boolean;
}

export function readAddress<Page extends Routable>(
  { url, headers, method }: Request,
  mount: MountPoint | undefined,
  routes: Routes<Page>,
): Address<Page> {
  const pathStart = url.indexOf("/", "https://".length);
  const fragmentStart = url.indexOf("#");
  const end = fragmentStart < 0 ? url.length : fragmentStart;
  const searchStart = url.indexOf("?", pathStart);
  const pathEnd = searchStart < 0 || searchStart > end ? end : searchStart;
  const search = url.slice(pathEnd, end);
  let path = url.slice(pathStart + (mount?.isInUrl ? mount.base.length : 0), pathEnd) || "/";
  let base = mount?.base.replaceAll(";", "%3B") ?? "";
  let isSecure = url.startsWith("https:");
  if (routes.trustsProxy) {
    const scheme = headers.get("x-forwarded-proto");
    const prefix = headers.get("x-forwarded-prefix")?.replace(/\/$/, "");
    if (scheme) isSecure = scheme.toLowerCase().startsWith("https");
    if (prefix && SAFE_PREFIX.test(prefix)) base = prefix + base;
  }
  // An outer app or a proxy that gives the app a place has the last word.
  if (routes.base !== "" && base === "") {
    base = routes.base;
    if (!`${path}/`.startsWith(`${base}/`))
      return { base, path, search, isSecure, isOutside: true, file: undefined, match: undefined };
    path = path.slice(base.length) || "/";
  }
  const file = method === "GET" || method === "HEAD" ? findFile(routes.files, path) : undefined;
  return { base, path, search, isSecure, isOutside: false, file, match: file ? undefined : routes.router.match(path) };
}

/** The same for every spelling of the path. */
export function ownPath({ match, path }: Address, router: Router<Routable>): string {
  return match ? spellingsOf(router, match)[0]! : toPlainPath(path);
}

/**
 * An outer app's guards know one spelling of a path. If the request has another, this is the URL under which they
 * get to see it again.
 */
export function ownUrl(address: Address, router: Router<Routable>): string | undefined {
  const { match, file, base, path, search } = address;
  if (!match && !file) return undefined;
  const own = ownPath(address, router).replace(/(?<=.)\/+$/, "");
  // Hono leaves the escapes of these marks as they are, so to its guards a%40b is not a@b.
  const hasHiddenMark = /%(2[46bc]|3[abd]|40)/i.test(path);
  return own === toPlainPath(path) && !hasHiddenMark ? undefined : base + toUrlPath(own) + search;
}
