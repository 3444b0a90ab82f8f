import { controlText, dependsOnCulture } from "../fields/field-text.ts";
import { referenceTo, resolve, type AspFor } from "../fields/reference.ts";
import { currentView } from "../view.ts";
import { controlFormat, wantedFormat } from "./control-format.ts";

/** What a control of your own needs to know. */
export interface FieldState<T = unknown> {
  /** The name to post under. */
  readonly name: string;
  /** The id that `<label asp-for>` points to. */
  readonly id: string;
  /** The text of its label. */
  readonly label: string;
  /** What was typed, or else the value as a text box would show it. */
  readonly text: string;
  /** Its messages; empty if it is valid. */
  readonly errors: readonly string[];
  /** The value in the model. */
  readonly value: T | undefined;
}

/**
 * Looks up the field that a component was given as `asp-for`.
 *
 * @example const { name, id, text } = useField(props["asp-for"]);
 */
export function useField<T>(aspFor: AspFor<T>): FieldState<T> {
  const view = currentView("useField");
  const named = resolve(referenceTo(aspFor, "useField"), view.fields);
  const { form } = view.scope;
  const field = form?.claim(named) ?? named;
  if (form && dependsOnCulture(field)) form.dependsOnCulture = true;
  const { name, id, member, errors = [] } = field;
  const format = () => controlFormat(field, "text", wantedFormat(field), view.formCulture, false).shown;
  const text = () =>
    member.notes.dataType === "password" ? "" : controlText(field, "text", view.formCulture, format());
  const isShowable = field.shape.kind === "scalar" || field.shape.kind === "list" || field.attempted;
  return {
    name,
    id,
    label: member.label(view.request.culture),
    text: isShowable ? text() : "",
    errors,
    value: field.value as T,
  };
}
