// The data-val-* attributes, and the plain ones that a member's rules give its control.
import type { Culture } from "../../../../model/culture/culture.ts";
import { requiredMessage } from "../../../../model/shape/shape.ts";
import { hasEmptyText } from "../../../../model/values/either-scalar.ts";
import type { Field } from "../../fields/field.ts";
import { attribute } from "../../html/attribute.ts";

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
export function variantConditions(field: Field): string {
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
