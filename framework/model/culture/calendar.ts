// Some cultures count years in a calendar of their own, and their people type those years.

export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const DAY = 86_400_000;
const MIDDLE = Date.UTC(2000, 0, 1);
/** So many years either side of 2000 are taken for the culture's own. */
const REACH = 200;

export class Calendar {
  readonly #format: Intl.DateTimeFormat;
  readonly #middle: Day;

  private constructor(calendar: string) {
    this.#format = new Intl.DateTimeFormat("en", {
      calendar,
      timeZone: "UTC",
      year: "numeric",
      month: "numeric",
      day: "numeric",
    });
    this.#middle = this.#dayAt(MIDDLE);
  }

  /** Undefined for a culture whose calendar is the Gregorian. */
  static of(locale: string): Calendar | undefined {
    const { calendar } = new Intl.DateTimeFormat(locale).resolvedOptions();
    return calendar === "gregory" || calendar === "iso8601" ? undefined : new Calendar(calendar);
  }

  /** Whether it differs from the Gregorian only in the number of the year, as the Buddhist does. */
  get hasGregorianMonths(): boolean {
    return this.#middle.month === 1 && this.#middle.day === 1;
  }

  owns(year: number): boolean {
    return Math.abs(year - this.#middle.year) <= REACH;
  }

  #dayAt(time: number): Day {
    const parts = this.#format.formatToParts(time);
    const part = (type: string) => Number(parts.find((candidate) => candidate.type === type)?.value);
    return { year: part("year"), month: part("month"), day: part("day") };
  }

  /** Undefined if this calendar has no such day. Intl converts the other way only, so the day is searched for. */
  toGregorian(wanted: Day): Day | undefined {
    const order = ({ year, month, day }: Day) => (year * 100 + month) * 100 + day;
    let [low, high] = [-(REACH + 2) * 366, (REACH + 2) * 366];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (order(this.#dayAt(MIDDLE + middle * DAY)) < order(wanted)) low = middle + 1;
      else high = middle;
    }
    const date = new Date(MIDDLE + low * DAY);
    if (order(this.#dayAt(date.getTime())) !== order(wanted)) return undefined;
    return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
  }
}
