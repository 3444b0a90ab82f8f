// Inputs and text areas.
import type { Culture } from "../../../../model/culture/culture.ts";
import { sanitised } from "../../../../model/markup/input-value.ts";
import { instant } from "../../../../model/values/scalars.ts";
import { invariantText } from "../../../../model/values/value-text.ts";
import { controlText } from "../../fields/field-text.ts";
import type { Field } from "../../fields/field.ts";
import { attribute } from "../../html/attribute.ts";
import { escapeHtml } from "../../html/escape.ts";
import type { View } from "../../view.ts";
import type { Element, Helper, Helpers } from "../element.ts";
import { choiceInput } from "./choice-helpers.ts";
import {
  controlFormat,
  formatField,
  needsTextBox,
  wantedFormat,
  wouldDrop,
  type ControlFormat,
} from "./control-format.ts";
import { Control, controlOf, invariantMarker, lostPassword, needsInvariant, postedName } from "./control.ts";
import { fileInput } from "./file-input.ts";
import { afterOwnText } from "./own-control.ts";
import { FRAGILE_TEXT, shownParents, shownText } from "./shown.ts";
import { isTextTick, textTick } from "./text-tick.ts";

export function inputTypeOf(field: Field, element: Element, culture: Culture, canTell: boolean): string {
  const { shape, member, declaration } = field;
  const { written } = element;
  if (shape.kind === "file" || (shape.kind === "list" && shape.element.shape.kind === "file")) return "file";
  if (member.notes.dataType) return member.notes.dataType === "currency" ? "text" : member.notes.dataType;
  if (declaration === member) for (const { attributes } of member.rules) if (attributes?.type) return attributes.type;
  if (shape.kind !== "scalar" || member.notes.binder) return "text";
  if ((written.min ?? written.max ?? written.step) !== undefined) return shape.inputType;
  // A number input takes only the digits of the browser's own language.
  if (shape.inputType === "number" && culture.hasOwnDigits) return "text";
  return canTell && needsTextBox(field, shape.inputType, wantedFormat(field, element), culture)
    ? "text"
    : shape.inputType;
}

export interface InputStencil {
  readonly control: Control;
  /** Whether it posts a decimal point in a culture that has another. */
  readonly isInvariant: boolean;
  /** The value that it has whatever the field holds: the author's, or none for a password. */
  readonly fixedValue: string | undefined;
  readonly format: ControlFormat;
  readonly isPicker: boolean;
  /** Whether it shows the field's text and that text, unless it is fragile, is sure to bind as the value that it shows. */
  readonly isFaithful: boolean;
}

const HOLDS_ANY_TEXT = /^(text|search|tel|url|email|hidden|textarea)$/;

function inputStencil(element: Element, field: Field, view: View, isPosted: boolean): InputStencil {
  const { culture } = view.request;
  const { shape } = field;
  const { type: writtenType, value } = element.written;
  const type =
    typeof writtenType === "string" ? writtenType.toLowerCase() : inputTypeOf(field, element, culture, isPosted);
  const wanted = value === undefined ? wantedFormat(field, element) : "";
  const format = controlFormat(field, type, wanted, view.formCulture, isPosted);
  const isOwnType =
    shape.kind === "scalar" &&
    value === undefined &&
    !/checkbox|textarea/.test(type) &&
    (type === shape.inputType || HOLDS_ANY_TEXT.test(type));
  const mayMeanOtherYear =
    shape.kind === "scalar" && shape.inputType.startsWith("date") && culture.calendar !== undefined;
  return {
    control: new Control(element, field, type, view),
    isInvariant: (type === "number" || type === "range") && needsInvariant(field, view),
    fixedValue: value !== undefined ? attribute("value", value ?? "") : type === "password" ? "" : undefined,
    format,
    isPicker: type === "date" || type === "time" || type === "datetime-local",
    isFaithful: isOwnType && format.shown === "" && !mayMeanOtherYear && !element.isDisabled,
  };
}

// A GET form makes a URL, which has no hidden fields to say what its text means.
const postedStencil = (element: Element, field: Field, view: View) => inputStencil(element, field, view, true);
const queryStencil = (element: Element, field: Field, view: View) => inputStencil(element, field, view, false);
const isInQuery = (element: Element, view: View): boolean => view.scope.form?.isPost === false;

export function stencilOf(element: Element, field: Field, view: View): InputStencil {
  return element.stencil(field, view, isInQuery(element, view) ? queryStencil : postedStencil);
}

/** What a browser's own date and time controls would throw away: a zone, more than milliseconds, or a year before 1. */
const BEYOND_PICKER = /Z$|\.\d{4}|^(0000|0*-|\+|\d{5})/;
const WITH_SECONDS = /:\d\d:\d\d/;

function isSure(field: Field, view: View, text: string, type: string): boolean {
  if (view.scope.afterDisabled || (type === "email" && /[^ -~]/.test(text))) return false;
  return typeof field.value !== "string" || (text === "" ? !field.declaration.optional : !FRAGILE_TEXT.test(text));
}

