/**
 * Lets a member that has no value be read as its type promises, until it is set. It is not enumerable, so a copy or
 * JSON of its object lacks it, and its field is blank.
 */
export function standIn(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, {
    configurable: true,
    enumerable: false,
    get: () => value,
    set(this: object, real: unknown) {
      Object.defineProperty(this, name, { value: real, enumerable: true, writable: true });
    },
  });
}

export function isStandIn(owner: unknown, name: unknown): boolean {
  if (typeof owner !== "object" || owner === null || typeof name !== "string") return false;
  return Object.getOwnPropertyDescriptor(owner, name)?.enumerable === false;
}
