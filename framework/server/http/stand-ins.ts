// The app sees stand-ins for the runtime's `env` and Request at times. What the runtime offers must work with those too.
import type { Bindings } from "./bindings.ts";

type Env = Bindings & { readonly server?: object };

const originals = new WeakMap<object, object>();
const originalOf = (given: object): object => originals.get(given) ?? given;

/** Notes that a Request was made to take another's place. */
export function standsFor(copy: Request, original: Request): Request {
  originals.set(copy, originalOf(original));
  return copy;
}

/** Bun's server tells a client's address only for the very Request that it made. Hono looks for it in these two places. */
export function holdsBunServer(env: Env | undefined): boolean {
  return "requestIP" in Object(env?.server ?? env);
}

/** Getters and methods work on the instance alone, and know only original Requests. */
function facade(instance: object, more: Bindings): Bindings {
  return new Proxy(instance, {
    get(_, key) {
      if (Object.hasOwn(more, key)) return more[key as keyof Bindings];
      const value: unknown = Reflect.get(instance, key);
      const isMethod = typeof value === "function" && !Object.hasOwn(instance, key) && key !== "constructor";
      return isMethod ? (...args: object[]): unknown => value.apply(instance, args.map(originalOf)) : value;
    },
  });
}

/** The runtime's `env`, with more in it. Bun's and Deno's are instances of classes, which a copy would leave empty. */
export function envWith(env: Env | undefined, more: Bindings): Bindings {
  if (env && Object.getPrototypeOf(env) !== Object.prototype) return facade(env, more);
  return { ...env, ...(env?.server && holdsBunServer(env) && { server: facade(env.server, {}) }), ...more };
}
