// A form may hold more than its handler is to see: the fields of a variant that is not chosen, say.
import { putAt, valueAt } from "./field-location.ts";

/** A member's value that the view shows, in place of the one that the handler sees. */
export interface SetAside {
  owner: object;
  readonly at: string;
  readonly value: unknown;
}

/** Gives a function that makes the member what it is now, or removes it if it is not there. */
export function restorerOf(owner: object, at: string): () => void {
  const value = valueAt(owner, at);
  return at in owner ? () => putAt(owner, at, value) : () => Reflect.deleteProperty(owner, at);
}

/** Puts the values into the model, where a view's own loops find their rows. The function that it gives takes them out. */
export function bringBack(values: readonly SetAside[]): () => void {
  const restorers: (() => void)[] = [];
  for (const { owner, at, value } of values) {
    if (Object.isFrozen(owner)) continue;
    restorers.push(restorerOf(owner, at));
    putAt(owner, at, value);
  }
  return () => restorers.reverse().forEach((restore) => restore());
}
