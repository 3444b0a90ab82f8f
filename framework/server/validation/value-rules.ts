// The rules about values and files. All that this file exports is public.
import { Culture, DEFAULT_CULTURE } from "../../model/culture/culture.ts";
import { writeNumber } from "../../model/culture/number-text.ts";
import { didYouMean } from "../../model/nearest.ts";
import { bareOrCalled, type Decorator, type OptionalDecorator } from "../../model/shape/annotations.ts";
import type { Shape } from "../../model/shape/shape.ts";
import { Decimal } from "../../model/values/decimal.ts";
import type { FormFile } from "../../model/values/form-file.ts";
import { allOf, notBeyond, type JsonSchema } from "../../model/values/json-schema.ts";
import { patternSchema } from "../../model/values/pattern-schema.ts";
import { decimal, double, string, type Scalar } from "../../model/values/scalars.ts";
import { hasExtension } from "../../model/values/text-checks.ts";
import { invariantText, sameValue, temporalKind } from "../../model/values/value-text.ts";
import { forEachItem, itemsOf, misapplied, nameForText, ruleDecorator, type RuleOptions } from "./rule-decorator.ts";

/** The value must be there, and a string or a list must not be empty. */
export const Required: OptionalDecorator<RuleOptions> = bareOrCalled<RuleOptions>((required) => ({ required }));

/** Skips the rules of a member and of everything inside it. Text that does not parse is still an error. */
export const ValidateNever: (() => Decorator) & Decorator = bareOrCalled(() => ({ validateNever: true }));

type Bound = number | bigint | string | object;

function compare(value: unknown, bound: unknown): number {
  if (value instanceof Decimal) return typeof bound === "number" ? -bound : value.cmp(bound as Decimal);
  if (typeof value === "object" && temporalKind(value!)) {
    type Comparable = { compare(a: unknown, b: unknown, options: object): number };
    // A duration with months has a length only from some day on.
    return (value!.constructor as unknown as Comparable).compare(value, bound, { relativeTo: "2001-01-01" });
  }
  const [number, limit] = [typeof value === "string" ? Number(value) : (value as number), bound as number];
  return number < limit ? -1 : number > limit ? 1 : number >= limit ? 0 : NaN;
}

/** A bound in the member's own type. Infinity, and any number for a member that is no Decimal, stays as it is. */
function typedBound(bound: Bound, scalar: Scalar): unknown {
  if (typeof bound !== "number" && typeof bound !== "bigint")
    return (scalar === string ? double : scalar).parse(invariantText(bound), new Culture(DEFAULT_CULTURE).data);
  if (scalar === decimal) return Number.isFinite(Number(bound)) ? new Decimal(String(bound)) : bound;
  return scalar.class ? undefined : bound;
}

/** A bound that a double rounds outwards is not itself allowed. */
function boundSchema(end: "min" | "max", bound: unknown): JsonSchema {
  const text = invariantText(bound);
  const kind = typeof bound === "object" ? temporalKind(bound!) : undefined;
  if (kind) return kind === "Duration" ? {} : { pattern: `^${notBeyond(end, text)}` };
  const number = Number(text);
  if (!Number.isFinite(number)) return {};
  const rounding = new Decimal(String(number)).cmp(text);
  if (end === "min") return rounding < 0 ? { exclusiveMinimum: number } : { minimum: number };
  return rounding > 0 ? { exclusiveMaximum: number } : { maximum: number };
}

function rangeSchema({ schema }: Scalar, low: unknown, high: unknown): JsonSchema {
  const inWords = { description: `Must be from ${invariantText(low)} to ${invariantText(high)}.` };
  const bounds = allOf(boundSchema("min", low), boundSchema("max", high));
  if (schema.type !== "string") return bounds;
  return "pattern" in bounds ? allOf(bounds, inWords) : inWords;
}

/**
 * The value must lie between two others, or equal one of them.
 *
 * @example \@Range(1, 99) Quantity: int = 1;
 * @example \@Range("2000-01-01", "2099-12-31") Due!: Temporal.PlainDate;
 */
export function Range(min: Bound, max: Bound, options?: RuleOptions): Decorator {
  return ruleDecorator(options, (member) => {
    const { shape } = member;
    const [low, high] = [min, max].map((bound) => (shape.kind === "scalar" ? typedBound(bound, shape) : undefined));
    if (low === undefined || high === undefined)
      throw misapplied("Range", member, "Give it bounds of the member's own type.");
    const texts = [invariantText(min), invariantText(max)] as const;
    const isNumeric = !Number.isNaN(Number(texts[0]));
    return {
      name: isNumeric && shape !== string ? "range" : undefined,
      says: "range",
      values: (culture) => texts.map((text) => (isNumeric ? writeNumber(text, culture.numbers) : text)),
      parameters: { min: texts[0], max: texts[1] },
      schema: rangeSchema(shape as Scalar, low, high),
      check: (value) => value === "" || (compare(value, low) >= 0 && compare(value, high) <= 0),
    };
  });
}

