import { bareOrCalled, type Decorator, type OptionalDecorator } from "../model/annotations.ts";
import type { Messages } from "../model/messages.ts";
import type { JsonSchema } from "../model/scalars.ts";
import type { Member } from "../model/shape.ts";
import { invariantText } from "../model/value-text.ts";
import { isCreditCard, isEmailAddress, isPhone, isUrl, textLength, wholly } from "./checks.ts";
import { misapplied, nameForText, ruleDecorator, ruleFrom, type RuleOptions } from "./rule-decorator.ts";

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
      schema: { [`max${word}`]: max, ...(min > 0 && { [`min${word}`]: min }) },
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
      schema: { [end + word]: length },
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
    schema: flags ? undefined : { pattern: `^(?:${source})$` },
    check: (value) => value === "" || whole.test(invariantText(value)),
  }));
}

function formatRule(
  name: string,
  says: keyof Messages,
  holds: (text: string) => boolean,
  type?: string,
  schema?: JsonSchema,
): OptionalDecorator<RuleOptions> {
  const attributes = type ? { type } : undefined;
  return bareOrCalled<RuleOptions>((options) => ({
    rules: [
      ruleFrom(options, (member) => ({
        name: nameForText(name, member),
        says,
        attributes,
        schema,
        check: (value) => holds(invariantText(value)),
      })),
    ],
  }));
}

/** One "@", with text on both sides. */
export const EmailAddress: OptionalDecorator<RuleOptions> = formatRule(
  "email",
  "emailAddress",
  isEmailAddress,
  "email",
  { format: "email" },
);
/** Digits with spaces, "+-.()" and perhaps an extension. */
export const Phone: OptionalDecorator<RuleOptions> = formatRule("phone", "phone", isPhone, "tel");
/** Begins with http://, https:// or ftp://. */
export const Url: OptionalDecorator<RuleOptions> = formatRule("url", "url", isUrl, "url", { format: "uri" });
/** Digits, perhaps with spaces or hyphens, that pass the Luhn check. */
export const CreditCard: OptionalDecorator<RuleOptions> = formatRule("creditcard", "creditCard", isCreditCard);
