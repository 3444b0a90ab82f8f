import { randomBytes } from "node:crypto";
import { TOKEN_FIELD } from "../../model/markup/reserved-names.ts";
import type { User } from "../../model/request/http-context.ts";
import { Refusal } from "../../model/request/limits.ts";
import type { Cookies } from "../input/cookies.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { Keyring } from "./keyring.ts";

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

  /** Gives the browser its cookie if it has none. */
  get browser(): string {
    this.#id ??= this.cookies.get(COOKIE);
    if (!this.#id) this.cookies.set(COOKIE, (this.#id = `v1.${randomBytes(16).toString("base64url")}`));
    return this.#id;
  }

  /** Whether the browser has been given a form before. */
  get isKnown(): boolean {
    return Boolean(this.cookies.get(COOKIE));
  }

  /** Empty if nobody is signed in. */
  get userName(): string {
    return this.session.user?.name ?? "";
  }

  /** The user is part of it, so that a planted cookie is of no use. */
  get identity(): string {
    return `${this.browser};${this.userName}`;
  }

  /** A stored format. A user's token is "v2.", their name in base64url, "." and the signature; anyone else's is the signature. */
  get token(): string {
    if (this.#token !== undefined) return this.#token;
    const signature = this.keyring.sign("antiforgery", this.identity);
    const { userName } = this;
    return (this.#token = userName ? `v2.${Buffer.from(userName).toString("base64url")}.${signature}` : signature);
  }

  /** The name of the user whom this browser was given the token for, signed in still or not. Undefined if it is forged. */
  ownerOf(token: string): string | undefined {
    const [, encoded, signature = token] = /^v2\.([\w-]+)\.(.*)$/.exec(token) ?? [];
    const names =
      encoded === undefined ? [this.userName.toWellFormed(), ""] : [Buffer.from(encoded, "base64url").toString()];
    return names.find((name) => this.keyring.verify("antiforgery", `${this.browser};${name}`, signature));
  }

  /** Whether the answer holds a token. */
  get hasToken(): boolean {
    return this.#token !== undefined;
  }

  checkToken(token: string | undefined): void {
    if (!token)
      throw refusal(`it has no token. Post a pagebind form, or send its ${TOKEN_FIELD} as the header ${TOKEN_HEADER}`);
    if (!this.isKnown) throw refusal("its token came without the cookie. Allow cookies, and reload the form");
    if (this.ownerOf(token) !== this.userName.toWellFormed()) {
      throw refusal("its token was made for another browser, user or secret. Reload the form");
    }
  }
}

function refusal(reason: string): Refusal {
  return new Refusal(400, `The antiforgery check refused this request: ${reason}.`);
}

/** How a handler is guarded. An API may be called by programs too. */
interface Guarded {
  readonly antiforgery: "page" | "api" | "off";
}

/** Judges by the headers alone, so that nothing of another site's body is read. */
export function refuseOtherSites({ antiforgery }: Guarded, { headers }: { headers: Headers }): void {
  if (antiforgery !== "off" && headers.get("sec-fetch-site") === "cross-site")
    throw refusal("another site sent it. To allow that, use @IgnoreAntiforgeryToken");
}

/** A request that the browser does not vouch for needs a token. */
export function checkToken({ antiforgery }: Guarded, { visitor }: { visitor: Visitor }, input: RequestInput): void {
  if (antiforgery === "off") return;
  const { headers } = input;
  const site = headers.get("sec-fetch-site");
  // Only a browser can be tricked into a request, and a browser says where an unsafe one comes from.
  const isProgram = antiforgery === "api" && site === null && !headers.has("origin");
  if (site !== "same-origin" && !isProgram) visitor.checkToken(headers.get(TOKEN_HEADER) ?? input.field(TOKEN_FIELD));
}
