// What each member of a `@TrackChanges` property held when its form was first shown.
import { createHash } from "node:crypto";
import { memberPath } from "../../model/shape/field-path.ts";
import type { Member, Shape } from "../../model/shape/shape.ts";
import { valueAt } from "../../model/state/field-location.ts";
import { invariantText, isAtom } from "../../model/values/value-text.ts";

/** The rest of the hidden field's name is the property's. */
export const ORIGINAL_PREFIX = "__Original.";

/**
 * A stored format: a digest of each member, by its path within the property. A second digest is of this user's own
 * value at the last merge, which the handler may or may not have gone on to save.
 */
export type Originals = Record<string, readonly [original: string, merged?: string]>;

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

export const isTracked = ({ computed, shape }: Member): boolean =>
  !computed &&
  shape.kind !== "form" &&
  shape.kind !== "signal" &&
  (shape.kind === "list" ? shape.element.shape : shape).kind !== "file";

/** The same for equal values, whichever class holds them and whatever else it holds. */
function canonical(shape: Shape, value: unknown, around: readonly object[]): unknown {
  if (value === undefined || value === null) return null;
  if (!isObject(value) || isAtom(value) || shape.kind === "scalar") return invariantText(value);
  if (around.includes(value)) return null;
  const inner = (of: Shape, item: unknown) => JSON.stringify(canonical(of, item, [...around, value]));
  if (shape.kind === "list") {
    const items = Array.from(value as Iterable<unknown>, (item) => inner(shape.element.shape, item));
    return shape.set ? items.sort() : items;
  }
  if (shape.kind === "dictionary") {
    const pairs: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
    return pairs.map(([key, item]) => JSON.stringify(invariantText(key)) + inner(shape.value.shape, item)).sort();
  }
  const object = shape.kind === "union" ? shape.variantOf(value) : shape;
  if (object?.kind !== "object") return JSON.stringify(value);
  return object.members
    .filter((member) => member.bindable && isTracked(member))
    .map((member) => inner(member.shape, valueAt(value, member.name)));
}

export function digestOf(shape: Shape, value: unknown): string {
  return createHash("sha256")
    .update(JSON.stringify(canonical(shape, value, [])))
    .digest("base64url")
    .slice(0, 16);
}

export function originalsOf(shape: Shape, value: unknown, path = "", around: readonly object[] = []): Originals {
  const originals: Originals = { [path]: [digestOf(shape, value)] };
  if (shape.kind !== "object" || !isObject(value) || around.includes(value)) return originals;
  for (const { name, shape: inner } of shape.members.filter((member) => member.bindable && isTracked(member)))
    Object.assign(originals, originalsOf(inner, valueAt(value, name), memberPath(path, name), [...around, value]));
  return originals;
}
