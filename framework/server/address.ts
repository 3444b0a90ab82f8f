// The one reading of a request's URL.
import type { PageEntry } from "../pages/description.ts";
import type { Arrival } from "../pages/exchange.ts";
import type { Site } from "../pages/site.ts";
import type { RouteMatch } from "../routing/router.ts";
import { spellingsOf } from "../routing/spellings.ts";
import { toPlainPath, toUrlPath } from "../routing/url-path.ts";
import type { Mount } from "./host.ts";
import { findFile, type FileFinder } from "./static-files.ts";

/** A base goes into links and cookies, so it may hold nothing that would end either. */
export const SAFE_PREFIX = /^(\/[\w.~%-]+)+$/;

export interface Places {
  readonly site: Site;
  readonly files: FileFinder;
  /** Vite's `base`, without its last slash. */
  readonly base: string;
}

/** Where a request is going: a file, a page, or nowhere. */
export class Address implements Arrival {
  readonly site: Site;
  readonly base: string;
  readonly path: string;
  readonly search: string;
  readonly isSecure: boolean;
  /** Whether the path lies outside Vite's `base`. */
  readonly isOutside: boolean = false;
  readonly file: string | undefined;
  readonly match: RouteMatch<PageEntry> | undefined;

  constructor({ url, headers, method }: Request, mount: Mount | undefined, { site, files, base }: Places) {
    const pathStart = url.indexOf("/", "https://".length);
    const fragmentStart = url.indexOf("#");
    const end = fragmentStart < 0 ? url.length : fragmentStart;
    const searchStart = url.indexOf("?", pathStart);
    const pathEnd = searchStart < 0 || searchStart > end ? end : searchStart;
    this.site = site;
    this.search = url.slice(pathEnd, end);
    this.path = url.slice(pathStart + (mount?.context ? mount.base.length : 0), pathEnd) || "/";
    this.base = mount?.base.replaceAll(";", "%3B") ?? "";
    this.isSecure = url.startsWith("https:");
    if (site.app.settings.trustProxy) {
      const scheme = headers.get("x-forwarded-proto");
      const prefix = headers.get("x-forwarded-prefix")?.replace(/\/$/, "");
      if (scheme) this.isSecure = scheme.toLowerCase().startsWith("https");
      if (prefix && SAFE_PREFIX.test(prefix)) this.base = prefix + this.base;
    }
    // An outer app or a proxy that gives the app a place has the last word.
    if (base !== "" && this.base === "") {
      this.base = base;
      this.isOutside = !`${this.path}/`.startsWith(`${base}/`);
      if (this.isOutside) return;
      this.path = this.path.slice(base.length) || "/";
    }
    this.file = method === "GET" || method === "HEAD" ? findFile(files, this.path) : undefined;
    this.match = this.file === undefined ? site.router.match(this.path) : undefined;
  }

  /** The same for every spelling of the path. */
  get ownPath(): string {
    return this.match ? spellingsOf(this.site.router, this.match)[0]! : toPlainPath(this.path);
  }

  /**
   * An outer app's guards know one spelling of a path. If the request has another, this is the URL under which they
   * get to see it again.
   */
  get ownUrl(): string | undefined {
    if (!this.match && this.file === undefined) return undefined;
    const own = this.ownPath.replace(/(?<=.)\/+$/, "");
    // Hono leaves the escapes of these marks as they are, so to its guards a%40b is not a@b.
    const hasHiddenMark = /%(2[46bc]|3[abd]|40)/i.test(this.path);
    if (own === toPlainPath(this.path) && !hasHiddenMark) return undefined;
    return this.base + toUrlPath(own) + this.search;
  }
}
