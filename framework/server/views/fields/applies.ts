import { fallbackOf } from "../../../model/shape/fallback.ts";
import type { MemberSet } from "../../conditions/hidden.ts";
import type { Field } from "./field.ts";

/** The object that the field's member is of. Where that is not there, a new one stands for it, as it will once it is filled in. */
export function ownerOf(field: Field): unknown {
  const { parent, declaration, member } = field;
  return declaration === member ? (parent!.value ?? fallbackOf(parent!.shape)) : ownerOf(parent!);
}

/** Whether the `@When` of the field holds, and that of everything around it. */
export function applies(field: Field, hidden: MemberSet | undefined): boolean {
  if (!field.plan.isConditional) return true;
  const { parent, declaration, member } = field;
  if (!applies(parent!, hidden)) return false;
  if (declaration !== member || !member.notes.when) return true;
  const isDecided = hidden && parent!.value;
  return isDecided ? !hidden.has(parent!.value, member.name) : Boolean(member.notes.when(ownerOf(field)));
}
