// .NET's format strings, such as {0:C}, {0:#,##0.##} and {0:g}: a value as text, and that text as a value again.
import type { Culture } from "../../culture/culture.ts";
import { datePattern, type DateKind } from "../../culture/date-pattern.ts";
import { LONGEST_SCALAR } from "../../culture/plain-text.ts";
import { Decimal } from "../decimal.ts";
import { decimal, double, instant, int32, int64, type Scalar } from "../scalars.ts";
import { invariantText } from "../value-text.ts";
import { dateKindOf, isAmbiguous, readFormattedDate, writeFormattedDate } from "./formatted-date.ts";
import { folded, readFormattedNumber, withoutSymbols, writeFormattedNumber, type Numeric } from "./formatted-number.ts";
import { numberFormat } from "./number-format.ts";

/** That of `@DataType("currency")`. */
export const CURRENCY_FORMAT = "{0:C}";

const PLACEHOLDER = /\{0(?::([^}]*))?\}/g;
/** A form names the format of its fields, so this is a limit on what a request can ask for. */
const LONGEST_FORMAT = 200;
/** No integer has more digits. */
const LONGEST_INTEGER = 20;

const isNumeric = (value: unknown): value is Numeric =>
  typeof value === "number" || typeof value === "bigint" || value instanceof Decimal;

function formatted(value: unknown, text: string, culture: Culture): string {
  if (isNumeric(value)) {
    const format = numberFormat(text, culture);
    if (format) return writeFormattedNumber(value, format);
    throw new Error(
      `"${text}" is no format for a number. Write one of B C D E F G N P R X, with a precision as in N2 or without, ` +
        "or a pattern such as #,##0.##.",
    );
  }
  const kind = typeof value === "object" && value ? dateKindOf(value) : undefined;
  if (!kind) return invariantText(value);
  const pattern = datePattern(text, kind, culture);
  if (pattern) return writeFormattedDate(invariantText(value), kind, pattern, culture);
  throw new Error(
    `"${text}" is no format for a date. Write one of d D f F g G M O R s t T u U Y, or a pattern such as yyyy-MM-dd HH:mm.`,
  );
}

export function applyFormat(template: string, value: unknown, culture: Culture): string {
  return template.replace(PLACEHOLDER, (_, format?: string) =>
    format ? formatted(value, format, culture) : invariantText(value),
  );
}

const DATE_KINDS: Readonly<Record<string, DateKind>> = { date: "day", time: "clock", "datetime-local": "local" };
const NUMBERS: readonly Scalar[] = [int32, int64, double, decimal];

/** Undefined for a scalar to which formats mean nothing. */
export function formatKindOf(scalar: Scalar): DateKind | "number" | undefined {
  if (NUMBERS.some(({ parse }) => parse === scalar.parse)) return "number";
  return scalar.parse === instant.parse ? "instant" : DATE_KINDS[scalar.inputType];
}

function parseNumber(scalar: Scalar, text: string, formatText: string, culture: Culture): unknown {
  const format = numberFormat(formatText, culture);
  const size = scalar.fractional ? undefined : scalar.parse === int32.parse ? 32 : 64;
  const number = format && readFormattedNumber(text, format, size);
  if (!number) return undefined;
  // The exponent is looked at first, since toFixed would spell 1e1000000 out.
  const isSpeltOut = size !== undefined && Math.abs(number.e) < LONGEST_INTEGER;
  return scalar.parse(isSpeltOut ? number.toFixed() : number.toExponential(), culture.invariant);
}

function parseDate(scalar: Scalar, text: string, format: string, kind: DateKind, culture: Culture): unknown {
  const pattern = datePattern(format, kind, culture);
  if (!pattern) return undefined;
  const iso = readFormattedDate(text, kind, pattern, culture);
  if (iso) return scalar.parse(iso, culture.invariant);
  return isAmbiguous(text, kind, pattern, culture) ? undefined : scalar.parse(text, culture);
}

/** The inverse of `applyFormat`. What the format adds to the value, such as a unit or a symbol, may be left out. */
export function parseFormatted(scalar: Scalar, typed: string, template: string, culture: Culture): unknown {
  const kind = formatKindOf(scalar);
  if (!kind) return scalar.parse(typed, culture);
  if (typed.length > LONGEST_SCALAR || template.length > LONGEST_FORMAT) return undefined;
  const [before = "", format, after = ""] = template.split(PLACEHOLDER);
  const text = before || after ? withoutSymbols(folded(typed), [before, after]) : typed;
  if (!format) return scalar.parse(text, culture);
  return kind === "number"
    ? parseNumber(scalar, text, format, culture)
    : parseDate(scalar, text, format, kind, culture);
}
