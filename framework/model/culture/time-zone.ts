import { dateFormat } from "./date-style.ts";

const DAY = 86_400_000;
const formats = new Map<string, Intl.DateTimeFormat>();

/** Milliseconds by which the zone's clocks are ahead of UTC at an instant. */
export function zoneOffset(instant: number, timeZone: string): number {
  if (timeZone === "UTC") return 0;
  let format = formats.get(timeZone);
  if (!format) formats.set(timeZone, (format = dateFormat("en-US", { timeZone, timeZoneName: "longOffset" })));
  const [, sign, hours, minutes, seconds = 0] = /([+−-])(\d\d):(\d\d)(?::(\d\d))?$/.exec(format.format(instant)) ?? [];
  return sign ? (sign === "+" ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) : 0;
}

/** The instant at which the zone's clocks show a time: the earlier if they show it twice, none if they skip it. */
export function instantAt(wallTime: number, timeZone: string): number | undefined {
  return [wallTime - DAY, wallTime + DAY]
    .map((nearby) => wallTime - zoneOffset(nearby, timeZone))
    .find((instant) => instant + zoneOffset(instant, timeZone) === wallTime);
}
