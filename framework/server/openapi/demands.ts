// What the server asks of a member beyond its type.
import { childrenOf, isObject } from "../../model/shape/children.ts";
import { fallbackOf, isNeededShape } from "../../model/shape/fallback.ts";
import type { ValidationContext } from "../../model/shape/rule.ts";
import type { Member, Shape } from "../../model/shape/shape.ts";
import { allOf, type JsonSchema } from "../../model/values/json-schema.ts";
import { boolean, string } from "../../model/values/scalars.ts";
import { isMissing } from "../validation/is-missing.ts";

export const NOT_BLANK: JsonSchema = { minLength: 1, pattern: "\\S" };

const CONDITIONAL =
  "Applies only under a condition on the other members. It may then be required, and is otherwise ignored.";

/** A rule with a schema looks at the value alone. The rest may run the app's code, and are not asked. */
function passesRules({ notes, rules }: Member, value: unknown): boolean {
  if (notes.required && isMissing(value)) return false;
  if (value === undefined || value === null) return true;
  return rules.every((rule) => !rule.schema || rule.check(value, {} as ValidationContext) === true);
}

function hasValidParts(shape: Shape, value: unknown, seen: Set<unknown>): boolean {
  if (!isObject(value) || seen.has(value)) return true;
  seen.add(value);
  if (shape.kind === "list")
    return childrenOf(shape, value).every((row) => hasValidParts(row.declaration.shape, row.value, seen));
  const object = shape.kind === "union" ? shape.variantOf(value) : shape;
  if (object?.kind !== "object" || object.notes.validateNever) return true;
  return object.members.every((part) => !part.bindable || isValid(part, Reflect.get(value, part.name), seen));
}

function isValid(member: Member, value: unknown, seen = new Set<unknown>()): boolean {
  if (member.notes.choices && !member.notes.when && !member.optional && member.shape.kind === "scalar") return false;
  if (member.notes.validateNever || member.notes.when || (member.omissible === "mapped" && value === undefined))
    return true;
  if ((value === undefined || value === null) && !member.optional && !member.hasDefault) return false;
  return passesRules(member, value) && hasValidParts(member.shape, value, seen);
}

/** Whether a request that leaves the member out is invalid. `initial` is what its initialiser gives it. */
export function isRequired(member: Member, initial: unknown): boolean {
  const { notes, optional, shape, hasDefault } = member;
  if (notes.when) return false;
  // Nobody can promise that an initialiser is on a list that is loaded.
  if (notes.mustBeSent || (notes.choices && !optional && shape.kind === "scalar")) return true;
  if (member.modelled)
    return (
      notes.required !== undefined || !(member.modelled.omissible || hasDefault || (member.modelled.isRoot && optional))
    );
  if (initial !== undefined || optional || hasDefault || member.mayStayUnset) return !isValid(member, initial);
  return isNeededShape(shape) || !isValid(member, fallbackOf(shape));
}

function notEmpty(shape: Shape): JsonSchema | undefined {
  if (shape.kind === "list") return { minItems: 1 };
  if (shape.kind === "dictionary" && shape.map) return { minProperties: 1 };
  return shape === string ? NOT_BLANK : undefined;
}

/** Where a type has few values, the rules are tried on each. */
export function demandsOf(member: Member): JsonSchema {
  const { shape, notes, rules } = member;
  if (notes.validateNever) return {};
  const caveats = rules.map(({ caveat }) => (caveat ? { description: caveat } : undefined));
  if (notes.when) caveats.push({ description: CONDITIONAL });
  const choices = shape.kind === "scalar" ? shape.choices?.map(({ value }) => value) : undefined;
  const values = shape === boolean ? [true, false] : choices;
  if (!values) return allOf(notes.required && notEmpty(shape), ...rules.map((rule) => rule.schema), ...caveats);
  const passing = values.filter((value) => passesRules(member, value));
  return allOf(passing.length < values.length ? { enum: passing } : undefined, ...caveats);
}
