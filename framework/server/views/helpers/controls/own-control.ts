// A control that an app writes from `useField` is followed by the same hidden fields as one with `asp-for`.
import { sanitised } from "../../../../model/markup/input-value.ts";
import { invariantText } from "../../../../model/values/value-text.ts";
import { controlText } from "../../fields/field-text.ts";
import type { Field } from "../../fields/field.ts";
import { escapeHtml } from "../../html/escape.ts";
import type { View } from "../../view.ts";
import { afterChoice } from "./choice-helpers.ts";
import type { Element } from "../element.ts";
import { controlFormat, wantedFormat } from "./control-format.ts";
import { invariantMarker, lostPassword } from "./control.ts";
import { afterFile } from "./file-input.ts";
import { shownParents, shownText } from "./shown.ts";

/** What `useField` gives as `text`. */
export function ownText(field: Field, view: View): string {
  const { shape, member, posted } = field;
  if (member.notes.dataType === "password" || !(shape.kind === "scalar" || shape.kind === "list" || posted)) return "";
  const { shown } = controlFormat(field, "text", wantedFormat(field), view.formCulture, false);
  return controlText(field, "text", view.formCulture, shown);
}

/** `html` is the control's text, escaped. If that is not the field's own, nothing is known of what it stands for. */
export function afterOwnText(element: Element, field: Field, view: View, type: string, html: string): string {
  const text = ownText(field, view);
  const isNumeric = type === "number" || type === "range";
  const after = shownParents(element, field, view);
  if (html !== escapeHtml(text) || field.shape.kind !== "scalar") return after;
  const held = sanitised(type, text, (name) => element.textOf(name));
  const shown = shownText(element, field, view, held, isNumeric ? view.formCulture.invariant : view.formCulture, type);
  return shown + (isNumeric ? invariantMarker(element, field, view) : "") + after;
}

export function afterOwnInput(element: Element, field: Field, view: View, type: string): string {
  const value = element.written.value === undefined ? undefined : invariantText(element.written.value ?? "");
  if (type === "password") return lostPassword(field, view) + shownParents(element, field, view);
  if (type === "file") return afterFile(element, field, view) + shownParents(element, field, view);
  if (type !== "checkbox" && type !== "radio") return afterOwnText(element, field, view, type, escapeHtml(value ?? ""));
  const after = afterChoice(element, field, view, type, value ?? "on", Boolean(element.written.checked));
  return after + shownParents(element, field, view);
}
