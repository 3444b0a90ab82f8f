import type { Source } from "../../model/request/entry.ts";

import type { FieldLocation } from "../../model/state/field-location.ts";
import type { Member, Declaration } from "../../model/shape/shape.ts";

/** A place that is being bound. */
export interface BindingTarget extends FieldLocation {
  readonly declaration: Declaration;
  /** The member that it is, or that it is an element of. */
  readonly member: Member;
  /** Where its input comes from; undefined for the form, the route and the query together. */
  readonly source: Source | undefined;
  /** The members that may be bound, if not all. */
  readonly include: readonly string[] | undefined;
}

/** "failed" has left an error. "absent" has left the place untouched. */
export type Outcome = "bound" | "failed" | "absent";

/** A place that nothing else is bound around: a property of the page, or a parameter. */
export function rootTarget(owner: object, at: unknown, member: Member, key: string, source?: Source): BindingTarget {
  return {
    owner,
    at,
    parent: undefined,
    step: key,
    declaration: member,
    member,
    source,
    include: member.notes.include,
  };
}

export function elementOf(
  parent: BindingTarget,
  declaration: Declaration,
  owner: object,
  at: unknown,
  step: string | number,
): BindingTarget {
  return {
    owner,
    at,
    parent,
    step,
    declaration,
    member: parent.member,
    source: parent.source,
    include: parent.include,
  };
}

/** The same place, under a key that is more than one step from its parent's, or less. */
export function renamed(target: BindingTarget, key: string): BindingTarget {
  return { ...target, parent: undefined, step: key };
}

/** Messages name the members of objects and pages, but not parameters or elements, as ASP.NET's do. */
export function isNamed({ declaration, member }: BindingTarget): boolean {
  return declaration === member && member.parent !== undefined;
}

/** Whether `@ValidateNever` covers a place, or anything around it. */
export function isNeverValidated({ member, parent }: Partial<BindingTarget>): boolean {
  return member?.notes.validateNever === true || (parent !== undefined && isNeverValidated(parent));
}
