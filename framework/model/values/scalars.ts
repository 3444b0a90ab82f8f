import type { Class } from "../class.ts";
import type { Culture } from "../culture/culture.ts";
import { isYear, utcTime } from "../culture/date-text.ts";
import { readInteger, readNumber, writeNumber } from "../culture/number-text.ts";
import { instantAt, zoneOffset } from "../culture/time-zone.ts";
import { Decimal, decimalText } from "./decimal.ts";
import { CLOCK_PATTERN, DAY_PATTERN, integerText, type JsonSchema } from "./json-schema.ts";
import { readMomentOrWeek } from "./week.ts";

/** A whole number of 32 bits. Any `number` can be assigned to it; a request cannot set it to 1.5. */
export type int = number & { readonly __bind?: "int" };

/** A UUID. Any `string` can be assigned to it; a request sets it to the lower-case form with hyphens. */
export type Guid = string & { readonly __bind?: "guid" };

export interface Choice<T = unknown> {
  readonly name: string;
  readonly value: T;
}

/** All that we know of a type that is written as one piece of text. Forms, bodies, inputs and OpenAPI share it. */
export interface Scalar<T = unknown> {
  readonly kind: "scalar";
  readonly inputType: string;
  readonly schema: JsonSchema;
  /** What a request must keep to besides. A response need not. */
  readonly accepted?: JsonSchema;
  /** Its text as a dictionary's key, where that differs: one spelling for each value, since no key may come twice. */
  readonly asKey?: JsonSchema;
  /** Whether cultures disagree on its decimal point. */
  readonly fractional?: boolean;
  /** Whether leaving it out is an error when it has no initialiser, as for a reference type in C#. */
  readonly needed?: boolean;
  /** Whether JSON must give it as a string, since a number would be read as something else. */
  readonly quoted?: boolean;
  /** The class of its values, for which an app may have a binder of its own. */
  readonly class?: () => Class;
  readonly choices?: readonly Choice<T>[];
  /** The members of a union such as `string | Date`. */
  readonly alternatives?: readonly Scalar[];
  /** What a member holds when the request gave it nothing usable and it has no initialiser. */
  fallback(): T;
  parse(text: string, culture: Culture): T | undefined;
  /** For a machine: a number or date input, an option's value. */
  plain(value: T, culture: Culture): string;
  /** For a text box, where that differs. */
  format?(value: T, culture: Culture): string;
}

/* @__NO_SIDE_EFFECTS__ */
export function scalar<T>(given: Omit<Scalar<T>, "kind">): Scalar<T> {
  return { kind: "scalar", ...given };
}

export const string = scalar<string>({
  inputType: "text",
  schema: { type: "string" },
  needed: true,
  quoted: true,
  fallback: () => "",
  parse: (text) => text,
  plain: String,
});

const TRUTHS = new Map(Object.entries({ true: true, on: true, 1: true, false: false, 0: false }));

export const boolean = scalar<boolean>({
  inputType: "checkbox",
  schema: { type: "boolean" },
  asKey: { enum: ["true", "false"] },
  fallback: () => false,
  parse: (text) => TRUTHS.get(text.trim().toLowerCase()),
  plain: String,
});

export const int32 = scalar<number>({
  inputType: "number",
  schema: { type: "integer", format: "int32" },
  accepted: { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 },
  asKey: /* @__PURE__ */ integerText("2147483647"),
  fallback: () => 0,
  parse(text, culture) {
    const value = Number(readInteger(text, culture.numbers));
    return (value | 0) === value ? value | 0 : undefined;
  },
  plain: String,
});

/** The largest that a reader of JSON does not round out of range. */
const LARGEST_LONG = 2 ** 63 - 1024;

export const int64 = scalar<bigint>({
  inputType: "number",
  schema: { type: "integer", format: "int64" },
  accepted: { minimum: -LARGEST_LONG, maximum: LARGEST_LONG },
  asKey: /* @__PURE__ */ integerText("9223372036854775807"),
  fallback: () => 0n,
  parse(text, culture) {
    const digits = readInteger(text, culture.numbers);
    const value = digits === undefined ? undefined : BigInt(digits);
    return value !== undefined && BigInt.asIntN(64, value) === value ? value : undefined;
  },
  plain: String,
});

const FRACTION_KEY = { pattern: "^(?:0|-?[1-9]\\d{0,8}|-?(?:0|[1-9]\\d{0,8})\\.\\d{0,5}[1-9])$" };

export const double = scalar<number>({
  inputType: "text",
  schema: { type: "number", format: "double" },
  asKey: FRACTION_KEY,
  fractional: true,
  fallback: () => 0,
  parse(text, culture) {
    const digits = readNumber(text, culture.numbers);
    const value = Number(digits);
    const underflowed = value === 0 && /^[^e]*[1-9]/i.test(digits!);
    return Number.isFinite(value) && !underflowed ? value : undefined;
  },
  plain: String,
  format: (value, culture) => writeNumber(String(value), culture.numbers),
});

