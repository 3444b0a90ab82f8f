// A date or a time in a format, written and read.
import type { Culture } from "../../culture/culture.ts";
import type { DateField, DateKind, DatePart, DatePattern } from "../../culture/date-pattern.ts";
import { foldDateText } from "../../culture/date-style.ts";
import { fullYear, pad, readMoment, utcTime } from "../../culture/date-text.ts";
import { instantAt, zoneOffset } from "../../culture/time-zone.ts";
import { temporalKind } from "../value-text.ts";

const KINDS: Readonly<Record<string, DateKind>> = {
  PlainDate: "day",
  PlainTime: "clock",
  PlainDateTime: "local",
  Instant: "instant",
};

export function dateKindOf(value: object): DateKind | undefined {
  return value instanceof Date ? "instant" : KINDS[temporalKind(value) ?? ""];
}

const showsUtc = ({ utc }: DatePattern, kind: DateKind): boolean =>
  kind === "instant" ? utc !== undefined : kind === "local" && utc === "all";

/** What the clock shows, as if that were UTC, and by how many milliseconds it is ahead. */
function wallTimeOf(iso: string, kind: DateKind, isUtc: boolean, timeZone: string): [wall: Date, offset: number] {
  const whole = { day: `${iso}T00:00Z`, clock: `0001-01-01T${iso}Z`, local: `${iso}Z`, instant: iso }[kind];
  const time = Date.parse(whole.replace(/\[.*\]/, ""));
  if (kind === "local" && isUtc) return [new Date(instantAt(time, timeZone) ?? time - zoneOffset(time, timeZone)), 0];
  const offset = kind === "instant" && !isUtc ? zoneOffset(time, timeZone) : 0;
  return [new Date(time + offset), offset];
}

function offsetText(offset: number, width: number): string {
  const minutes = Math.round(Math.abs(offset) / 60_000);
  const hours = (offset < 0 ? "-" : "+") + pad(Math.floor(minutes / 60), Math.min(width, 2));
  return width > 2 ? `${hours}:${pad(minutes % 60)}` : hours;
}

/** `iso` is the value's invariant text. */
export function writeFormattedDate(iso: string, kind: DateKind, pattern: DatePattern, culture: Culture): string {
  const [wall, offset] = wallTimeOf(iso, kind, showsUtc(pattern, kind), culture.timeZone);
  const hour = wall.getUTCHours();
  const gregorian = { year: wall.getUTCFullYear(), month: wall.getUTCMonth() + 1, day: wall.getUTCDate() };
  const numbers: Record<DateField, number> = {
    ...(pattern.calendar?.dayAt(wall.getTime()) ?? gregorian),
    weekday: wall.getUTCDay() + 1,
    hour,
    hour12: hour % 12 || 12,
    half: hour < 12 ? 1 : 2,
    minute: wall.getUTCMinutes(),
    second: wall.getUTCSeconds(),
  };
  const write = (part: DatePart): string => {
    if (typeof part === "string") return part;
    if (part.names) return part.names[numbers[part.field] - 1]!;
    const { field, width } = part;
    if (field === "offset") return offsetText(offset, width);
    if (field === "fraction") return (/\.(\d+)/.exec(iso)?.[1] ?? "").padEnd(width, "0").slice(0, width);
    return pad(field === "year" && width === 2 ? numbers.year % 100 : numbers[field], width);
  };
  return pattern.parts.map(write).join("");
}

/** The digits typed for each field. A name counts as its position, from 1. */
type Typed = Partial<Record<DateField | "fraction" | "offset", string>>;

const isDigits = (part: DatePart | undefined): boolean => typeof part === "object" && !part.names;

