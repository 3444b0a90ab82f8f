// The part of .NET's format strings that forms use: {0:F2}, {0:N0}, {0:D5}, {0:0.###}, {0:yyyy-MM-dd}.
import type { Culture } from "../culture/culture.ts";
import { dateFormat } from "../culture/date-style.ts";
import { pad, readMoment, utcTime, writeDay } from "../culture/date-text.ts";
import { writeNumber } from "../culture/number-text.ts";
import { Decimal } from "./decimal.ts";
import { instant } from "./scalars.ts";
import { invariantText } from "./value-text.ts";

function unknownFormat(format: string): Error {
  return new Error(
    `The format "${format}" is not supported. Write F2, N2, D5, 0.00, #,##0.## or a date such as yyyy-MM-dd HH:mm.`,
  );
}

function formatNumber(value: Decimal, format: string, { numbers }: Culture): string {
  const [, letter, count] = /^([fnd])(\d{0,2})$/i.exec(format) ?? [];
  const zeros = (fallback: number) => "0".repeat(count ? Number(count) : fallback);
  const pattern = !letter ? format : /d/i.test(letter) ? zeros(1) : `${/n/i.test(letter) ? "#,##" : ""}0.${zeros(2)}`;
  const [, whole, sure = "", optional = ""] = /^([#,]*0*)(?:\.(0*)(#*))?$/.exec(pattern) ?? [];
  if (whole === undefined) throw unknownFormat(format);

  const rounded = value.round(sure.length + optional.length);
  const [digits, fraction = ""] = rounded.abs().toFixed().split(".") as [string, string?];
  let integer = digits.padStart(whole.replace(/[#,]/g, "").length, "0");
  if (whole.includes(","))
    integer = integer.replace(/\B(?=(\d{3})+$)/g, numbers.group === " " ? "\u00a0" : numbers.group);
  const decimals = fraction.padEnd(sure.length, "0");
  return (rounded.lt(0) ? "-" : "") + integer + (decimals && writeNumber(`.${decimals}`, numbers));
}

function formatMoment(iso: string, format: string, culture: Culture): string {
  const { day = { year: 1, month: 1, day: 1 }, clock } = readMoment(iso, culture.invariant) ?? {};
  if (format === "d") return writeDay(day, culture.dates);
  if (format.length < 2) throw unknownFormat(format);
  const { hour = 0, minute = 0, second = 0, nanosecond = 0 } = clock ?? {};
  const word = (options: Intl.DateTimeFormatOptions) => dateFormat(culture.name, options).format(utcTime(day));
  const numbers: Record<string, number> = {
    M: day.month,
    d: day.day,
    H: hour,
    h: hour % 12 || 12,
    m: minute,
    s: second,
  };
  return format.replace(
    /'([^']*)'|\\(.)|([yMdHhmsft])\3*/g,
    (token, quoted?: string, escaped?: string, letter?: string) => {
      const width = token.length === 3 ? "short" : "long";
      if (!letter) return quoted ?? escaped!;
      if (letter === "y") return token.length > 2 ? pad(day.year, 4) : pad(day.year % 100);
      if (letter === "f") return pad(nanosecond, 9).slice(0, token.length);
      if (letter === "t") return hour < 12 ? "AM" : "PM";
      if (token.length > 2) return word(letter === "M" ? { month: width } : { weekday: width });
      return pad(numbers[letter]!, token.length);
    },
  );
}

export function applyFormat(template: string, value: unknown, culture: Culture): string {
  return template.replace(/\{0(?::([^}]*))?\}/g, (_, format?: string) => {
    if (!format || typeof value === "string" || typeof value === "boolean") return invariantText(value);
    if (typeof value !== "object" || value instanceof Decimal)
      return formatNumber(new Decimal(invariantText(value)), format, culture);
    return formatMoment(value instanceof Date ? instant.plain(value, culture) : invariantText(value), format, culture);
  });
}
