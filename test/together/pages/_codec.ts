// Values travel between the test and its pages as JSON, in which `$` names what JSON has no word for. A member that is
// undefined is left out.
import { Decimal, FormFile, Temporal } from "pagebind";
import { PEOPLE, Person, SlowTag, Tag } from "./_binders.ts";

const REVIVERS = {
  bigint: BigInt,
  Decimal: (text) => new Decimal(text),
  Date: (text) => new Date(text),
  PlainDate: (text) => Temporal.PlainDate.from(text),
  PlainTime: (text) => Temporal.PlainTime.from(text),
  PlainDateTime: (text) => Temporal.PlainDateTime.from(text),
  Tag: (text) => new Tag(text),
  SlowTag: (text) => new SlowTag(text),
  Person: (text) => PEOPLE.find((person) => String(person) === text),
};

const mapValues = (entries, change) =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined).map(([key, value]) => [key, change(value)]));

export function revive(data) {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(revive);
  const { $, ...rest } = data;
  if ($ === "Map") return new Map(Object.entries(rest).map(([key, item]) => [Number(key), revive(item)]));
  return $ ? REVIVERS[$](data.text) : mapValues(Object.entries(data), revive);
}

export function describe(value) {
  if (typeof value === "bigint") return { $: "bigint", text: String(value) };
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Decimal) return { $: "Decimal", text: value.toFixed() };
  if (value instanceof Date) return { $: "Date", text: value.toISOString() };
  if (value instanceof FormFile) return { $: "File", text: `${value.name}, ${value.size} bytes` };
  if (value instanceof Map) return { $: "Map", ...mapValues([...value], describe) };
  for (const [$, type] of Object.entries({ Tag, SlowTag, Person }))
    if (value instanceof type) return { $, text: String(value) };
  const temporal = value[Symbol.toStringTag]?.replace("Temporal.", "");
  if (temporal) return { $: temporal, text: String(value) };
  return Array.isArray(value) ? value.map(describe) : mapValues(Object.entries(value), describe);
}
