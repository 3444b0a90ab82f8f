import { boolean } from "../../../../model/values/scalars.ts";
import type { Field } from "../../fields/field.ts";
import { scalarOf } from "../../fields/field-text.ts";

export type ControlKind = "input" | "hidden" | "checkbox" | "select" | "group";

/** The control that suits a field. An input's own type follows from the field. */
export function controlKindOf(field: Field): ControlKind {
  const { shape, declaration, member } = field;
  const { dataType, choices, binder, required } = member.notes;
  if (dataType === "hidden") return "hidden";
  if (choices ?? (!binder && scalarOf(field)?.choices))
    return shape.kind === "list" && !shape.tuple ? "group" : "select";
  if (shape !== boolean) return "input";
  // A box cannot say "no answer".
  return declaration.optional && !required && !declaration.modelled ? "select" : "checkbox";
}
