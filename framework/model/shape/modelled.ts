// A member whose schema is its model is bound to the schema's input, and holds the schema's output.
import type { Rule } from "./rule.ts";
import type { Declaration } from "./shape.ts";

/** What is known of such a member, or of a place inside it. The declaration that has this is that of the input. */
export interface Modelled {
  /** Whether this is the member that has the schema. */
  readonly isRoot?: boolean;
  /** The place as the page declares it, if the output has it. */
  readonly output?: Declaration;
  /** Whether the schema takes undefined here. */
  readonly omissible?: boolean;
  /** Whether the output is another kind of value than the input, such as a list made from text. */
  readonly converted?: boolean;
  /** Where the schema takes anything: when it gets the text, and not a value of the declared type. */
  readonly text?: "always" | "unread";

  // From the schema's Standard JSON Schema, once the rules of the root are prepared.
  /** Its limits, for inputs and OpenAPI. On the server the schema checks them itself. */
  rules?: readonly Rule[];
  /** The default that a checkbox or a select starts with. */
  initial?: unknown;
  refusesBlank?: boolean;
}

/**
 * Lets a member that has no value be read as its type promises, until it is set. It is not enumerable, so a copy or
 * JSON of its object lacks it, and its field is blank.
 */
export function standIn(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, {
    configurable: true,
    enumerable: false,
    get: () => value,
    set: (real: unknown) => Object.defineProperty(owner, name, { value: real, enumerable: true, writable: true }),
  });
}

export function isStandIn(owner: unknown, name: unknown): boolean {
  if (typeof owner !== "object" || owner === null || typeof name !== "string") return false;
  return Object.getOwnPropertyDescriptor(owner, name)?.enumerable === false;
}
