// A length of time as .NET's TimeSpan spells it: [-][d.]hh:mm[:ss[.fffffff]].
import { pad } from "../culture/date-text.ts";

const TIME_SPAN = /^(-?)(?:(\d+)|(?:(\d+)\.|(\d+):(?=.*:.*:))?(\d+):(\d+)(?::(?=.)(\d*)(?:([.,])(\d{1,7}))?)?)$/;
const NANOSECONDS_IN = {
  day: 86_400_000_000_000n,
  hour: 3_600_000_000_000n,
  minute: 60_000_000_000n,
  second: 1_000_000_000n,
};
const TICK = 100n;

const fitsTimeSpan = (nanoseconds: bigint): boolean =>
  nanoseconds % TICK === 0n && BigInt.asIntN(64, nanoseconds / TICK) === nanoseconds / TICK;

/** Gives the text in ISO 8601. `point` is the culture's decimal separator, which is read besides ".". */
export function readTimeSpan(text: string, point: string): string | undefined {
  const match = TIME_SPAN.exec(text);
  if (!match) return undefined;
  const [, sign, onlyDays, dottedDays, colonDays, hours = "0", minutes = "0", seconds, mark = ".", fraction = "0"] =
    match;
  const [d, h, m, s] = [onlyDays ?? dottedDays ?? colonDays ?? "0", hours, minutes, seconds || "0"].map(BigInt);
  if (h! > 23n || m! > 59n || s! > 59n || (mark !== "." && mark !== point)) return undefined;
  const { day, hour, minute, second } = NANOSECONDS_IN;
  const length = d! * day + h! * hour + m! * minute + s! * second + BigInt(fraction.padEnd(9, "0"));
  return fitsTimeSpan(sign ? -length : length) ? `${sign}P${d}DT${h}H${m}M${s}.${fraction}S` : undefined;
}

type Units = Readonly<Record<`${keyof typeof NANOSECONDS_IN | "millisecond" | "microsecond" | "nanosecond"}s`, number>>;

/** Undefined for a length that is too long or too fine for a TimeSpan. */
export function writeTimeSpan(units: Units): string | undefined {
  const { day, hour, minute, second } = NANOSECONDS_IN;
  const signed =
    BigInt(units.days) * day +
    BigInt(units.hours) * hour +
    BigInt(units.minutes) * minute +
    BigInt(units.seconds) * second +
    BigInt(units.milliseconds) * 1_000_000n +
    BigInt(units.microseconds) * 1000n +
    BigInt(units.nanoseconds);
  if (!fitsTimeSpan(signed)) return undefined;
  const length = signed < 0n ? -signed : signed;
  const clock = [(length % day) / hour, (length % hour) / minute, (length % minute) / second];
  const [days, ticks] = [length / day, Number((length % second) / TICK)];
  return `${signed < 0n ? "-" : ""}${days ? `${days}.` : ""}${clock.map((part) => pad(Number(part))).join(":")}${ticks ? `.${pad(ticks, 7)}` : ""}`;
}