/** What a part takes from the start of the text, and what that means. */
function take(text: string, part: DatePart, isPacked: boolean): [taken: string, meaning: string] | undefined {
  if (typeof part === "string" || part.names) {
    const names = (typeof part === "string" ? [part] : part.names).map(foldDateText);
    const [longest] = names.filter((name) => text.startsWith(name)).sort((a, b) => b.length - a.length);
    return longest === undefined ? undefined : [longest, String(names.indexOf(longest) + 1)];
  }
  const loose = { year: /^(\d{4}|\d\d(?!\d))/, fraction: /^\d{1,9}/, offset: /^[+-]\d\d?(:\d\d)?/ };
  const isFixed = isPacked && part.field !== "offset";
  const digits = isFixed ? new RegExp(`^\\d{${part.width}}`) : (loose[part.field as keyof typeof loose] ?? /^\d\d?/);
  const [taken] = digits.exec(text) ?? [];
  return taken === undefined ? undefined : [taken, taken];
}

function matchParts(text: string, parts: readonly DatePart[]): Typed | undefined {
  const typed: Typed = {};
  let rest = foldDateText(text);
  for (const [at, part] of parts.entries()) {
    const [taken, meaning] = take(rest, part, isDigits(parts[at - 1]) || isDigits(parts[at + 1])) ?? [];
    if (taken === undefined) return undefined;
    if (typeof part === "object") typed[part.field] = meaning;
    rest = rest.slice(taken.length).trimStart();
  }
  return rest === "" ? typed : undefined;
}

function isoDay(
  { year, month, day = "1", weekday }: Typed,
  pattern: DatePattern,
  culture: Culture,
): string | undefined {
  if (!year || !month || (pattern.calendar && year.length < 4)) return undefined;
  const written = { year: fullYear(year), month: Number(month), day: Number(day) };
  // A year of the other calendar is left to the reader of free text.
  if (culture.calendar && culture.calendar.owns(written.year) !== (pattern.calendar !== undefined)) return undefined;
  const found = pattern.calendar ? pattern.calendar.toGregorian(written) : written;
  if (!found || (weekday && new Date(utcTime(found)).getUTCDay() + 1 !== Number(weekday))) return undefined;
  return `${pad(found.year, 4)}-${pad(found.month)}-${pad(found.day)}`;
}

function isoClock({ hour, hour12, half, minute = "0", second = "0", fraction = "0" }: Typed): string {
  const given = Number(hour ?? hour12 ?? 0);
  const isOfHalf = half !== undefined && (given <= 12 || half === "1");
  const hours = !isOfHalf ? given : given > 12 ? NaN : (given % 12) + (half === "2" ? 12 : 0);
  return `${pad(hours)}:${pad(Number(minute))}:${pad(Number(second))}.${fraction}`;
}

/** The text in ISO 8601, if it keeps to the pattern and says all that such a value needs. */
export function readFormattedDate(
  text: string,
  kind: DateKind,
  pattern: DatePattern,
  culture: Culture,
): string | undefined {
  const typed = matchParts(text, pattern.parts);
  if (!typed) return undefined;
  if (kind === "clock") return (typed.hour ?? typed.hour12) ? isoClock(typed) : undefined;
  const day = isoDay(typed, pattern, culture);
  const offset = kind === "instant" ? typed.offset?.replace(/^(.)(\d)\b/, "$10$2").replace(/^...$/, "$&:00") : "";
  return day && `${day}T${isoClock(typed)}${offset || (showsUtc(pattern, kind) ? "Z" : "")}`;
}

/** Whether text that does not keep to the pattern could mean one thing to the user and another to the culture. */
export function isAmbiguous(text: string, kind: DateKind, pattern: DatePattern, culture: Culture): boolean {
  if (showsUtc(pattern, kind) && readMoment(text, culture)?.offset === undefined) return true;
  const fields = pattern.parts.flatMap((part) => (typeof part === "object" && !part.names ? [part.field] : []));
  const order = fields.flatMap((field) => (/^(year|month|day)$/.test(field) ? [field[0]] : [])).join("");
  return /^(dm|md)/.test(order) && !culture.dates.order?.startsWith(order) && !/^\s*\d{4}/.test(text);
}
