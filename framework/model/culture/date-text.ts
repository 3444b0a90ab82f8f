import type { Day } from "./calendar.ts";
import type { Culture } from "./culture.ts";
import { foldDateText, type DateStyle, type DateWord } from "./date-style.ts";
import { LONGEST_SCALAR } from "./plain-text.ts";

export interface Clock {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
}

/** What a typed date or time says. Each scalar decides which parts it needs and which it refuses. */
export interface Moment {
  readonly day?: Day;
  readonly clock?: Clock;
  /** Minutes ahead of UTC. */
  readonly offset?: number;
}

type Styled = Pick<Culture, "dates" | "calendar">;

const ISO_DAY = /^(\d{4})-(\d\d)-(\d\d)$/;
const ISO_CLOCK = /^(?:(\d{4})-(\d\d)-(\d\d)T)?(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(Z|[+-]\d\d:\d\d)?$/;
const CLOCK = /(?:(?<=\d)t|(?<![\d:]))(\d\d?):(\d\d?)(?::(\d\d?)(?:[.,](\d{1,9}))?)?(?![\d:])/;
const DOTTED_CLOCK = /(?<=^|\d{4} |\d, )(\d\d?)\.(\d\d)(?:\.(\d\d))?$/;
const LETTERED_CLOCK = /(?<!\d)(\d\d?) ?h(?: ?(\d\d)(?: ?min(?: ?(\d\d) ?s)?)?)?(?![\d\p{L}])/u;
const ZONE = /(?<=:\d\d?(?:[.,]\d+)?(?: ?[ap]m)?) ?(?:(?:gmt|utc)?([+-]\d\d?(?::?\d\d)?)|z|gmt|utc)$/;
/** A zone on a date with no time. Except after an ISO date, "-05:00" is more likely a time. */
const DAY_ZONE = /(?<=^[^:]*\d)(?:z|(\+\d\d:?\d\d|(?<=^\d{4}-\d\d-\d\d)-\d\d:?\d\d))$/;
const LAST_TWO_DIGIT_YEAR = 49;

export function utcTime({ year, month, day }: Day, clock?: Clock): number {
  const midnight = new Date(0).setUTCFullYear(year, month - 1, day);
  if (!clock) return midnight;
  return midnight + ((clock.hour * 60 + clock.minute) * 60 + clock.second) * 1000 + Math.floor(clock.nanosecond / 1e6);
}

export function isYear(year: number): boolean {
  return year >= 1 && year <= 9999;
}

/** The year that two or four digits stand for. */
export function fullYear(digits: string): number {
  return Number(digits) + (digits.length === 4 ? 0 : Number(digits) <= LAST_TWO_DIGIT_YEAR ? 2000 : 1900);
}

function dayOf(year: number, month: number, day: number): Day | undefined {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 ? (isLeap ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
  const exists = isYear(year) && month >= 1 && month <= 12 && day >= 1 && day <= length;
  return exists ? { year, month, day } : undefined;
}

function clockOf(parts: readonly (string | undefined)[], firstHour?: number): Clock | undefined {
  const [hours = "", minutes = "0", seconds = "0", fraction = ""] = parts;
  let hour = Number(hours);
  if (firstHour !== undefined && hour >= firstHour + 12 && hour > 12) return undefined;
  if (firstHour !== undefined && hour <= 12) hour = firstHour + ((hour - firstHour + 12) % 12);
  const clock = { hour, minute: Number(minutes), second: Number(seconds), nanosecond: Number(fraction.padEnd(9, "0")) };
  return hour < 24 && clock.minute < 60 && clock.second < 60 ? clock : undefined;
}

/** NaN for an offset that no place has. */
function offsetOf(zone: string): number {
  const [, sign, hours = "0", minutes = "0"] = /^([+-])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  const offset = Number(hours) * 60 + Number(minutes);
  return Number(minutes) > 59 || offset > 14 * 60 ? NaN : sign === "-" ? -offset : offset;
}

/** Which of the numbers is the year, the month and the day. A date always needs its year. */
function arrange(
  numbers: readonly string[],
  named: number | undefined,
  { dates: { order }, calendar }: Styled,
): Day | undefined {
  const yearAt = numbers.findIndex((digits) => digits.length > 2);
  const count = numbers.length + (named ? 1 : 0);
  if (count < 2 || count > 3 || (yearAt < 0 && (count === 2 || !order))) return undefined;

  let layout: string | undefined;
  if (yearAt === 0) layout = "ymd";
  else if (count === 2) layout = "my";
  else if (yearAt < 0) layout = order;
  else layout = named ? "dy" : order?.startsWith("y") ? undefined : order;
  if (layout === undefined) return undefined;

  const letters = named ? layout.replace("m", "") : layout;
  const [year = "", month = String(named), day = "1"] = ["y", "m", "d"].map((part) => numbers[letters.indexOf(part)]);
  if ((year.length !== 2 && year.length !== 4) || month.length > 2 || day.length > 2) return undefined;
  // Two digits could be a year of either calendar, and the names of months that we know are the Gregorian's.
  if (calendar && year.length === 2) return undefined;
  if (calendar?.owns(Number(year))) {
    if (named && !calendar.hasGregorianMonths) return undefined;
    return calendar.toGregorian({ year: Number(year), month: Number(month), day: Number(day) });
  }
  return dayOf(fullYear(year), Number(month), Number(day));
}

interface Meanings {
  month?: number;
  weekday?: number;
  firstHour?: number;
}

/** Gives each word one meaning. Words with only one go first, so that they settle the others. */
function interpret(words: (readonly DateWord[])[], likeliest: "month" | "weekday"): Meanings | undefined {
  const taken = new Set<string>();
  const meanings: Meanings = {};
  for (const options of words.sort((a, b) => a.length - b.length)) {
    const open = options.filter(({ kind }) => kind === "filler" || !taken.has(kind));
    const meaning = open.find(({ kind }) => kind === likeliest && open[0]!.kind !== "filler") ?? open[0];
    if (!meaning) return undefined;
    taken.add(meaning.kind);
    Object.assign(meanings, meaning);
  }
  return meanings;
}

function readWritten(typed: string, culture: Styled): Moment | undefined {
  const style = culture.dates;
  let rest = foldDateText(typed);
  const take = (pattern: RegExp): string[] | undefined => {
    const match = pattern.exec(rest) ?? undefined;
    if (match) rest = rest.replace(pattern, " ");
    return match?.slice(1);
  };

  const zone = take(ZONE) ?? take(DAY_ZONE);
  let time = take(CLOCK) ?? (style.timeSeparator === "." ? take(DOTTED_CLOCK) : undefined);
  if (style.hasHourLetter) time ??= take(LETTERED_CLOCK);
  const words: (readonly DateWord[])[] = [];
  rest = rest.replace(style.wordPattern, (word) => (words.push(style.words.get(word)!), " "));
  const numbers: string[] = rest.match(/\d+/g) ?? [];
  const meanings = interpret(words, numbers.length < 3 ? "month" : "weekday");
  if (!meanings || /[^\d\s./,،、()-]|^\s*-|[/-]{2}/.test(rest)) return undefined;

  if (!time && meanings.firstHour !== undefined) time = numbers.splice(-1);
  const clock = time?.length ? clockOf(time, meanings.firstHour) : undefined;
  const hasDay = numbers.length > 0 || meanings.month !== undefined || meanings.weekday !== undefined;
  const day = hasDay ? arrange(numbers, meanings.month, culture) : undefined;
  const isWholeMonth = numbers.length + (meanings.month ? 1 : 0) === 2;
  if ((time && (!clock || isWholeMonth)) || (hasDay && !day)) return undefined;
  if (day && meanings.weekday !== undefined && new Date(utcTime(day)).getUTCDay() !== meanings.weekday) return;
  return { day, clock, offset: zone && offsetOf(zone[0] ?? "") };
}

function readIso(typed: string): Moment | undefined {
  const match = ISO_DAY.exec(typed) ?? ISO_CLOCK.exec(typed);
  if (!match) return undefined;
  const day = match[1] ? dayOf(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
  const clock = match[4] ? clockOf(match.slice(4, 8)) : undefined;
  if ((match[1] && !day) || (match[4] && !clock)) return undefined;
  return { day, clock, offset: match[8] ? offsetOf(match[8]) : undefined };
}

/** Reads a date, a time or both. What a browser's own controls send is read without asking for the culture's style. */
export function readMoment(typed: string, culture: Styled): Moment | undefined {
  if (typed.length > LONGEST_SCALAR) return undefined;
  const iso = readIso(typed);
  // From a date picker its year is Gregorian, but from a text box it may be the culture's own.
  if (iso?.day && culture.calendar?.owns(iso.day.year)) return undefined;
  const moment = iso ?? readWritten(typed, culture);
  return Number.isNaN(moment?.offset) ? undefined : moment;
}

export function pad(number: number, width = 2): string {
  return String(number).padStart(width, "0");
}

export function writeDay({ year, month, day }: Day, { order = "ymd", separator }: DateStyle): string {
  const parts: Record<string, string> = { y: pad(year, 4), m: pad(month), d: pad(day) };
  return Array.from(order, (part) => parts[part]).join(separator);
}
