// What a control says of its field. The helpers write these attributes, and `useField` hands the same ones out.
import type { Culture } from "../../../../model/culture/culture.ts";
import { requiredMessage } from "../../../../model/shape/shape.ts";
import { hasEmptyText } from "../../../../model/values/either-scalar.ts";
import { applies } from "../../fields/applies.ts";
import { dependsOnCulture } from "../../fields/field-text.ts";
import type { Field } from "../../fields/field.ts";
import type { View } from "../../view.ts";

export type Attributes = Record<string, string | true | undefined>;

const TYPED_INTO = new Set("text search url tel email password textarea".split(" "));
const NEVER_EMPTY = new Set("hidden checkbox radio range color".split(" "));

/** The attributes that depend only on the member's type and decorators. */
export function ruleAttributes(field: Field, type: string, culture: Culture): Record<string, string> {
  const { member, declaration, isChecked } = field.plan;
  const isMember = declaration === member;
  const label = member.label(culture);
  const [checks, plain]: [Record<string, string>, Record<string, string>] = [{}, {}];
  const isCollection = declaration.shape.kind === "list" || declaration.shape.kind === "dictionary";
  const { shape, modelled } = declaration;
  // Unless a schema says that it refuses "", only the server can tell.
  const mayBeBlank = modelled && !modelled.refusesBlank && shape.kind === "scalar" && hasEmptyText(shape);
  if (isChecked && ((isMember && member.notes.required) || !(declaration.optional || isCollection || mayBeBlank))) {
    checks["data-val-required"] = requiredMessage(member, culture);
    if (!NEVER_EMPTY.has(type) && !field.optionalParent) plain["aria-required"] = "true";
  }
  const isFractional = declaration.shape.kind === "scalar" && declaration.shape.fractional;
  if (isFractional && isChecked && !member.notes.binder && !modelled?.takesText)
    checks["data-val-number"] = culture.say("number", label);
  if (isFractional && type === "number") plain.step = "any";
  const isWhole = declaration.shape.kind === "scalar" && declaration.shape.inputType === "number";
  // A phone's numeric keyboard has no minus.
  if (isWhole && type === "text" && member.rules.some(({ schema }) => (schema?.minimum as number) >= 0))
    plain.inputmode = "numeric";
  if (member.notes.prompt && !NEVER_EMPTY.has(type) && type !== "select")
    plain.placeholder = culture.translate(member.notes.prompt);

  // Where a schema converts the text, the member's other rules are about what comes of it.
  const rules = isMember && !modelled?.converted ? member.rules : (modelled?.rules ?? []);
  for (const rule of isChecked ? rules : []) {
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

/** Tells the browser script that a field counts only while its variant of a union is chosen. */
function variantConditions(field: Field): string | undefined {
  const conditions: [name: string, values: string[]][] = [];
  for (let child = field; child.parent; child = child.parent) {
    const { shape } = child.parent;
    if (shape.kind !== "union" || child.member === shape.tag) continue;
    const variants = shape.variants.filter((variant) => variant.member(child.member.name));
    const values = variants.flatMap((variant) => shape.tagOf(variant).choices!.map(({ value }) => String(value)));
    conditions.push([child.parent.child(shape.tagName)!.name, values]);
  }
  return conditions.length > 0 ? JSON.stringify(conditions) : undefined;
}

/** The attributes that say when a control's rules count, which depends on where its field stands. */
export function placeAttributes(field: Field, view: View, hasRules: boolean, isInput: boolean): Attributes {
  const { isConditional, isInUnion } = field.plan;
  return {
    "data-val-applies": isConditional && hasRules ? String(applies(field, view.request.conditions)) : undefined,
    // A browser refuses to send a form whose hidden control is invalid, unless that is read-only.
    readonly: (isConditional && isInput && view.scope.isHidden) || undefined,
    "data-val-when": isInUnion ? variantConditions(field) : undefined,
    "data-val-optional": hasRules ? field.optionalParent?.name : undefined,
  };
}

/** The attributes that lead from a control to its description and its message. `own` are the ids that the author gave. */
export function ariaAttributes(
  { errors, descriptionId }: Field,
  messageId: string | undefined,
  own?: unknown,
): Attributes {
  const ids = [own, descriptionId, errors && messageId].filter(Boolean);
  return { "aria-invalid": errors && "true", "aria-describedby": ids.join(" ") || undefined };
}

/** Tells the field, its form and the view that a control with this id shows it. A hidden input has no id here. */
export function noteControl(field: Field, view: View, type: string, id: string | undefined): void {
  const { form } = view.scope;
  if (id !== undefined && field.controlId === undefined) {
    field.controlId = id;
    if (field.errors) view.faulty.push(field);
  }
  if (form && !form.dependsOnCulture && view.request.hasCultures)
    form.dependsOnCulture = !/^(date|time|file)/.test(type) && dependsOnCulture(field);
}