/** A decimal point is written as the input will post it. */
const cultureOf = ({ isInvariant }: InputStencil, { formCulture }: View): Culture =>
  isInvariant ? formCulture.invariant : formCulture;

/** The input's text, if it is so ordinary that no other part of the input's HTML depends on it. */
export function ordinaryText(stencil: InputStencil, field: Field, view: View): string | undefined {
  const { control, isPicker, isFaithful } = stencil;
  if (!isFaithful || field.hasFailed) return undefined;
  const text = controlText(field, control.type, cultureOf(stencil, view), "");
  const suitsPicker = !isPicker || !(BEYOND_PICKER.test(text) || WITH_SECONDS.test(text));
  return suitsPicker && isSure(field, view, text, control.type) ? text : undefined;
}

function textInput(element: Element, field: Field, view: View, stencil: InputStencil): string {
  const { control, format, isPicker, isFaithful } = stencil;
  const culture = cultureOf(stencil, view);
  let text = controlText(field, control.type, culture, format.shown);
  if (format.shown && wouldDrop(control.type, text)) text = controlText(field, control.type, culture, "");
  // An instant that was beyond a picker had a text box, in which anything can have been typed.
  const isUnreadable = field.hasFailed && field.shape === instant && text !== "" && wouldDrop(control.type, text);
  const own =
    isPicker && (BEYOND_PICKER.test(text) || isUnreadable) ? new Control(element, field, "text", view) : control;
  let shown = "";
  if (!isFaithful || own !== control || !isSure(field, view, text, own.type)) {
    const held = sanitised(own.type, text, (name) => element.textOf(name));
    // These are never empty. Left to make up a value, browsers would not agree on it.
    if (own.type === "color" || own.type === "range") text = held;
    shown = shownText(element, field, view, held, culture, own.type);
  }
  // A picker counts its steps of a minute from its value, and would refuse every whole minute after one with seconds.
  const step = isPicker && own === control && WITH_SECONDS.test(text) ? element.defaults({ step: "any" }) : "";
  return `${own.open(field, view)}${step} value="${escapeHtml(text)}">${shown}${formatField(element, field, format)}`;
}

function inputHtml(element: Element, field: Field, view: View): string {
  const stencil = stencilOf(element, field, view);
  const { control, isInvariant, fixedValue } = stencil;
  const { type } = control;
  if (isTextTick(element, field, type)) return textTick(element, field, control, view);
  if (type === "checkbox" || type === "radio") return choiceInput(element, field, control, view);
  if (type === "file") return fileInput(element, field, control, view);
  // An input would drop the line breaks.
  if (type === "textarea") return textArea(element, field, view, control);

  const marker = isInvariant ? invariantMarker(element, field, view) : "";
  if (fixedValue === undefined) return textInput(element, field, view, stencil) + marker;
  // Forms for different records may differ in this value alone.
  if (type === "hidden" && element.formId === undefined)
    view.scope.form?.traits.push(attribute("name", postedName(element, field)) + fixedValue);
  return `${control.open(field, view)}${fixedValue}>${marker}${fixedValue === "" ? lostPassword(field, view) : ""}`;
}

const input: Helper = (element, view, reference) => {
  const field = element.fieldIn(view, reference!);

  return inputHtml(element, field, view) + shownParents(element, field, view);
};

/** A parser drops one line break after <textarea>, so one is written for it to drop. */
function withText(start: string, html: string): string {
  return `${start}>\n${html}</textarea>`;
}

function textArea(element: Element, field: Field, view: View, control: Control): string {
  const culture = view.formCulture;
  const format = controlFormat(field, "text", wantedFormat(field, element), culture, !isInQuery(element, view));
  const text = controlText(field, "text", culture, format.shown);
  const isFaithful = !element.isDisabled && format.shown === "" && isSure(field, view, text, "textarea");
  return (
    withText(control.open(field, view), escapeHtml(text)) +
    (isFaithful ? "" : shownText(element, field, view, text, culture)) +
    formatField(element, field, format)
  );
}

const textarea: Helper = (element, view, reference, content) => {
  const field = reference && element.fieldIn(view, reference);
  const { value } = element.written;
  if (field && value === undefined)
    return textArea(element, field, view, controlOf(element, field, view)) + shownParents(element, field, view);
  const start = field
    ? controlOf(element, field, view).open(field, view)
    : `<textarea${element.attributes(view.request.base, ["value"])}`;
  const html = value === undefined ? (content?.() ?? "") : escapeHtml(invariantText(value ?? ""));
  const own = field ? undefined : view.ownControls?.get(element.written.name);
  if (!field) element.noteIn(view, "textarea");
  return withText(start, html) + (own ? afterOwnText(element, own, view, "textarea", html) : "");
};

export const INPUT_HELPERS: Helpers = {
  "input[asp-for]": input,
  "textarea[asp-for]": textarea,
  textarea,
};
