// What inputs, text areas and selects have in common.
import type { Culture } from "../model/culture.ts";
import { requiredMessage, type Slot } from "../model/shape.ts";
import { INVARIANT_FIELD } from "../request/sent.ts";
import { attribute } from "./attribute.ts";
import type { Element } from "./element.ts";
import { scalarOf } from "./field-text.ts";
import type { Field } from "./field.ts";
import type { View } from "./view.ts";

const WRITTEN_BY_CONTROL = ["class", "type", "value", "aria-describedby"];
const TYPED_INTO = new Set("text search url tel email password textarea".split(" "));
const NEVER_EMPTY = new Set("hidden checkbox radio range color".split(" "));

export function hiddenInput(htmlName: string, value: string, element?: Element): string {
  return `<input type="hidden" name="${htmlName}"${attribute("value", value)}${attribute("form", element?.written.form)}>`;
}

/** The attributes that depend only on the member's type and decorators. */
function ruleAttributes(field: Field, type: string, isChecked: boolean, culture: Culture): Record<string, string> {
  const { member, slot } = field;
  const isMember = slot === member;
  const label = member.label(culture);
  const [checks, plain]: [Record<string, string>, Record<string, string>] = [{}, {}];
  const isCollection = slot.shape.kind === "list" || slot.shape.kind === "dictionary";
  if (isChecked && ((isMember && member.notes.required) || !(slot.optional || isCollection))) {
    checks["data-val-required"] = requiredMessage(member, culture);
    if (!NEVER_EMPTY.has(type)) plain["aria-required"] = "true";
  }
  const isFractional = slot.shape.kind === "scalar" && slot.shape.fractional;
  if (isFractional && isChecked && !member.notes.binder) checks["data-val-number"] = culture.say("number", label);
  if (isFractional && type === "number") plain.step = "any";
  if (member.notes.prompt && !NEVER_EMPTY.has(type) && type !== "select") plain.placeholder = member.notes.prompt;

  for (const rule of isMember && isChecked ? member.rules : []) {
    const { maxlength, accept } = rule.attributes ?? {};
    if (maxlength && TYPED_INTO.has(type))
      plain.maxlength = String(Math.min(Number(maxlength), Number(plain.maxlength ?? Infinity)));
    if (accept) plain.accept = accept;
    // A browser cannot know what a custom binder will make of the text.
    if (!rule.name || member.notes.binder) continue;
    checks[`data-val-${rule.name}`] = rule.message(label, culture);
    for (const [name, value] of Object.entries(rule.parameters ?? {})) checks[`data-val-${rule.name}-${name}`] = value;
  }
  return Object.keys(checks).length > 0 ? { "data-val": "true", ...checks, ...plain } : plain;
}

interface Memo {
  readonly slot: Slot;
  readonly culture: Culture;
  readonly type: string;
  readonly isChecked: boolean;
  readonly html: string;
}

function constantAttributes(element: Element, field: Field, type: string, view: View): string {
  const { culture, base } = view.request;
  const { slot, isChecked } = field;
  let memo = element.memo as Memo | undefined;
  if (memo?.slot !== slot || memo.culture !== culture || memo.type !== type || memo.isChecked !== isChecked) {
    const html = element.defaults(ruleAttributes(field, type, isChecked, culture));
    element.memo = memo = { slot, culture, type, isChecked, html };
  }
  return element.attributes(base, WRITTEN_BY_CONTROL) + memo.html;
}

/** Tells the browser script that a field counts only while its variant of a union is chosen. */
function variantConditions(field: Field): string {
  const conditions: [name: string, values: string[]][] = [];
  for (let child = field; child.parent; child = child.parent) {
    const { shape } = child.parent;
    if (shape.kind !== "union" || child.member === shape.tag) continue;
    const variants = shape.variants.filter((variant) => variant.member(child.member.name));
    const values = variants.flatMap((variant) => shape.tagOf(variant).choices!.map(({ value }) => String(value)));
    conditions.push([child.parent.child(shape.tagName)!.name, values]);
  }
  return conditions.length > 0 ? attribute("data-val-when", JSON.stringify(conditions)) : "";
}

/** Whether a row button has asked for the focus to land in the row that holds this field. */
function isInFocusedRow(field: Field, { request: { rowCommand } }: View): boolean {
  if (rowCommand?.action !== "add" && rowCommand?.action !== "remove") return false;
  let row: Field | undefined = field;
  while (row && !(row.row === rowCommand.row && row.parent!.name === rowCommand.list)) row = row.parent;
  return row !== undefined;
}

function stateAttributes(element: Element, field: Field, type: string, view: View): string {
  const canFocus = !element.written.disabled && !element.written.autofocus;
  if (!field.errors || type === "hidden") {
    const focus =
      canFocus && type !== "hidden" && isInFocusedRow(field, view) ? view.later(() => view.takeFocus()) : "";
    return attribute("aria-describedby", element.written["aria-describedby"]) + focus;
  }
  return view.later(() => {
    const describedBy = [element.written["aria-describedby"], field.messageId].filter(Boolean).join(" ");
    // A fragment is swapped into a page where the user is already somewhere.
    const focus = canFocus && view.isDocument ? view.takeFocus() : "";
    return (
      element.defaults({ "aria-invalid": "true" }) + attribute("aria-describedby", describedBy || undefined) + focus
    );
  });
}

/** Every attribute of a control but its type and value. `id` is the one that it gets unless the author wrote another. */
export function controlAttributes(element: Element, field: Field, type: string, view: View, id = field.id): string {
  const { written } = element;
  if (type !== "hidden" && field.controlId === undefined) {
    field.controlId = (written.id as string | undefined) ?? id;
    if (field.errors) view.faulty.push(field);
  }
  let html =
    element.classWith(field.errors && "input-validation-error") + constantAttributes(element, field, type, view);
  if (written.id === undefined) html += ` id="${id}"`;
  if (written.name === undefined) html += ` name="${field.htmlName}"`;
  return html + stateAttributes(element, field, type, view) + variantConditions(field);
}

/** Whether a control that always posts a decimal point must say so, because the culture would misread it. */
export function needsInvariant(field: Field, view: View): boolean {
  return scalarOf(field)?.fractional === true && view.formCulture.numbers.point !== ".";
}

export function postedName(element: Element, field: Field): string {
  return (element.written.name as string | undefined) ?? field.name;
}

export function invariantMarker(element: Element, field: Field, view: View): string {
  return needsInvariant(field, view) ? hiddenInput(INVARIANT_FIELD, postedName(element, field), element) : "";
}
