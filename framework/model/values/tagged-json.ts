// JSON that also holds dates, decimals, bigints, URLs, bytes, sets and maps: ["$Decimal", "19.99"]. It is a stored format,
// since cookies hold it: add tags, and never change one.
import { fromBase64 } from "./base64.ts";
import { Decimal } from "./decimal.ts";
import { invariantText, temporalKind } from "./value-text.ts";

let temporal: Record<string, { from(text: string): unknown }> | undefined;

/** Temporal introduces itself when it is loaded, so that reading tags does not load it for every app. */
export function withTags<T>(types: T): T {
  temporal = types as typeof temporal;
  return types;
}

function tagged(value: unknown, path: string): unknown {
  if (value === undefined) return ["$undefined"];
  if (typeof value === "bigint") return ["$bigint", String(value)];
  if (typeof value === "number" && !Number.isFinite(value)) return ["$number", String(value)];
  if (typeof value === "function" || typeof value === "symbol") throw new TypeError(`${path} is a ${typeof value}`);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Decimal) return ["$Decimal", invariantText(value)];
  if (value instanceof Date) return ["$Date", invariantText(value)];
  if (value instanceof URL) return ["$URL", value.href];
  if (value instanceof Uint8Array) return ["$Bytes", invariantText(value)];
  const kind = temporalKind(value);
  if (kind) return [`$Temporal.${kind}`, invariantText(value)];
  if (value instanceof Set || value instanceof Map) {
    return [value instanceof Set ? "$Set" : "$Map", tagged([...value], path)];
  }
  if (Array.isArray(value)) {
    const items = Array.from(value, (item, i) => tagged(item, `${path}[${i}]`));
    return typeof items[0] === "string" && items[0].startsWith("$") ? ["$Array", items] : items;
  }
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, tagged(member, `${path}.${name}`)]));
}

function revived(data: unknown): unknown {
  if (typeof data !== "object" || data === null) return data;
  if (!Array.isArray(data))
    return Object.fromEntries(Object.entries(data).map(([name, item]) => [name, revived(item)]));
  const [tag, content] = data as [unknown, never];
  if (typeof tag !== "string" || !tag.startsWith("$")) return data.map(revived);
  const readers: Record<string, () => unknown> = {
    $undefined: () => undefined,
    $bigint: () => BigInt(content),
    $number: () => Number(content),
    $Decimal: () => new Decimal(content),
    $Date: () => new Date(content),
    $URL: () => new URL(content),
    $Bytes: () => fromBase64(content),
    $Set: () => new Set(revived(content) as unknown[]),
    $Map: () => new Map(revived(content) as [unknown, unknown][]),
    $Array: () => (content as unknown[]).map(revived),
  };
  return readers[tag] ? readers[tag]() : (temporal?.[tag.slice("$Temporal.".length)]?.from(content) ?? content);
}

/** `name` is what an error calls the value. */
export function writeTagged(value: unknown, name: string): string {
  return JSON.stringify(tagged(value, name));
}

export function readTagged(text: string): unknown {
  return revived(JSON.parse(text));
}
