// The rules about text and lengths. All that this file exports is public.
import type { MessageTable } from "../../model/culture/messages.ts";
import { bareOrCalled, type Decorator, type OptionalDecorator } from "../../model/shape/annotations.ts";
import type { Member } from "../../model/shape/shape.ts";
import { allOf, type JsonSchema } from "../../model/values/json-schema.ts";
import { NARROW_TEXT, patternSchema } from "../../model/values/pattern-schema.ts";
import { string } from "../../model/values/scalars.ts";
import { isCreditCard, isEmailAddress, isPhone, isUrl, textLength, wholly } from "../../model/values/text-checks.ts";
import { invariantText } from "../../model/values/value-text.ts";
import {
  forEachItem,
  itemsOf,
  misapplied,
  nameForText,
  ruleDecorator,
  ruleOf,
  type RuleOptions,
} from "./rule-decorator.ts";

function lengthOf(value: unknown): number {
  if (typeof value === "string") return textLength(value);
  if (value instanceof Set || value instanceof Map) return value.size;
  return Array.isArray(value) ? value.length : Object.keys(value as object).length;
}

/** What JSON Schema calls the length of this member: "Length" in "maxLength". */
function lengthWord(decorator: string, member: Member): string {
  const { shape } = member;
  if (shape.kind === "list") return "Items";
  if (shape.kind === "dictionary") return "Properties";
  if (shape.kind === "scalar" && typeof shape.fallback() === "string") return "Length";
  throw misapplied(decorator, member, "It is for strings and collections. For a number, use @Range.");
}

/** JSON Schema counts an emoji as one and CRLF as two, and the server the other way round. Patterns close the gap. */
function lengthSchema(end: "min" | "max", word: string, length: number): JsonSchema {
  const schema = { [end + word]: length };
  if (word !== "Length") return schema;
  if (end === "max") return { ...schema, pattern: `^(?:${NARROW_TEXT}|[\\s\\S]{0,${Math.floor(length / 2)}})$` };
  return length > 1 ? { ...schema, pattern: `^(?:\\r*[^\\r]){${length}}` } : schema;
}

/** A rule about text checks each element of a list. */
function eachText(holds: (text: string) => boolean): (value: unknown) => boolean {
  return (value) =>
    typeof value === "string"
      ? holds(value)
      : itemsOf(value).every((item) => item === null || item === undefined || holds(invariantText(item)));
}

/** The schema of another type than string cannot speak of its text. */
function textSchema(member: Member, schema: JsonSchema): JsonSchema {
  return forEachItem(member, (item) =>
    item === string ? schema : { description: `As text, must fit ${JSON.stringify(schema)}.` },
  );
}

/**
 * Limits the length of a string.
 *
 * @example \@StringLength(60, { minimumLength: 2 }) Name = "";
 */
export function StringLength(max: number, options?: RuleOptions & { minimumLength?: number }): Decorator {
  const min = options?.minimumLength ?? 0;
  return ruleDecorator(options, (member) => {
    const word = lengthWord("StringLength", member);
    return {
      name: word === "Length" ? nameForText("length", member) : "length",
      says: min > 0 ? "stringLengthBetween" : "stringLength",
      values: () => [String(max), String(min)],
      parameters: { max: String(max), ...(min > 0 && { min: String(min) }) },
      attributes: { maxlength: String(max) },
      schema: allOf(lengthSchema("max", word, max), min > 0 ? lengthSchema("min", word, min) : undefined),
      check: (value) => (min === 0 || lengthOf(value) >= min) && lengthOf(value) <= max,
    };
  });
}

function lengthRule(end: "min" | "max", length: number, options: RuleOptions | undefined): Decorator {
  return ruleDecorator(options, (member) => {
    const word = lengthWord(end === "min" ? "MinLength" : "MaxLength", member);
    return {
      name: word === "Length" ? nameForText(`${end}length`, member) : `${end}length`,
      says: `${end}Length`,
      values: () => [String(length)],
      parameters: { [end]: String(length) },
      attributes: end === "max" && word === "Length" ? { maxlength: String(length) } : undefined,
      schema: lengthSchema(end, word, length),
      check: (value) => (end === "min" ? lengthOf(value) >= length : lengthOf(value) <= length),
    };
  });
}

/** The least length of a string, or the fewest elements of a collection. */
export function MinLength(length: number, options?: RuleOptions): Decorator {
  return lengthRule("min", length, options);
}

/** The greatest length of a string, or the most elements of a collection. */
export function MaxLength(length: number, options?: RuleOptions): Decorator {
  return lengthRule("max", length, options);
}

/**
 * The whole text must match.
 *
 * @example \@RegularExpression(/[A-Z]{2}\d{2}/) Code = "";
 */
export function RegularExpression(pattern: RegExp | string, options?: RuleOptions): Decorator {
  const source = typeof pattern === "string" ? pattern : pattern.source;
  const flags = typeof pattern === "string" ? "" : pattern.flags.replace(/[gyd]/g, "");
  const whole = wholly(source, flags);
  return ruleDecorator(options, (member) => ({
    name: nameForText("regex", member),
    says: "regularExpression",
    values: () => [source],
    parameters: { pattern: source, ...(flags && { flags }) },
    schema: textSchema(member, patternSchema(`^(?:${source})?$`, flags)),
    check: eachText((text) => text === "" || whole.test(text)),
  }));
}

function formatRule(
  name: string,
  says: keyof MessageTable,
  holds: (text: string) => boolean,
  type: string | undefined,
  schema: JsonSchema,
): OptionalDecorator<RuleOptions> {
  const define = (member: Member) => ({
    name: nameForText(name, member),
    says,
    attributes: type ? { type } : undefined,
    schema: textSchema(member, schema),
    check: eachText(holds),
  });
  return bareOrCalled<RuleOptions>(({ errorMessage }) => ({
    rules: [(member) => ruleOf(define(member), errorMessage)],
  }));
}

/** One "@", with text on both sides. */
export const EmailAddress: OptionalDecorator<RuleOptions> = formatRule(
  "email",
  "emailAddress",
  isEmailAddress,
  "email",
  { format: "email", pattern: "^[^@\\r\\n]+@[^@\\r\\n]+$" },
);
/** Digits with spaces, "+-.()" and perhaps an extension. */
export const Phone: OptionalDecorator<RuleOptions> = formatRule("phone", "phone", isPhone, "tel", {
  pattern: "^[\\s().+-]*\\d[\\d\\s().+-]*(?:(?:[eE][xX][tT]\\.?|[xX])\\s*\\d+\\s*)?$",
});
/** Begins with http://, https:// or ftp://. */
export const Url: OptionalDecorator<RuleOptions> = formatRule("url", "url", isUrl, "url", {
  format: "uri",
  pattern: "^(?:[hH][tT][tT][pP][sS]?|[fF][tT][pP])://",
});
/** Digits, perhaps with spaces or hyphens, that pass the Luhn check. */
export const CreditCard: OptionalDecorator<RuleOptions> = formatRule(
  "creditcard",
  "creditCard",
  isCreditCard,
  undefined,
  { pattern: "^[\\d -]*$", description: "Must pass the Luhn check." },
);
