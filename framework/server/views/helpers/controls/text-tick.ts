// A lone checkbox for a string, which holds "true" or "false" in any letter case.
import { string } from "../../../../model/values/scalars.ts";
import type { Field } from "../../fields/field.ts";
import type { View } from "../../view.ts";
import type { Element } from "../element.ts";
import { postedName, twinInput, type Control } from "./control.ts";
import { isDisabled, shownField, shownText } from "./shown.ts";

export function isTextTick({ written }: Element, { shape }: Field, type: string): boolean {
  return type === "checkbox" && shape === string && written.value === undefined;
}

export function textTick(element: Element, field: Field, control: Control, view: View): string {
  const stored = (field.value ?? null) as string | null;
  const isTrue = stored?.trim().toLowerCase() === "true";
  const box = `${control.open(field, view)} value="true"${element.defaults({ checked: isTrue || undefined })}>`;
  if (isDisabled(element, view)) return box + shownText(element, field, view, "", view.formCulture);
  const name = postedName(element, field);
  // Left unticked, it keeps whatever other text the field has, or its want of any.
  const mayKeep = stored ? stored !== "false" : field.declaration.optional && !field.member.notes.required;
  const keeps = mayKeep && !isTrue && !element.written.checked && view.scope.form?.isPost !== false;
  const shown = keeps ? shownField(name, { posted: ["false"], stored }, element) : "";
  return box + twinInput(name, "false", element, view) + shown;
}
