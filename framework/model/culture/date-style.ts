import { plainText } from "./plain-text.ts";

export type DateWord =
  | { kind: "month"; month: number }
  | { kind: "weekday"; weekday: number }
  /** A word such as "pm", which names the twelve hours from `firstHour` on. */
  | { kind: "half"; firstHour: number }
  | { kind: "filler" };

/** How a culture writes dates. */
export interface DateStyle {
  /** Such as "dmy". Undefined where 01/02/2024 must not be guessed at. */
  readonly order: string | undefined;
  readonly separator: string;
  readonly timeSeparator: string;
  /** Whether it writes 14:30 as "14 h 30". */
  readonly hasHourLetter: boolean;
  /** A word can have several meanings: "mar" is March and Tuesday in Spanish. */
  readonly words: ReadonlyMap<string, readonly DateWord[]>;
  /** Matches any of the words, the longest first. */
  readonly wordPattern: RegExp;
}

export function foldDateText(text: string): string {
  return plainText(text).toLowerCase().replace(/\s+/g, " ");
}

/** Always the Gregorian calendar and Western digits, which is what the parser reads. */
export function dateFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { calendar: "gregory", numberingSystem: "latn", timeZone: "UTC", ...options });
}

function* wordsOf(locale: string): Generator<[string, DateWord]> {
  const parts = (format: Intl.DateTimeFormat, type: string, time: number) =>
    format.formatToParts(time).flatMap((part) => (part.type === type ? [part.value] : []));

  for (const width of ["long", "short"] as const) {
    const full = dateFormat(locale, { weekday: width, year: "numeric", month: width, day: "numeric" });
    // Many languages inflect a month's name inside a date.
    for (const format of [full, dateFormat(locale, { month: width })]) {
      for (let month = 1; month <= 12; month++) {
        for (const name of parts(format, "month", Date.UTC(2024, month - 1))) yield [name, { kind: "month", month }];
      }
    }
    for (let weekday = 0; weekday < 7; weekday++) {
      const day = Date.UTC(2024, 8, 1 + weekday);
      for (const name of parts(full, "weekday", day)) yield [name, { kind: "weekday", weekday }];
    }
    for (const literal of parts(full, "literal", 0)) {
      for (const word of literal.match(/[\p{L}\p{M}]+/gu) ?? []) yield [word, { kind: "filler" }];
    }
  }
  // The second may have further words, as for dawn. One for noon serves on both sides of twelve.
  for (const options of [{ hour: "numeric", hour12: true }, { timeStyle: "short" }] as const) {
    const clock = dateFormat(locale, options);
    const halves = (hour: number) => parts(clock, "dayPeriod", hour * 3_600_000);
    for (let hour = 0; hour < 24; hour++) {
      for (const name of halves(hour)) {
        const isNoon = hour === 12 && !halves(15).includes(name);
        yield [name, { kind: "half", firstHour: isNoon ? 6 : hour < 12 ? 0 : 12 }];
      }
    }
  }
}

/** The culture's own words, and English ones where they do not clash. */
function vocabulary(locale: string): Map<string, DateWord[]> {
  const words = new Map<string, DateWord[]>();
  for (const source of new Set([locale, "en-US", "en-CA"])) {
    for (const [name, meaning] of wordsOf(source)) {
      const word = foldDateText(name).replace(/\.$/, "");
      const meanings = words.get(word) ?? [];
      const isNew = !meanings.some(({ kind }) => kind === meaning.kind);
      if (/\p{L}/u.test(word) && isNew) words.set(word, [...meanings, meaning]);
    }
  }
  return words;
}

export function dateStyleOf(locale: string): DateStyle {
  const date = dateFormat(locale, { year: "numeric", month: "numeric", day: "numeric" }).formatToParts(0);
  const time = dateFormat(locale, { hour: "2-digit", minute: "2-digit", hourCycle: "h23" }).format(0);
  const words = vocabulary(locale);
  const alternatives = [...words.keys()]
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[.*+?^${}()|[\]\\]/g, "\\$&") + (/\d$/.test(word) ? "(?!\\d)" : ""));
  return {
    order: date.flatMap(({ type }) => (/^(year|month|day)$/.test(type) ? [type[0]] : [])).join(""),
    separator: /[./-]/.exec(date.map(({ value }) => value).join(""))?.[0] ?? "/",
    timeSeparator: time.includes("0.0") ? "." : ":",
    hasHourLetter: /\d\sh\b/.test(dateFormat(locale, { hour: "numeric" }).format(0)),
    words,
    wordPattern: new RegExp(`(?<!\\d(?=\\d))(?:${alternatives.join("|")})`, "g"),
  };
}
