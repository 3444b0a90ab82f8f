// Inputs, text areas, labels and outputs.
import { writeNumber } from "../../../model/culture/number-text.ts";
import { applyFormat } from "../../../model/values/format-string.ts";
import { displayText, invariantText } from "../../../model/values/value-text.ts";
import { controlText } from "../fields/field-text.ts";
import type { Field } from "../fields/field.ts";
import { resolve } from "../fields/reference.ts";
import { attribute } from "../html/attribute.ts";
import { escapeHtml } from "../html/escape.ts";
import { flat } from "../output.ts";
import type { View } from "../view.ts";
import { choiceInput } from "./choice-helpers.ts";
import { Control, controlOf, invariantMarker, needsInvariant } from "./control.ts";
import type { Element, Helper, Helpers } from "./element.ts";
import { fileInput } from "./file-input.ts";

function inputTypeOf({ shape, member, declaration }: Field): string {
  if (shape.kind === "file" || (shape.kind === "list" && shape.element.shape.kind === "file")) return "file";
  if (member.notes.dataType) return member.notes.dataType;
  if (declaration === member) for (const { attributes } of member.rules) if (attributes?.type) return attributes.type;
  return shape.kind === "scalar" && !member.notes.binder ? shape.inputType : "text";
}

interface InputStencil {
  readonly control: Control;
  /** Whether it posts a decimal point in a culture that has another. */
  readonly isInvariant: boolean;
  /** The value that it has whatever the field holds: the author's, or none for a password. */
  readonly fixedValue: string | undefined;
  readonly format: string | undefined;
}

function inputStencil(element: Element, field: Field, view: View): InputStencil {
  const { type: writtenType, value } = element.written;
  const type = typeof writtenType === "string" ? writtenType.toLowerCase() : inputTypeOf(field);
  return {
    control: new Control(element, field, type, view),
    isInvariant: (type === "number" || type === "range") && needsInvariant(field, view),
    fixedValue: value !== undefined ? attribute("value", value ?? "") : type === "password" ? "" : undefined,
    format: element.asp["asp-format"] as string | undefined,
  };
}

/** What a browser's own date and time controls would throw away: a zone, or more than milliseconds. */
const BEYOND_PICKER = /Z$|\.\d{4}/;

const input: Helper = (element, view, reference) => {
  const field = resolve(reference!, view.fields);
  const { control, isInvariant, fixedValue, format } = element.stencil(field, view, inputStencil);
  const { type } = control;
  if (type === "checkbox" || type === "radio") return choiceInput(element, field, control, view);
  if (type === "file") return fileInput(element, field, control, view);
  // An input would drop the line breaks.
  if (type === "textarea")
    return textArea(control.open(field, view), escapeHtml(controlText(field, "text", view.formCulture)));

  const marker = isInvariant ? invariantMarker(element, field, view) : "";
  if (fixedValue !== undefined) return `${control.open(field, view)}${fixedValue}>${marker}`;
  const text = controlText(field, type, isInvariant ? view.formCulture.invariant : view.formCulture, format);
  const needsTextBox = (type === "time" || type === "datetime-local") && BEYOND_PICKER.test(text);
  const start = (needsTextBox ? new Control(element, field, "text", view) : control).open(field, view);
  return `${start} value="${escapeHtml(text)}">${marker}`;
};

/** A parser drops one line break after <textarea>, so one is written for it to drop. */
function textArea(start: string, html: string): string {
  return `${start}>\n${html}</textarea>`;
}

const textarea: Helper = (element, view, reference, content) => {
  const field = reference && resolve(reference, view.fields);
  const { value } = element.written;
  const text = value === undefined ? field && controlText(field, "text", view.formCulture) : invariantText(value ?? "");
  const start = field
    ? controlOf(element, field, view).open(field, view)
    : `<textarea${element.attributes(view.request.base, ["value"])}`;
  return textArea(start, text === undefined ? (content?.() ?? "") : escapeHtml(text));
};

function labelStencil(element: Element, { member }: Field, { request }: View) {
  const ownsFor = element.written.for !== undefined;
  const close = ownsFor ? ">" : '">';
  const start = flat(`<label${element.attributes("")}${ownsFor ? "" : ' for="'}`);
  return { ownsFor, start, close, rest: flat(`${close}${escapeHtml(member.label(request.culture))}</label>`) };
}

const label: Helper = (element, view, reference, content) => {
  const field = resolve(reference!, view.fields);
  const { ownsFor, start, close, rest } = element.stencil(field, view, labelStencil);
  const text = content?.();
  return (ownsFor ? start : start + field.id) + (text ? `${close}${text}</label>` : rest);
};

const output: Helper = (element, view, reference) => {
  const { value, member, shape, id } = resolve(reference!, view.fields);
  const { base, culture } = view.request;
  const format = (element.asp["asp-format"] as string | undefined) ?? member.notes.format?.text;
  const name = shape.kind === "scalar" ? shape.choices?.find((choice) => choice.value === value)?.name : undefined;
  let text = "";
  if (name !== undefined) text = culture.displayName(name);
  else if (typeof value === "boolean") text = culture.say(value ? "yes" : "no");
  else if (format && value !== undefined && value !== null) text = applyFormat(format, value, culture);
  else if (typeof value === "number") text = writeNumber(String(value), culture.numbers);
  else text = displayText(value ?? "", culture);
  return element.wrap(element.attributes(base) + element.defaults({ id }), escapeHtml(text));
};

export const INPUT_HELPERS: Helpers = {
  "input[asp-for]": input,
  "textarea[asp-for]": textarea,
  textarea,
  "label[asp-for]": label,
  "output[asp-for]": output,
};
