// Inputs, text areas, labels and outputs.
import { KEPT_SUFFIX } from "../model/browser-protocol.ts";
import { FormFile } from "../model/form-file.ts";
import { displayText, invariantText } from "../model/value-text.ts";
import { attribute } from "./attribute.ts";
import { choiceInput } from "./choice-helpers.ts";
import { controlAttributes, invariantMarker, needsInvariant } from "./control.ts";
import type { Element, Helper } from "./element.ts";
import { escapeHtml } from "./escape.ts";
import { controlText } from "./field-text.ts";
import type { Field } from "./field.ts";
import { applyFormat } from "./format-string.ts";
import { resolve } from "./reference.ts";
import type { View } from "./view.ts";

function inputTypeOf({ shape, member, slot }: Field): string {
  if (shape.kind === "file" || (shape.kind === "list" && shape.element.shape.kind === "file")) return "file";
  if (member.notes.dataType) return member.notes.dataType;
  if (slot === member) for (const { attributes } of member.rules) if (attributes?.type) return attributes.type;
  return shape.kind === "scalar" && !member.notes.binder ? shape.inputType : "text";
}

/** A file that was sent is named beside the input, with a box to keep it or drop it. */
function keptFiles(field: Field, view: View): string {
  const { request } = view;
  const files = (field.shape.kind === "list" ? field.items : [field.value]).filter((file) => file instanceof FormFile);
  const isRefused = (file: FormFile) =>
    field.member.rules.some((rule) => rule.name?.startsWith("file") && !rule.check(file, undefined as never));
  const offer = async (file: FormFile): Promise<string> => {
    const ticket = await request.keep(file);
    if (!ticket)
      return `<span class="field-validation-error" role="alert">${escapeHtml(request.culture.say("uploadNotKept", file.name))}</span>`;
    const box = `<input type="checkbox" name="${field.htmlName}${KEPT_SUFFIX}" value="${ticket}" checked>`;
    return `<label class="kept-upload">${box} ${escapeHtml(request.culture.say("keepUpload", file.name))}</label>`;
  };
  return files.map((file) => (isRefused(file) ? "" : view.awaited(offer(file)))).join("");
}

function fileInput(element: Element, field: Field, view: View): string {
  if (view.scope.form) view.scope.form.hasFile = true;
  const multiple = element.defaults({ multiple: field.shape.kind === "list" });
  const kept = field.member.notes.keepUpload ? keptFiles(field, view) : "";
  return `<input type="file"${controlAttributes(element, field, "file", view)}${multiple}>${kept}`;
}

/** What a browser's own date and time controls would throw away: a zone, or more than milliseconds. */
const BEYOND_PICKER = /Z$|\.\d{4}/;

export const input: Helper = (element, view, reference) => {
  const field = resolve(reference!, view.fields);
  const { written } = element;
  let type = typeof written.type === "string" ? written.type.toLowerCase() : inputTypeOf(field);
  if (type === "checkbox" || type === "radio") return choiceInput(element, field, type, view);
  if (type === "file") return fileInput(element, field, view);

  const isInvariant = (type === "number" || type === "range") && needsInvariant(field, view);
  const culture = isInvariant ? view.formCulture.invariant : view.formCulture;
  let value: string | undefined;
  if (written.value !== undefined) value = invariantText(written.value ?? "");
  else if (type !== "password")
    value = controlText(field, type, culture, element.asp["asp-format"] as string | undefined);
  if ((type === "time" || type === "datetime-local") && BEYOND_PICKER.test(value!)) type = "text";

  const html = `<input type="${escapeHtml(type)}"${controlAttributes(element, field, type, view)}${attribute("value", value)}>`;
  return isInvariant ? html + invariantMarker(element, field, view) : html;
};

// A parser drops one line break after <textarea>, so one is written for it to drop.
export const textarea: Helper = (element, view, reference, content) => {
  const field = reference && resolve(reference, view.fields);
  const { value } = element.written;
  const text = value === undefined ? field && controlText(field, "text", view.formCulture) : invariantText(value ?? "");
  const attributes = field
    ? controlAttributes(element, field, "textarea", view)
    : element.attributes(view.request.base, ["value"]);
  return element.wrap(attributes, `\n${text === undefined ? (content?.() ?? "") : escapeHtml(text)}`);
};

export const label: Helper = (element, view, reference, content) => {
  const field = resolve(reference!, view.fields);
  const { base, culture } = view.request;
  const target = element.written.for === undefined ? ` for="${field.id}"` : "";
  return `<label${element.attributes(base)}${target}>${content?.() || escapeHtml(field.member.label(culture))}</label>`;
};

export const output: Helper = (element, view, reference) => {
  const { value, member, shape, id } = resolve(reference!, view.fields);
  const { base, culture } = view.request;
  const format = (element.asp["asp-format"] as string | undefined) ?? member.notes.format?.text;
  const name = shape.kind === "scalar" ? shape.choices?.find((choice) => choice.value === value)?.name : undefined;
  let text = "";
  if (name !== undefined) text = culture.displayName(name);
  else if (typeof value === "boolean") text = culture.say(value ? "yes" : "no");
  else if (value !== undefined && value !== null)
    text = format ? applyFormat(format, value, culture) : displayText(value, culture);
  return element.wrap(element.attributes(base) + element.defaults({ id }), escapeHtml(text));
};
