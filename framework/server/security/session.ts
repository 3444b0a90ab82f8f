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

/** Who is signed in. The cookie is opened only when someone asks. */
export class Session {
  #user: User | undefined;
  #isKnown = false;

  constructor(
    private readonly keyring: Keyring,
    private readonly cookies: Cookies,
    private readonly minutes = DEFAULT_MINUTES,
  ) {}

  get user(): User | undefined {
    if (!this.#isKnown) [this.#user, this.#isKnown] = [this.#read(), true];
    return this.#user;
  }

  /** Whether the answer may depend on who is signed in. */
  get wasSeen(): boolean {
    return this.#user !== undefined;
  }

  #read(): User | undefined {
    const opened = this.keyring.open("sign-in", this.cookies.get(USER_COOKIE));
    if (!opened) return undefined;
    const ticket = JSON.parse(opened.content.toString()) as Ticket;
    if (ticket.expires <= Date.now()) return undefined;
    if (opened.stale) this.#write(ticket);
    return ticket.user;
  }

  #write(ticket: Ticket): void {
    const sealed = this.keyring.seal("sign-in", JSON.stringify(ticket));
    if (sealed.length > LARGEST_COOKIE) {
      throw new Error(
        `This user takes ${sealed.length} bytes, and a cookie holds ${LARGEST_COOKIE}. Sign in with fewer members.`,
      );
    }
    this.cookies.set(
      USER_COOKIE,
      sealed,
      ticket.persistent ? Math.ceil((ticket.expires - Date.now()) / 1000) : undefined,
    );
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
