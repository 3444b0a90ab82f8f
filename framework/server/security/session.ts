import type { User } from "../../model/request/http-context.ts";
import { LARGEST_COOKIE, type Cookies } from "../input/cookies.ts";
import type { Keyring } from "./keyring.ts";

export const USER_COOKIE = "pagebind.user";
const DEFAULT_MINUTES = 14 * 24 * 60;

/** What the cookie holds, as JSON. */
interface Ticket {
  readonly user: User;
  /** Milliseconds since 1970. */
  readonly expires: number;
  readonly persistent: boolean;
}

/** Who is signed in. */
export class Session {
  /** Null once it is known that there is none. */
  #ticket: Ticket | null | undefined;
  #user: User | undefined;
  #isKnown = false;
  /** Whether a sign-in library has had its say. */
  isDecided = false;

  constructor(
    private readonly keyring: Keyring,
    private readonly cookies: Cookies,
    private readonly minutes = DEFAULT_MINUTES,
  ) {}

  get user(): User | undefined {
    if (!this.#isKnown) [this.#user, this.#isKnown] = [this.#current()?.user, true];
    return this.#user;
  }

  /** Whether the answer may depend on who is signed in. */
  get wasSeen(): boolean {
    return this.#user !== undefined;
  }

  decide(user: User | null | undefined): void {
    // Tokens and kept work are tied to the name, so users without one would pass for each other.
    if (user && (typeof user.name !== "string" || user.name === ""))
      throw new Error("authentication.user gave a user with no name. Give each one a unique name, such as the id.");
    [this.#user, this.#isKnown, this.isDecided] = [user ?? undefined, true, true];
  }

  /** Renews a sign-in that is past half its time, so that it ends only for a user who is away. */
  slide(): void {
    const ticket = this.#isKnown ? undefined : this.#current();
    const period = this.minutes * 60_000;
    if (ticket && ticket.expires - Date.now() < period / 2) this.#write({ ...ticket, expires: Date.now() + period });
  }

  #current(): Ticket | null {
    if (this.#ticket !== undefined) return this.#ticket;
    const opened = this.keyring.open("sign-in", this.cookies.get(USER_COOKIE));
    const ticket = opened && (JSON.parse(opened.content.toString()) as Ticket);
    if (!ticket || ticket.expires <= Date.now()) return (this.#ticket = null);
    if (opened.stale) this.#write(ticket);
    return (this.#ticket = ticket);
  }

  #write(ticket: Ticket): void {
    const sealed = this.keyring.seal("sign-in", JSON.stringify(ticket));
    if (sealed.length > LARGEST_COOKIE) {
      throw new Error(
        `This user takes ${sealed.length} bytes, and a cookie holds ${LARGEST_COOKIE}. Sign in with fewer members.`,
      );
    }
    const seconds = ticket.persistent ? Math.ceil((ticket.expires - Date.now()) / 1000) : undefined;
    this.cookies.set(USER_COOKIE, sealed, seconds);
  }

  signIn(user: User, persistent = false): void {
    this.#write({ user, expires: Date.now() + this.minutes * 60_000, persistent });
    [this.#user, this.#isKnown] = [user, true];
  }

  signOut(): void {
    this.cookies.delete(USER_COOKIE);
    [this.#user, this.#isKnown] = [undefined, true];
  }
}
