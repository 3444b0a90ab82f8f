// One of .NET's format strings for dates, as a list of parts. Its text is written and read by the same list.
import { lazy, oncePer } from "../lazy.ts";
import type { Calendar } from "./calendar.ts";
import type { Culture } from "./culture.ts";
import { dateFormat } from "./date-style.ts";
import { utcTime } from "./date-text.ts";

export type DateField = "year" | "month" | "day" | "weekday" | "hour" | "hour12" | "half" | "minute" | "second";

export type DatePart =
  | string
  | { readonly field: DateField | "fraction" | "offset"; readonly width: number; readonly names?: undefined }
  | { readonly field: DateField; readonly names: readonly string[] };

export interface DatePattern {
  readonly parts: readonly DatePart[];
  /** The culture's own, if the pattern counts in it. */
  readonly calendar?: Calendar;
  /** Which values it shows in UTC: those that are instants, or local times too. */
  readonly utc?: "instants" | "all";
}

/** What a value has to show. */
export type DateKind = "day" | "clock" | "local" | "instant";

const HOUR = 3_600_000;
const A_SUNDAY = Date.UTC(2024, 8, 1);
const WEEK = Array.from({ length: 7 }, (_, day) => A_SUNDAY + day * 24 * HOUR);

/** The second day of each month. */
function monthsOf(calendar: Calendar | undefined): number[] {
  const days = Array.from({ length: 12 }, (_, at) => ({ year: calendar?.someYear ?? 2024, month: at + 1, day: 2 }));
  return days.map((day) => utcTime(calendar?.toGregorian(day) ?? day));
}

function namesIn(format: Intl.DateTimeFormat, type: string, times: readonly number[]): string[] {
  return times.map((time) => format.formatToParts(time).find((part) => part.type === type)?.value ?? "");
}

/** Learns a culture's pattern from how Intl writes a moment whose numbers all have one digit. */
function learntParts(name: string, calendar: Calendar | undefined, options: Intl.DateTimeFormatOptions): DatePart[] {
  const format = dateFormat(name, { ...options, calendar: calendar?.name ?? "gregory" });
  const months = monthsOf(calendar);
  const { hour12 } = format.resolvedOptions();
  return format
    .formatToParts(months[0]! + 3 * HOUR + 245_000)
    .map(({ type, value }, at, { [at + 1]: next }): DatePart => {
      // Some runtimes put a plain space in place of the narrow one that holds "9:30 AM" together.
      if (value === " " && next?.type === "dayPeriod" && /^en\b/.test(name)) return "\u202f";
      const width = value.length;
      if (type === "year") return { field: type, width: 4 };
      if (type === "weekday") return { field: type, names: namesIn(format, type, WEEK) };
      if (type === "month" && /\D/.test(value)) return { field: type, names: namesIn(format, type, months) };
      if (type === "dayPeriod") return { field: "half", names: namesIn(format, type, [9 * HOUR, 15 * HOUR]) };
      if (type === "hour") return { field: hour12 ? "hour12" : type, width };
      return type === "month" || type === "day" || type === "minute" || type === "second"
        ? { field: type, width }
        : value;
    });
}

const partsOf = oncePer((culture: Culture) => {
  const learnt = (options: Intl.DateTimeFormatOptions) =>
    lazy(() => learntParts(culture.name, culture.calendar, options));
  const names = (options: Intl.DateTimeFormatOptions, times: readonly number[]) =>
    lazy(() => times.map(dateFormat(culture.name, options).format));
  return {
    d: learnt({ dateStyle: "short" }),
    D: learnt({ dateStyle: "full" }),
    gregorianD: lazy(() => learntParts(culture.name, undefined, { dateStyle: "full" })),
    M: learnt({ month: "long", day: "numeric" }),
    Y: learnt({ year: "numeric", month: "long" }),
    t: learnt({ timeStyle: "short" }),
    T: learnt({ timeStyle: "medium" }),
    MMM: names({ month: "short" }, monthsOf(undefined)),
    MMMM: names({ month: "long" }, monthsOf(undefined)),
    ddd: names({ weekday: "short" }, WEEK),
    dddd: names({ weekday: "long" }, WEEK),
  };
});

const TOKEN = /'([^']*)'|\\(.)|([yMdHhmsftz])\3*|./gs;
const FIELDS = { M: "month", d: "day", H: "hour", h: "hour12", m: "minute", s: "second", f: "fraction", z: "offset" };

function customParts(format: string, culture: Culture): DatePart[] {
  const names = partsOf(culture);
  return Array.from(format.matchAll(TOKEN), ([token, quoted, escaped, letter]): DatePart => {
    const width = token.length;
    if (!letter) return quoted ?? escaped ?? token;
    if (letter === "y") return { field: "year", width: width > 2 ? 4 : 2 };
    if (letter === "t") return { field: "half", names: ["AM", "PM"] };
    if (letter === "M" && width > 2) return { field: "month", names: width > 3 ? names.MMMM() : names.MMM() };
    if (letter === "d" && width > 2) return { field: "weekday", names: width > 3 ? names.dddd() : names.ddd() };
    return { field: FIELDS[letter as keyof typeof FIELDS] as DateField, width };
  });
}

/** The standard formats that are made of the culture's own patterns. */
const OF_CULTURE: Readonly<Record<string, readonly ("d" | "D" | "gregorianD" | "M" | "Y" | "t" | "T")[]>> = {
  d: ["d"],
  D: ["D"],
  f: ["D", "t"],
  F: ["D", "T"],
  g: ["d", "t"],
  G: ["d", "T"],
  m: ["M"],
  M: ["M"],
  t: ["t"],
  T: ["T"],
  U: ["gregorianD", "T"],
  y: ["Y"],
  Y: ["Y"],
};

/** Those that are the same in every culture. */
function fixedFormat(letter: string, kind: DateKind): string | undefined {
  const joined = (day: string, between: string, clock: string, zone: string) =>
    kind === "day" ? day : kind === "clock" ? clock : day + between + clock + zone;
  if (/o/i.test(letter)) return joined("yyyy-MM-dd", "T", "HH:mm:ss.fffffff", kind === "instant" ? "zzz" : "");
  if (/r/i.test(letter)) return joined("ddd, dd MMM yyyy", " ", "HH:mm:ss", " 'GMT'");
  return { s: "yyyy-MM-ddTHH:mm:ss", u: "yyyy-MM-dd HH:mm:ssZ" }[letter];
}

/** Undefined if it is no format for dates. */
export function datePattern(format: string, kind: DateKind, culture: Culture): DatePattern | undefined {
  if (format.length > 1) return { parts: customParts(format, culture) };
  const fixed = fixedFormat(format, kind);
  if (fixed)
    return { parts: customParts(fixed, culture.invariant), utc: /[ru]/i.test(format) ? "instants" : undefined };
  const parts = OF_CULTURE[format]?.flatMap((letter, at) => [...(at > 0 ? [" "] : []), ...partsOf(culture)[letter]()]);
  return parts && (format === "U" ? { parts, utc: "all" } : { parts, calendar: culture.calendar });
}
