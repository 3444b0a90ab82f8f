// Values travel between the test and its server as JSON, in which `$` names what JSON has no word for.
import { Decimal, Temporal } from "pagebind";

const REVIVERS = {
  undefined: () => undefined,
  bigint: BigInt,
  Decimal: (text) => new Decimal(text),
  Date: (text) => new Date(text),
  PlainDate: (text) => Temporal.PlainDate.from(text),
  PlainTime: (text) => Temporal.PlainTime.from(text),
  PlainDateTime: (text) => Temporal.PlainDateTime.from(text),
};

const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([key, v]) => [key, change(v)]));

export function revive(data) {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(revive);
  if (data.$ === "Map") return new Map(Object.entries(data.of).map(([key, item]) => [Number(key), revive(item)]));
  return data.$ ? REVIVERS[data.$](data.text) : mapValues(data, revive);
}

export function describe(value) {
  if (value === undefined) return { $: "undefined" };
  if (typeof value === "bigint") return { $: "bigint", text: String(value) };
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Decimal) return { $: "Decimal", text: value.toFixed() };
  if (value instanceof Date) return { $: "Date", text: value.toISOString() };
  if (value instanceof Map) return { $: "Map", of: mapValues(Object.fromEntries(value), describe) };
  const temporal = value[Symbol.toStringTag]?.replace("Temporal.", "");
  if (temporal) return { $: temporal, text: String(value) };
  return Array.isArray(value) ? value.map(describe) : mapValues(value, describe);
}

/** The server's records, by id. */
export const records = new Map();

/** Safe on a null on the way. */
export const at = (root, ...path) =>
  path.reduce((value, key) => (value instanceof Map ? value.get(key) : value?.[key]), root);
