import { itemPath, memberPath } from "../shape/field-path.ts";

/** Where a value is held, and under which name. Typed text and errors are tied to the owner, so they follow a row that moves. */
export interface FieldLocation {
  readonly owner: object;
  /** A member's name, a position, or a dictionary's key. */
  at: unknown;
  readonly parent: FieldLocation | undefined;
  /** A member, or an element's position or key, as it was posted. With no parent, the whole path. */
  readonly step: { readonly key: string } | string | number;
}

/** A field's name is spelt out only if someone asks, which for most fields of a post nobody does. */
export function keyOf({ parent, step }: FieldLocation): string {
  const prefix = parent && keyOf(parent);
  if (typeof step === "object") return memberPath(prefix ?? "", step.key);
  return prefix === undefined ? String(step) : itemPath(prefix, step);
}

export function valueAt(owner: object, at: unknown): unknown {
  return owner instanceof Map ? owner.get(at) : (owner as Record<string, unknown>)[at as string];
}

export function putAt(owner: object, at: unknown, value: unknown): void {
  if (owner instanceof Map) owner.set(at, value);
  else if (at !== "__proto__") (owner as Record<string, unknown>)[at as string] = value;
  else Object.defineProperty(owner, at, { value, enumerable: true, writable: true, configurable: true });
}
