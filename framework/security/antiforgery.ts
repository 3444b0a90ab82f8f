import { randomBytes } from "node:crypto";
import type { User } from "../model/http-context.ts";
import { Refusal } from "../model/limits.ts";
import type { Cookies } from "../request/cookies.ts";
import type { Sent } from "../request/sent.ts";
import type { Keyring } from "./keyring.ts";

export const TOKEN_FIELD = "__RequestVerificationToken";
const TOKEN_HEADER = "RequestVerificationToken";
const COOKIE = "pagebind.antiforgery";

/** The browser at the other end, known by a random cookie and by who is signed in there. */
export class Visitor {
  #id: string | undefined;
  #token: string | undefined;

  constructor(
    private readonly keyring: Keyring,
    private readonly cookies: Cookies,
    private readonly session: { readonly user: User | undefined },
  ) {}

  /** Gives the browser its cookie if it has none. The user is part of it, so that a planted cookie is of no use. */
  get identity(): string {
    this.#id ??= this.cookies.get(COOKIE);
    if (!this.#id) this.cookies.set(COOKIE, (this.#id = `v1.${randomBytes(16).toString("base64url")}`));
    return `${this.#id};${this.session.user?.name ?? ""}`;
  }

  get token(): string {
    return (this.#token ??= this.keyring.sign("antiforgery", this.identity));
  }

  /** Whether the answer holds a token. */
  get hasToken(): boolean {
    return this.#token !== undefined;
  }

  checkToken(sent: Sent): void {
    const token = sent.headers.get(TOKEN_HEADER) ?? sent.field(TOKEN_FIELD);
    if (!token)
      throw refusal(`it has no token. Post a pagebind form, or send its ${TOKEN_FIELD} as the header ${TOKEN_HEADER}`);
    if (!this.cookies.get(COOKIE))
      throw refusal("its token came without the cookie. Allow cookies, and reload the form");
    if (!this.keyring.verify("antiforgery", this.identity, token)) {
      throw refusal("its token was made for another browser, user or secret. Reload the form");
    }
  }
}

function refusal(reason: string): Refusal {
  return new Refusal(400, `The antiforgery check refused this request: ${reason}.`);
}

/** Judges by the headers alone, before the body is read. Throws for another site's request. */
export function needsToken(headers: Headers, isApi: boolean): boolean {
  const site = headers.get("sec-fetch-site");
  if (site === "cross-site") throw refusal("another site sent it. To allow that, use @IgnoreAntiforgeryToken");
  // Only a browser can be tricked into a request, and a browser says where an unsafe one comes from.
  const isProgram = isApi && site === null && !headers.has("origin");
  return site !== "same-origin" && !isProgram;
}
