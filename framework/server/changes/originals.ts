// What each member of a `@TrackChanges` property held when its form was first shown.
import { createHash } from "node:crypto";
import { childrenOf, isObject, membersOf, type Child } from "../../model/shape/children.ts";
import { memberPath } from "../../model/shape/field-path.ts";
import type { Member, Shape } from "../../model/shape/shape.ts";
import { invariantText, isAtom } from "../../model/values/value-text.ts";

/**
 * A stored format: a digest of each member, by its path within the property. A second digest is of this user's own
 * value at the last merge, which the handler may or may not have gone on to save.
 */
export type Originals = Record<string, readonly [original: string, merged?: string]>;

/** Begins a digest. Those of the first version have no such mark. */
const VERSION = "2.";

/** A first-version digest doubles its text at each level of nesting, so it is given up at this many characters. */
const LONGEST_FIRST_VERSION = 8_000_000;

export const isTracked = ({ computed, shape }: Member): boolean =>
  !computed &&
  shape.kind !== "form" &&
  shape.kind !== "signal" &&
  (shape.kind === "list" ? shape.element.shape : shape).kind !== "file";

/** Writes a child of a value, which has this shape. */
type Inner = (shape: Shape, child: Child) => string;

/** The same for equal values, whichever class holds them and whatever else it holds. */
function canonical(shape: Shape, value: unknown, inner: Inner): string | string[] | null {
  if (value === undefined || value === null) return null;
  if (!isObject(value) || isAtom(value) || shape.kind === "scalar") return invariantText(value);
  const children = childrenOf(shape, value);
  if (shape.kind === "dictionary")
    return children.map((entry) => JSON.stringify(invariantText(entry.at)) + inner(shape, entry)).sort();
  if (shape.kind === "list") {
    const rows = children.map((row) => inner(shape, row));
    return shape.set ? rows.sort() : rows;
  }
  if (shape.kind !== "object" && membersOf(shape, value).length === 0) return JSON.stringify(value);
  const isCounted = (member: Member) => member.bindable && isTracked(member);
  return children.filter(({ declaration }) => isCounted(declaration as Member)).map((child) => inner(shape, child));
}

const hash = (text: string): string => createHash("sha256").update(text).digest("base64url").slice(0, 16);

function textOf(shape: Shape, value: unknown, around: readonly unknown[]): string {
  const inner: Inner = (_, child) => textOf(child.declaration.shape, child.value, [...around, value]);
  const parts = around.includes(value) ? null : canonical(shape, value, inner);
  return Array.isArray(parts) ? `[${parts.join()}]` : JSON.stringify(parts);
}

export const digestOf = (shape: Shape, value: unknown): string => VERSION + hash(textOf(shape, value, []));

/** It quoted the text of each child, and read all of a tuple as its last element's type. */
function firstVersionDigest(whole: Shape, root: unknown): string {
  let room = LONGEST_FIRST_VERSION;
  const write = (shape: Shape, value: unknown, around: readonly unknown[]): string => {
    const inner: Inner = (of, child) =>
      write((of.kind === "list" ? of.element : child.declaration).shape, child.value, [...around, value]);
    const parts = around.includes(value) ? null : canonical(shape, value, inner);
    const text = room < 0 ? "" : JSON.stringify(parts);
    room -= text.length;
    return text;
  };
  return hash(write(whole, root, []));
}

/** Whether a digest that a form carries, of either version, is that of this value. */
export function isDigestOf(digest: string | undefined, shape: Shape, value: unknown): boolean {
  if (!digest) return false;
  return digest === (digest.startsWith(VERSION) ? digestOf : firstVersionDigest)(shape, value);
}

export function originalsOf(
  shape: Shape,
  value: unknown,
  path = "",
  around: readonly unknown[] = [],
  originals: Originals = {},
): Originals {
  originals[path] = [digestOf(shape, value)];
  for (const { declaration, value: inner } of shape.kind === "object" && !around.includes(value)
    ? childrenOf(shape, value)
    : []) {
    const member = declaration as Member;
    if (member.bindable && isTracked(member))
      originalsOf(member.shape, inner, memberPath(path, member.name), [...around, value], originals);
  }
  return originals;
}
