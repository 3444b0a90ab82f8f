/** Where a value is held. Typed text and errors are tied to this, not to a name, so they follow a row that moves. */
export interface Place {
  readonly owner: object;
  /** A member's name, a position, or a dictionary's key. */
  at: unknown;
}

export function valueAt(owner: object, at: unknown): unknown {
  return owner instanceof Map ? owner.get(at) : (owner as Record<string, unknown>)[at as string];
}

export function putAt(owner: object, at: unknown, value: unknown): void {
  if (owner instanceof Map) owner.set(at, value);
  else if (at !== "__proto__") (owner as Record<string, unknown>)[at as string] = value;
  else Object.defineProperty(owner, at, { value, enumerable: true, writable: true, configurable: true });
}