/**
 * The value must equal that of another member of the same object.
 *
 * @example \@Compare("Password") Again = "";
 */
export function Compare(other: string, options?: RuleOptions): Decorator {
  return ruleDecorator(options, (member) => {
    const sibling = member.parent?.member(other);
    if (!sibling) {
      const advice = didYouMean(other, member.parent?.members.map(({ name }) => name) ?? []);
      throw misapplied("Compare", member, `There is no member ${other} beside it.${advice}`);
    }
    return {
      name: nameForText("equalto", member),
      says: "compare",
      values: (culture) => [sibling.label(culture)],
      parameters: { other: `*.${sibling.key}` },
      caveat: `Must equal ${sibling.key}.`,
      checksNothing: true,
      check: (value, { model }) => sameValue(value ?? null, (model as Record<string, unknown>)[other] ?? null),
    };
  });
}

function allowedSchema(shape: Shape, texts: readonly string[]): JsonSchema {
  const type = shape.kind === "scalar" ? shape.schema.type : undefined;
  if (type === "integer" || type === "number") return { enum: texts.map(Number).filter(Number.isFinite) };
  return { enum: type === "boolean" ? texts.map((text) => text === "true") : texts };
}

/** The value, or each element of a list, must be one of these. */
export function AllowedValues(allowed: readonly unknown[], options?: RuleOptions): Decorator {
  const texts = allowed.filter((value) => value !== null && value !== undefined).map(invariantText);
  return ruleDecorator(options, (member) => {
    const { shape } = member;
    const choices = shape.kind === "scalar" ? shape.choices : undefined;
    const names = texts.map((text) => choices?.find(({ value }) => String(value) === text)?.name ?? text);
    return {
      says: "allowedValues",
      values: () => [names.join(", ")],
      schema: forEachItem(member, (item) => allowedSchema(item, texts)),
      check: (value) => itemsOf(value).every((item) => texts.includes(invariantText(item))),
    };
  });
}

/**
 * The name of each file must end in one of these.
 *
 * @example \@FileExtensions(["png", "jpg"]) Photo?: FormFile;
 */
export function FileExtensions(extensions: readonly string[] | string, options?: RuleOptions): Decorator {
  const bare = (typeof extensions === "string" ? extensions.split(",") : extensions).map((extension) =>
    extension.trim().toLowerCase().replace(/^\./, ""),
  );
  const dotted = bare.map((extension) => `.${extension}`);
  const acceptsFile = (file: unknown) => hasExtension(typeof file === "string" ? file : (file as FormFile).name, bare);
  return ruleDecorator(options, (member) => ({
    name: "fileextensions",
    says: "fileExtensions",
    values: () => [dotted.join(", ")],
    parameters: { extensions: bare.join(",") },
    attributes: member.shape === string ? undefined : { accept: dotted.join(",") },
    schema: forEachItem(member, (item) =>
      item === string
        ? patternSchema(`(?:${dotted.map((text) => text.replace(/\W/g, "\\$&")).join("|")})$`, "i")
        : { description: `The file's name must end in one of: ${dotted.join(", ")}.` },
    ),
    acceptsFile,
    check: (value) => itemsOf(value).every(acceptsFile),
  }));
}

/** Each file may take at most this many bytes. */
export function MaxFileSize(bytes: number, options?: RuleOptions): Decorator {
  const acceptsFile = (file: unknown) => (file as FormFile).size <= bytes;
  return ruleDecorator(options, () => ({
    name: "filesize",
    says: "maxFileSize",
    values: () => [String(bytes)],
    parameters: { max: String(bytes) },
    caveat: `A file may take at most ${bytes} bytes.`,
    acceptsFile,
    check: (value) => itemsOf(value).every(acceptsFile),
  }));
}

/**
 * Has the browser script ask a GET handler of the page, or a URL, whether the value will do. The answer is `true`,
 * `false` or a message, as JSON. A post is not checked by it: use `@Validate` too.
 *
 * @example \@Remote("CheckEmail") Email = ""; // onGetCheckEmail(email: string)
 */
export function Remote(
  handlerOrUrl: string,
  options?: RuleOptions & { additionalFields?: readonly string[] },
): Decorator {
  return ruleDecorator(options, (member) => ({
    name: "remote",
    says: "remote",
    parameters: {
      url: handlerOrUrl.includes("/") ? handlerOrUrl : `?handler=${encodeURIComponent(handlerOrUrl)}`,
      additionalfields: [member.key, ...(options?.additionalFields ?? [])].map((name) => `*.${name}`).join(","),
    },
    check: () => true,
  }));
}
