import { Outage } from "../model/request/outage.ts";
import { CONNECT_SECONDS } from "./connection.ts";

const WAITED_TOO_LONG =
  `A query waited ${CONNECT_SECONDS} s for a connection that a transaction of this process is using. ` +
  "Keep slow work, such as a request to another server, out of transactions. " +
  "Inside startTransaction() or connection(), query through the object that it gives.";

/** Lets the users of one connection take turns, in the order in which they asked. */
export class Mutex {
  #isLocked = false;
  readonly #waiting = new Set<() => void>();

  async lock(): Promise<void> {
    if (!this.#isLocked) {
      this.#isLocked = true;
      return;
    }
    const isLocked = await new Promise<boolean>((resolve) => {
      const timer = setTimeout(() => settle(false), CONNECT_SECONDS * 1000);
      const settle = (hasTurn = true) => {
        clearTimeout(timer);
        this.#waiting.delete(settle);
        resolve(hasTurn);
      };
      this.#waiting.add(settle);
    });
    if (!isLocked) throw new Outage(WAITED_TOO_LONG);
  }

  unlock(): void {
    const [next] = this.#waiting;
    if (next) next();
    else this.#isLocked = false;
  }
}
