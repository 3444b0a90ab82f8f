import type { Context } from "hono";
import type { Class } from "../class.ts";
import type { FormCollection } from "./form-collection.ts";

/** Gives out the app's services. */
export interface Services {
  /** The service registered for a class. */
  get<T>(service: Class<T>): T;
}

/**
 * Who is signed in. Add members of your own by interface merging.
 *
 * @example declare module "pagebind" { interface User { id: number } }
 */
export interface User {
  /** Unique among the app's users. */
  name: string;
  roles?: readonly string[];
}

/** The request that is being answered. */
export interface HttpContext {
  /** The standard request. Its body can be read again, unless it was multipart. */
  readonly request: Request;
  /** The posted form; empty if the body is something else. */
  readonly form: FormCollection;
  /** The query string. */
  readonly query: FormCollection;
  /** The values of the route's parameters. */
  readonly routeValues: Readonly<Record<string, string | undefined>>;
  /** Undefined for an anonymous visitor. */
  readonly user: User | undefined;
  /** The request's culture, such as "de-DE". */
  readonly culture: string;
  /**
   * A nonce for this answer. `{nonce}` stands for it in the Content-Security-Policy setting.
   *
   * @example <script nonce={this.httpContext.nonce}>...</script>
   */
  readonly nonce: string;
  /** Aborts when the client hangs up. */
  readonly signal: AbortSignal;
  /** The services of this request's scope. */
  readonly services: Services;
  /** Hono's context, for response headers, cookies, and what middleware has set. */
  readonly hono: Context;
  /**
   * The URL of a page, as `asp-page` writes it. An absolute one begins with the setting `origin`.
   *
   * @example httpContext.urlFor("/Account/Reset", { token }, { absolute: true })
   */
  urlFor(page: string, values?: Readonly<Record<string, unknown>>, options?: { absolute?: boolean }): string;
  /** Signs a user in. The cookie outlives the browser's session only if `persistent`. */
  signIn(user: User, options?: { persistent?: boolean }): void;
  /** Removes the sign-in cookie. */
  signOut(): void;
}
