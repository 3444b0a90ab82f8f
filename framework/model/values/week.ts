// ISO weeks, such as 2024-W11, as a week input has them. A week belongs to the year of its Thursday.
import { isYear, pad, readMoment, utcTime, type Moment } from "../culture/date-text.ts";

const DAY = 86_400_000;

const mondayOf = (time: number): number => time - ((new Date(time).getUTCDay() + 6) % 7) * DAY;
const firstMonday = (year: number): number => mondayOf(utcTime({ year, month: 1, day: 4 }));
const yearOfWeek = (monday: number): number => new Date(monday + 3 * DAY).getUTCFullYear();

/** The week of text that begins with an ISO date. */
export function weekOf(text: string): string | undefined {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)/.exec(text)?.map(Number) ?? [];
  if (!year) return undefined;
  const monday = mondayOf(utcTime({ year, month: month!, day: day! }));
  const own = yearOfWeek(monday);
  return `${pad(own, 4)}-W${pad((monday - firstMonday(own)) / (7 * DAY) + 1)}`;
}

/** As `readMoment`, and a week stands for its Monday. */
export const readMomentOrWeek: typeof readMoment = (text, culture): Moment | undefined => {
  const match = text[5] === "W" ? /^(\d{4})-W(\d\d)$/.exec(text) : null;
  if (!match) return readMoment(text, culture);
  const year = Number(match[1]);
  const monday = new Date(firstMonday(year) + (Number(match[2]) - 1) * 7 * DAY);
  if (!isYear(year) || yearOfWeek(monday.getTime()) !== year) return undefined;
  return { day: { year: monday.getUTCFullYear(), month: monday.getUTCMonth() + 1, day: monday.getUTCDate() } };
};
