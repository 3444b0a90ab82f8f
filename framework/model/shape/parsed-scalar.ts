import type { Class } from "../class.ts";
import type { Scalar } from "../values/scalars.ts";
import type { ObjectShape } from "./shape.ts";

/** A class with `static tryParse`. */
export interface ParsedScalar extends Scalar {
  /** Its members, by which JSON and XML may also give it. */
  readonly parts: ObjectShape | undefined;
}

export function parsed(type: () => Class, parts?: ObjectShape): ParsedScalar {
  type Parseable = { tryParse(text: string, culture: string): unknown };
  return {
    kind: "scalar",
    inputType: "text",
    schema: { type: "string" },
    needed: true,
    class: type,
    parts,
    fallback: () => parts?.create(),
    parse: (text, culture) => (type() as unknown as Parseable).tryParse(text, culture.name) ?? undefined,
    plain(value) {
      if (typeof value !== "object" || value?.toString !== Object.prototype.toString) return String(value);
      throw new Error(`${type().name} cannot be shown in a form. Give it a toString() that tryParse reads back.`);
    },
  };
}
