// Apart from scalars.ts, so that only an app that uses Temporal loads its polyfill.
import { isYear, pad, readMoment, utcTime, writeDay, type Clock } from "../culture/date-text.ts";
import { LONGEST_SCALAR } from "../culture/plain-text.ts";
import { readTimeSpan, writeTimeSpan } from "./duration-text.ts";
import { CLOCK_PATTERN, DAY_PATTERN } from "./json-schema.ts";
import { scalar } from "./scalars.ts";
import { Temporal } from "./temporal.ts";
import { readMomentOrWeek } from "./week.ts";

const YEAR_ZERO = { type: "string", pattern: "^0000" };
const MIDNIGHT: Clock = { hour: 0, minute: 0, second: 0, nanosecond: 0 };

function clockFields({ hour, minute, second, nanosecond: n }: Clock): number[] {
  return [hour, minute, second, Math.floor(n / 1e6), Math.floor(n / 1e3) % 1000, n % 1000];
}

function withoutZeroSeconds(value: Temporal.PlainTime | Temporal.PlainDateTime): string {
  return value.toString().replace(/(?<=:\d\d):00$/, "");
}

export const plainDate = scalar<Temporal.PlainDate>({
  inputType: "date",
  schema: { type: "string", format: "date" },
  accepted: { pattern: `^${DAY_PATTERN}$`, not: YEAR_ZERO },
  class: () => Temporal.PlainDate,
  fallback: () => new Temporal.PlainDate(1, 1, 1),
  parse(text, culture) {
    const { day, clock, offset } = readMomentOrWeek(text, culture) ?? {};
    const losesTime = offset !== undefined || (clock && clockFields(clock).some(Boolean));
    return day && !losesTime ? new Temporal.PlainDate(day.year, day.month, day.day) : undefined;
  },
  plain: ({ year, month, day }) => `${pad(year, 4)}-${pad(month)}-${pad(day)}`,
  format: (value, culture) => writeDay(value, culture.dates),
});

export const plainTime = scalar<Temporal.PlainTime>({
  inputType: "time",
  schema: { type: "string", examples: ["09:30:00"] },
  accepted: { pattern: `^${CLOCK_PATTERN}$` },
  class: () => Temporal.PlainTime,
  fallback: () => new Temporal.PlainTime(),
  parse(text, culture) {
    const { day, clock, offset } = readMoment(text, culture) ?? {};
    return clock && !day && offset === undefined ? new Temporal.PlainTime(...clockFields(clock)) : undefined;
  },
  plain: withoutZeroSeconds,
});

export const plainDateTime = scalar<Temporal.PlainDateTime>({
  inputType: "datetime-local",
  schema: { type: "string", examples: ["2024-02-29T13:45:00"] },
  accepted: { pattern: `^${DAY_PATTERN}T${CLOCK_PATTERN}$`, not: YEAR_ZERO },
  class: () => Temporal.PlainDateTime,
  fallback: () => new Temporal.PlainDateTime(1, 1, 1),
  parse(text, culture) {
    const { day, clock = MIDNIGHT, offset } = readMomentOrWeek(text, culture) ?? {};
    if (!day) return undefined;
    if (offset === undefined) return new Temporal.PlainDateTime(day.year, day.month, day.day, ...clockFields(clock));
    const local = Temporal.Instant.fromEpochMilliseconds(utcTime(day, clock) - offset * 60_000)
      .add({ nanoseconds: clock.nanosecond % 1e6 })
      .toZonedDateTimeISO(culture.timeZone)
      .toPlainDateTime();
    return isYear(local.year) ? local : undefined;
  },
  plain: withoutZeroSeconds,
});

const ISO_DURATION =
  "^-?P(?=.)(?:\\d{1,4}Y)?(?:\\d{1,4}M)?(?:\\d{1,4}W)?(?:\\d{1,7}D)?(?:T(?=.)(?:\\d{1,9}H)?(?:\\d{1,9}M)?(?:\\d{1,9}(?:\\.\\d{1,9})?S)?)?$";

export const duration = scalar<Temporal.Duration>({
  inputType: "text",
  schema: { type: "string", examples: ["PT1H30M"] },
  accepted: { format: "duration", pattern: ISO_DURATION },
  quoted: true,
  class: () => Temporal.Duration,
  fallback: () => new Temporal.Duration(),
  parse(typed, culture) {
    if (typed.length > LONGEST_SCALAR) return undefined;
    const text = typed.trim();
    try {
      return Temporal.Duration.from(readTimeSpan(text, culture.numbers.point) ?? text);
    } catch {
      return undefined;
    }
  },
  // Years, months and weeks belong to the calendar, and are no number of days.
  plain: (value) => (value.years || value.months || value.weeks ? undefined : writeTimeSpan(value)) ?? String(value),
});
