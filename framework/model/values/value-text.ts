// Text for a value whose declared type is not at hand: a child in JSX, a route value, a result.
import type { Culture } from "../culture/culture.ts";
import { dateFormat } from "../culture/date-style.ts";
import { writeNumber } from "../culture/number-text.ts";
import { oncePer } from "../lazy.ts";
import { toBase64 } from "./base64.ts";
import { Decimal, decimalText } from "./decimal.ts";

/** "PlainDate", "Instant" and so on, told without loading Temporal. */
export function temporalKind(value: object): string | undefined {
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  return typeof tag === "string" && tag.startsWith("Temporal.") ? tag.slice("Temporal.".length) : undefined;
}

/** Whether an object stands for one value, rather than holding several. */
export function isAtom(value: object): boolean {
  return (
    value instanceof Decimal ||
    value instanceof Date ||
    value instanceof URL ||
    value instanceof Uint8Array ||
    temporalKind(value) !== undefined
  );
}

/** The same in every culture, with nothing rounded. */
export function invariantText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return toBase64(value);
  return value instanceof Decimal ? value.toFixed() : String(value);
}

/** As much of a culture as showing a value takes. The browser has this much too. */
type Locale = Pick<Culture, "name" | "timeZone" | "numbers">;

const DATE = { year: "numeric", month: "2-digit", day: "2-digit" } as const;
const TIME = { hour: "numeric", minute: "2-digit" } as const;

const formatsOf = /* @__PURE__ */ oncePer(({ name, timeZone }: Locale) => ({
  date: dateFormat(name, DATE),
  time: dateFormat(name, TIME),
  local: dateFormat(name, { ...DATE, ...TIME }),
  instant: dateFormat(name, { ...DATE, ...TIME, timeZone }),
}));

/** For a person to read. */
export function displayText(value: unknown, culture: Locale): string {
  if (value instanceof Decimal) return writeNumber(decimalText(value, 2), culture.numbers);
  if (value instanceof Date) return formatsOf(culture).instant.format(value);
  const text = invariantText(value);
  switch (typeof value === "object" && value && temporalKind(value)) {
    case "PlainDate":
      return formatsOf(culture).date.format(Date.parse(text));
    case "PlainTime":
      return formatsOf(culture).time.format(Date.parse(`1970-01-01T${text}Z`));
    case "PlainDateTime":
      return formatsOf(culture).local.format(Date.parse(`${text}Z`));
    case "Instant":
      return formatsOf(culture).instant.format(Date.parse(text));
    default:
      return text;
  }
}

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  return isAtom(a) && isAtom(b) && invariantText(a) === invariantText(b);
}

/** A schema has no way back from its output, so it is written plainly: a list with commas, a Date in ISO form. */
export function outputText(value: unknown): string {
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, outputText).join(",");
  const text = invariantText(value ?? "");
  return text.startsWith("[object ") ? "" : text;
}
