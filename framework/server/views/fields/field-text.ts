// From a field to the text of its control: the inverse of what the binder does.
import type { Culture } from "../../../model/culture/culture.ts";
import { isObject, valueAt } from "../../../model/shape/children.ts";
import { applyFormat } from "../../../model/values/formats/format-string.ts";
import { boolean, guid, string, type Scalar } from "../../../model/values/scalars.ts";
import { invariantText, outputText, temporalKind } from "../../../model/values/value-text.ts";
import { weekOf } from "../../../model/values/week.ts";
import type { Field } from "./field.ts";

/** The scalar of a field, or of its elements. */
export function scalarOf({ shape }: Field): Scalar | undefined {
  const inner = shape.kind === "list" ? shape.element.shape : shape;
  return inner.kind === "scalar" ? inner : undefined;
}

/** Whether another culture might read its text as another value. */
export function dependsOnCulture(field: Field): boolean {
  const scalar = scalarOf(field);
  const isSameEverywhere = scalar === string || scalar === boolean || scalar === guid || scalar?.choices !== undefined;
  return field.member.notes.binder !== undefined || !isSameEverywhere;
}

/** The part of an ISO date and time that an input of this type takes. */
const ISO_PARTS: Record<string, RegExp> = {
  date: /^\d{4}-\d\d-\d\d/,
  month: /^\d{4}-\d\d/,
  time: /(?<=^|T)\d\d:\d\d(:\d\d(\.\d{1,3})?)?/,
};

const partFor = (type: string, text: string): string =>
  (type === "week" ? weekOf(text) : ISO_PARTS[type]?.exec(text)?.[0]) ?? text;

function valueText(field: Field, type: string, culture: Culture, format: string | undefined): string {
  const { shape } = field;
  let { value } = field;
  if (value === undefined || value === null) return "";
  if (field.declaration.modelled?.converted) {
    const text = outputText(value);
    value = shape.kind === "scalar" ? shape.parse(text, culture.data) : undefined;
    if (value === undefined || typeof value === "string") return partFor(type, text);
  }
  if (shape.kind !== "scalar")
    return shape.kind === "list" ? field.items.map(invariantText).join(",") : invariantText(value);
  // A binder of the member's own knows a duration by its ISO text.
  if (field.member.notes.binder && temporalKind(value as object) === "Duration") return String(value);
  const isForMachine = type === "number" || type === "range";
  if (format) return applyFormat(format, value, isForMachine ? culture.invariant : culture);
  if (shape.format && !isForMachine && (shape.fractional || type === "text")) return shape.format(value, culture);
  const text = shape.plain(value, culture);
  return shape.class && type !== shape.inputType ? partFor(type, text) : text;
}

/** `culture` is the one that the text will be read in when it comes back. */
export function controlText(field: Field, type: string, culture: Culture, format?: string): string {
  const declared = field.member.notes.format;
  return (
    field.typed(culture)?.text ??
    valueText(field, type, culture, format ?? (declared?.inInputs ? declared.text : undefined))
  );
}

/** One of a field's values as an option or a hidden field would have it. */
export function plainText(field: Field, value: unknown, culture: Culture): string {
  if (value === undefined || value === null) return "";
  if (field.declaration.modelled?.converted) return outputText(value);
  const shown = field.valueKey !== undefined && isObject(value) ? valueAt(value, field.valueKey) : value;
  return scalarOf(field)?.plain(shown, culture) ?? invariantText(shown);
}

/** An enum's option may hold its name, and a number's another spelling. This gives the text that `plainText` would. */
export function respelt(field: Field, text: string, culture: Culture): string {
  const parsed = text === "" ? undefined : scalarOf(field)?.parse(text, culture.invariant);
  return parsed === undefined ? text : plainText(field, parsed, culture);
}

/** What was chosen under a schema, whose output may be something else. Undefined if the model's value is to be shown. */
function chosenTexts(field: Field, culture: Culture): string[] | undefined {
  const { shape, declaration, posted } = field;
  const { modelled } = declaration;
  if (!modelled) return undefined;
  const isList = shape.kind === "list";
  const isConverted = modelled.converted || (isList && shape.element.modelled?.converted);
  if ((isConverted || !isList) && field.typed(culture))
    return posted!.entries!.slice(0, isList ? undefined : 1).map(({ text }) => text);
  return isConverted ? (isList ? field.items : [field.value]).map(outputText) : undefined;
}

/** Tells whether an option, a radio button or a checkbox with this value stands for what the field holds. */
export function chosenTest(field: Field, culture: Culture): (value: string) => boolean {
  const isList = field.shape.kind === "list";
  const failed = !isList && field.hasFailed ? field.posted!.entries![0]?.text : undefined;
  if (failed !== undefined) return (value) => value === failed;
  const spell = (value: unknown) => plainText(field, value, culture);
  const texts = chosenTexts(field, culture)?.map((text) => respelt(field, text, culture));
  const chosen = texts ? new Set(texts) : isList ? new Set(field.items.map(spell)) : spell(field.value);
  return (value) => {
    const text = respelt(field, value, culture);
    return typeof chosen === "string" ? chosen === text : chosen.has(text);
  };
}
