import { fallbackOf } from "../../../model/shape/fallback.ts";
import type { Conditions } from "../../conditions/conditions.ts";
import type { Field } from "./field.ts";

/** The object that the field's member is of. Where that is not there, a new one stands for it, as it will once it is filled in. */
export function ownerOf(field: Field): unknown {
  const { parent, declaration, member } = field;
  return declaration === member ? (parent!.value ?? fallbackOf(parent!.shape)) : ownerOf(parent!);
}

/** Whether the `@When` of the field holds, and that of everything around it. */
export function applies(field: Field, conditions: Conditions | undefined): boolean {
  if (!field.plan.isConditional) return true;
  const { parent, declaration, member } = field;
  if (!applies(parent!, conditions)) return false;
  return (
    declaration !== member || !member.notes.when || !conditions!.hides(parent!.shape, ownerOf(field) as object, member)
  );
}
