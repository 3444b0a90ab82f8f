// Where decorators leave what they say, and where the stages read it.
import type { Class } from "../class.ts";
import type { Source } from "../request/entry.ts";
import type { Limits } from "../request/limits.ts";
import type { Rule, ValidationContext } from "./rule.ts";

export interface Requirement {
  /** The user needs one of these. */
  roles?: string | readonly string[];
  /** The name of a policy in `_app.ts`. */
  policy?: string;
}

export type AccessRule = Requirement | "anonymous";

/**
 * What the decorators say of one class, member or parameter. `Member` is what a rule is made for: a member is built on
 * its annotations, so they cannot name its class.
 */
export class Annotations<Member = never> {
  // Binding
  bindProperty?: { supportsGet?: boolean; handlers?: readonly string[] };
  source?: Source | "services";
  name?: string;
  include?: readonly string[];
  never?: boolean;
  mustBeSent?: boolean;
  binder?: object;
  keepUpload?: boolean;
  trackChanges?: boolean;
  when?: (model: unknown) => unknown;
  // Validation
  rules?: readonly ((member: Member) => Rule)[];
  required?: { errorMessage?: string };
  validateNever?: boolean;
  choices?: (context: ValidationContext) => Iterable<unknown> | PromiseLike<Iterable<unknown>>;
  // Display
  label?: string;
  prompt?: string;
  description?: string;
  hint?: object;
  dataType?: string;
  format?: { text: string; inInputs: boolean };
  // Pages and handlers
  api?: boolean;
  steps?: readonly string[];
  access?: readonly AccessRule[];
  filters?: readonly object[];
  ignoreAntiforgery?: boolean;
  limits?: Partial<Limits>;
  tempData?: { key?: string };
}

/** A decorator for a class, a member or a parameter. */
export type Decorator = (target: object, key?: string | symbol, detail?: unknown) => void;

/** A decorator that works bare or called. */
export type OptionalDecorator<Options> = ((options?: Options) => Decorator) & Decorator;

const written = new WeakMap<object, Map<string, Annotations>>();

function merge(first: Annotations | undefined, second: Annotations | undefined): Annotations {
  const merged = { ...first, ...second };
  for (const list of ["rules", "access", "filters"] as const) {
    if (first?.[list] && second?.[list]) Object.assign(merged, { [list]: [...first[list], ...second[list]] });
  }
  if (first?.limits && second?.limits) merged.limits = { ...first.limits, ...second.limits };
  return merged;
}

export function parameterKey(method: string, index: number): string {
  return `${method}(${index})`;
}

export function annotate<Member = never>(annotations: Annotations<Member>): Decorator {
  return (target, name = "", detail) => {
    const prototype: object = typeof target === "function" ? target.prototype : target;
    const key = typeof detail === "number" ? parameterKey(String(name), detail) : String(name);
    const byKey = written.get(prototype) ?? new Map<string, Annotations>();
    // Decorators run from the last to the first.
    written.set(prototype, byKey.set(key, merge(annotations, byKey.get(key))));
  };
}

export function bareOrCalled<Options extends object = Record<string, never>>(
  annotations: (options: Partial<Options>) => Annotations,
): OptionalDecorator<Options> {
  return ((...args: Parameters<Decorator>) => {
    const isBare = args.length > 1 || typeof args[0] === "function";
    return isBare ? annotate(annotations({}))(...args) : annotate(annotations(args[0] ?? {}));
  }) as OptionalDecorator<Options>;
}

/** What a class and its bases say about a member, or with no key about the class itself. */
export function annotationsOf<Member>(owner: Class | undefined, key = ""): Annotations<Member> {
  let found: Annotations = {};
  for (let prototype = owner?.prototype; prototype; prototype = Object.getPrototypeOf(prototype)) {
    found = merge(written.get(prototype)?.get(key), found);
  }
  return Object.assign(new Annotations<Member>(), found);
}
