import type { Class } from "../class.ts";

/** An initialiser, method or getter that a type such as Pick takes from a class. */
export type Borrowed = readonly [name: string, from: Class];

export function assembled(borrowed: readonly Borrowed[]): Record<string, unknown> {
  const instances = new Map<Class, Record<string, unknown>>();
  const object: Record<string, unknown> = {};
  for (const [name, from] of borrowed) {
    const method = Object.getOwnPropertyDescriptor(from.prototype, name);
    if (method) Object.defineProperty(object, name, method);
    else {
      if (!instances.has(from)) instances.set(from, Reflect.construct(from, []) as Record<string, unknown>);
      object[name] = instances.get(from)![name];
    }
  }
  return object;
}
