// A form may hold more than its handler is to see: a variant that is not chosen, or a member that does not apply.
import { emptyOf, fallbackOf, fillEmpty } from "../shape/fallback.ts";
import type { Member } from "../shape/shape.ts";
import { isStandIn } from "../shape/stand-in.ts";
import { sameValue } from "../values/value-text.ts";
import { putAt, valueAt, type FieldLocation } from "./field-location.ts";

export interface MemberLocation extends FieldLocation {
  readonly member: Member;
}

/** A member's value that the view shows, in place of the one that the handler sees. */
export interface SetAside {
  owner: object;
  readonly at: string;
  readonly value: unknown;
  /** What the handler was given for it. If the handler changes that, the view shows the change. */
  given?: { readonly value: unknown };
}

/** What a page's properties held before they were bound. */
export type Unbound = Readonly<Record<string, unknown>> | undefined;

export const heldAt = (owner: object, at: unknown): unknown => (isStandIn(owner, at) ? undefined : valueAt(owner, at));

/** Gives a function that makes the member what it is now, or removes it if it is not there. */
export function restorerOf(owner: object, at: string): () => void {
  const own = Object.getOwnPropertyDescriptor(owner, at);
  if (own && !own.enumerable) return () => Object.defineProperty(owner, at, own);
  const value = valueAt(owner, at);
  return at in owner ? () => putAt(owner, at, value) : () => Reflect.deleteProperty(owner, at);
}

/** Gives a member what it would hold had the request not mentioned it. */
export function reset({ owner, at, member }: MemberLocation, page: object, unbound: Unbound): void {
  const initial = owner === page ? unbound?.[member.name] : member.parent?.create()[member.name];
  if (initial !== undefined || member.hasDefault) putAt(owner, at, initial);
  else if (member.modelled) fillEmpty(owner, at, member);
  else if (member.omissible === "mapped") Reflect.deleteProperty(owner, at as string);
  else putAt(owner, at, member.optional ? emptyOf(member) : fallbackOf(member.shape));
}

/** Puts the values into the model, where a view's own loops find their rows. The function that it gives takes them out. */
export function bringBack(values: readonly SetAside[]): () => void {
  const restorers: (() => void)[] = [];
  for (const { owner, at, value, given } of values) {
    if (Object.isFrozen(owner) || (given && !sameValue(given.value, valueAt(owner, at)))) continue;
    restorers.push(restorerOf(owner, at));
    putAt(owner, at, value);
  }
  return () => restorers.reverse().forEach((restore) => restore());
}
