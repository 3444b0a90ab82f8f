// Objects and lists in one column. A value that JSON would change is tagged: { "$": "Decimal", "value": "19.99" }.
import { Decimal } from "../../model/values/decimal.ts";
import { Temporal } from "../../model/values/temporal.ts";

interface Class {
  readonly prototype: object;
  tryParse?(text: string, culture: string): unknown;
}

type Tag = [is: (value: unknown) => boolean, write: (value: never) => unknown, read: (data: never) => unknown];

const isA = (type: Class) => (value: unknown) => Object.getPrototypeOf(value ?? 0) === type.prototype;
const temporal = (type: Class & { from(text: string): unknown }): Tag => [isA(type), String, (text) => type.from(text)];
const listed = (values: Iterable<unknown>) => [...values];

/** The tags are stored: add to them, and change none. As a function, they cost an app without JSON columns nothing. */
const builtInTags = (): Record<string, Tag> => ({
  undefined: [(value) => value === undefined, () => null, () => undefined],
  bigint: [(value) => typeof value === "bigint", String, BigInt],
  Decimal: [isA(Decimal), (value: Decimal) => value.toFixed(), (text) => new Decimal(text)],
  Date: [isA(Date), (value: Date) => value.toISOString(), (text) => new Date(text)],
  PlainDate: temporal(Temporal.PlainDate),
  PlainTime: temporal(Temporal.PlainTime),
  PlainDateTime: temporal(Temporal.PlainDateTime),
  Duration: temporal(Temporal.Duration),
  URL: [isA(URL), String, (text) => new URL(text)],
  Bytes: [
    (value) => value instanceof Uint8Array,
    (bytes: Uint8Array) => Buffer.from(bytes).toString("base64"),
    (text: string) => new Uint8Array(Buffer.from(text, "base64")),
  ],
  Set: [(value) => value instanceof Set, listed, (items) => new Set(items)],
  Map: [(value) => value instanceof Map, listed, (entries) => new Map(entries)],
  // A dictionary with the key "$" would pass for a tag.
  Entries: [(value) => Object.hasOwn(Object(value), "$"), Object.entries, Object.fromEntries],
});

function classTag(type: Class): Tag {
  if (type.tryParse) return [isA(type), String, (text) => type.tryParse!(text, "en-US")];
  return [isA(type), (value: object) => ({ ...value }), (members) => Object.setPrototypeOf(members, type.prototype)];
}

/**
 * Writes a value as JSON for a text column, and reads it back exactly, with its decimals, dates, sets and maps. An object
 * of one of `classes` comes back with its methods and getters.
 *
 * @example const json = jsonWith({ Address });
 */
export function jsonWith(classes: Record<string, Class>): { write(value: unknown): string; read<T>(text: string): T } {
  const own = Object.entries(classes).map(([name, type]) => [`class ${name}`, classTag(type)] as const);
  const tags = new Map([...own, ...Object.entries(builtInTags())]);

  const inside = (value: unknown, change: (item: unknown) => unknown): unknown => {
    if (Array.isArray(value)) return Array.from(value, change);
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, change(item)]));
  };
  const tagged = (value: unknown): unknown => {
    for (const [$, [is, write]] of tags) if (is(value)) return { $, value: inside(write(value as never), tagged) };
    return inside(value, tagged);
  };
  const revived = (data: unknown): unknown => {
    const { $, value } = Object(data) as { $?: string; value?: unknown };
    if ($ === undefined) return inside(data, revived);
    const content = inside(value, revived);
    return tags.has($) ? tags.get($)![2](content as never) : content;
  };

  return {
    write: (value: unknown): string => JSON.stringify(tagged(value)),
    read: <T>(text: string): T => revived(JSON.parse(text)) as T,
  };
}
