import type { Source } from "../model/entry.ts";
import type { Place } from "../model/place.ts";
import type { Member, Slot } from "../model/shape.ts";

/** A place that is being bound. */
export interface Target extends Place {
  readonly slot: Slot;
  readonly key: string;
  /** The member that it is, or that it is an element of. */
  readonly member: Member;
  /** Where its input comes from; undefined for the form, the route and the query together. */
  readonly source: Source | undefined;
  /** The members that may be bound, if not all. */
  readonly include: readonly string[] | undefined;
}

/** "failed" has left an error. "absent" has left the place untouched. */
export type Outcome = "bound" | "failed" | "absent";

export function elementOf(parent: Target, slot: Slot, owner: object, at: unknown, key: string): Target {
  return { owner, at, slot, key, member: parent.member, source: parent.source, include: parent.include };
}

/** Messages name the members of objects and pages, but not parameters or elements, as ASP.NET's do. */
export function isNamed({ slot, member }: Target): boolean {
  return slot === member && member.parent !== undefined;
}
