// Before Node 24, promises carry no async context until an AsyncLocalStorage is first used. The requests of the turn in
// which that happens would share one, and each would see what `enterWith` had set in another.
import { AsyncLocalStorage } from "node:async_hooks";

const storage = new AsyncLocalStorage<true>();

/** Makes contexts follow promises from the first request on. That slows every promise down, so it is not always done. */
export function inOwnContext<Args extends unknown[], Result>(
  listener: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => storage.run(true, listener, ...args);
}