const LARGEST_DECIMAL = "79228162514264337593543950335";
const MOST_PLACES = 28;

export const decimal = scalar<Decimal>({
  inputType: "text",
  schema: { type: "number", format: "decimal" },
  accepted: {
    minimum: -7.922816251426433e28,
    maximum: 7.922816251426433e28,
    // Nearer to zero than this, the 17 digits of a double need more places than there are.
    not: { type: "number", exclusiveMinimum: -1e-12, exclusiveMaximum: 1e-12, not: { const: 0 } },
    description: "At most 28 decimal places.",
  },
  asKey: FRACTION_KEY,
  fractional: true,
  class: () => Decimal,
  fallback: () => new Decimal(0),
  parse(text, culture) {
    const digits = readNumber(text, culture.numbers);
    if (digits === undefined) return undefined;
    // The exponent is looked at before any arithmetic, which would spell 1e1000000 out.
    const value = new Decimal(digits);
    const isInRange = value.e < 28 || (value.e === 28 && value.abs().lte(LARGEST_DECIMAL));
    return isInRange && value.c.length - value.e - 1 <= MOST_PLACES ? value : undefined;
  },
  plain: (value) => decimalText(value, 0),
  format: (value, culture) => writeNumber(decimalText(value, 2), culture.numbers),
});

const GUID = /^([\da-f]{8})(-?)([\da-f]{4})\2([\da-f]{4})\2([\da-f]{4})\2([\da-f]{12})$/;

export const guid = scalar<string>({
  inputType: "text",
  schema: { type: "string", format: "uuid" },
  accepted: { pattern: "^[\\da-fA-F]{8}(?:-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}$" },
  asKey: { pattern: "^[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}$" },
  fallback: () => "00000000-0000-0000-0000-000000000000",
  parse(text) {
    const bare = text
      .trim()
      .toLowerCase()
      .replace(/^\{(.*)\}$|^\((.*)\)$/, "$1$2");
    return GUID.test(bare) ? bare.replace(GUID, "$1-$3-$4-$5-$6") : undefined;
  },
  plain: String,
});

export const instant = scalar<Date>({
  inputType: "datetime-local",
  schema: { type: "string", format: "date-time" },
  accepted: {
    pattern: `^${DAY_PATTERN}T${CLOCK_PATTERN}(?:Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))$`,
    not: { type: "string", pattern: "^0000|^0001-01-01T.*\\+|^9999-12-31T.*-" },
  },
  class: () => Date,
  fallback: () => new Date("0001-01-01T00:00:00Z"),
  parse(text, culture) {
    const { day, clock, offset } = readMomentOrWeek(text, culture) ?? {};
    if (!day) return undefined;
    const wallTime = utcTime(day, clock);
    const time = offset === undefined ? instantAt(wallTime, culture.timeZone) : wallTime - offset * 60_000;
    const date = new Date(time ?? NaN);
    return isYear(date.getUTCFullYear()) ? date : undefined;
  },
  plain(value, { timeZone }) {
    const time = value.getTime();
    const wall = new Date(time + zoneOffset(time, timeZone));
    // In the hour that the clocks repeat, only the zone can tell the second time from the first.
    const isClear = wall.getUTCFullYear() > 0 && instantAt(wall.getTime(), timeZone) === time;
    return isClear ? wall.toISOString().replace(/(:00)?\.000Z$|Z$/, "") : value.toISOString();
  },
});

/** An enum or a union of literals: read by value or by name, in any case unless that would be ambiguous. */
export function choice<T>(choices: readonly Choice<T>[]): Scalar<T> {
  const spellings = [
    ...choices.map(({ value }) => [String(value), value] as const),
    ...choices.map(({ name, value }) => [name, value] as const),
  ].reverse();
  const exact = new Map(spellings);
  const folded = new Map<string, T | undefined>();
  for (const [spelling, value] of exact) {
    const key = spelling.toLowerCase();
    folded.set(key, folded.has(key) && folded.get(key) !== value ? undefined : value);
  }
  // `true` and `false` read the same words as `boolean` does, such as a checkbox's "on".
  const truths = choices.map(({ value }) => value).filter((value) => typeof value === "boolean");
  const types = [...new Set(choices.map(({ value }) => typeof value))];
  return scalar({
    inputType: "text",
    schema: { type: types.length === 1 ? types[0] : types, enum: choices.map(({ value }) => value) },
    asKey: { enum: choices.map(({ value }) => String(value)) },
    choices,
    // Consent is not given by leaving a box unticked.
    needed: choices.length === 1 && choices[0]!.value === true,
    fallback: () => choices[0]!.value,
    parse: (text, culture) =>
      exact.get(text) ??
      folded.get(text.trim().toLowerCase()) ??
      exact.get(String(int32.parse(text, culture) ?? text)) ??
      truths.find((value) => value === boolean.parse(text, culture)),
    plain: String,
  });
}
