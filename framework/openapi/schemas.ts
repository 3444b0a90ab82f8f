import type { JsonSchema } from "../model/scalars.ts";
import { string } from "../model/scalars.ts";
import { isIncluded, type Member, type ObjectShape, type Shape, type Slot } from "../model/shape.ts";

/** A type is read and written differently: what is never bound is no part of a request, and a response has it all. */
export type Direction = "request" | "response";

/** Whether a request that leaves the member out is invalid. `initial` is what it holds if it is left out. */
export function isRequired({ notes, optional, shape, hasDefault, omissible }: Member, initial: unknown): boolean {
  if (notes.mustBeSent) return true;
  if (omissible === "mapped") return false;
  if (notes.required && (initial === "" || (initial === undefined && optional) || initial === null)) return true;
  const isNeeded = shape.kind === "scalar" ? shape.needed === true : !["list", "dictionary"].includes(shape.kind);
  return isNeeded && !optional && !hasDefault && initial === undefined;
}

/** JSON Schemas for shapes. Named types are collected as components. */
export class Schemas {
  readonly components: Record<string, JsonSchema> = {};
  /** The objects that are being written inline, one of which may turn out to contain itself. */
  readonly #open = new Set<Shape>();
  readonly #names = { request: new Map<Shape, string>(), response: new Map<Shape, string>() };

  slot({ shape, optional }: Slot, direction: Direction, include?: readonly string[]): JsonSchema {
    const schema = this.#shape(shape, direction, include);
    return optional === "null" ? { anyOf: [schema, { type: "null" }] } : schema;
  }

  member(member: Member, direction: Direction): JsonSchema {
    const { notes, rules, shape, optional } = member;
    const own =
      notes.binder && direction === "request" ? { type: "string" } : this.#shape(shape, direction, notes.include);
    const schema = Object.assign(
      {},
      own,
      notes.required && shape === string && { minLength: 1 },
      ...rules.map((rule) => rule.schema),
    ) as JsonSchema;
    return {
      ...(optional === "null" ? { anyOf: [schema, { type: "null" }] } : schema),
      ...(notes.label && { title: notes.label }),
    };
  }

  #shape(shape: Shape, direction: Direction, include?: readonly string[]): JsonSchema {
    switch (shape.kind) {
      case "scalar": {
        const { parts } = shape as { parts?: ObjectShape };
        return parts && direction === "response" ? this.#shape(parts, direction) : shape.schema;
      }
      case "list":
        return {
          type: "array",
          items: this.slot(shape.element, direction, include),
          ...(shape.set && { uniqueItems: true }),
        };
      case "dictionary":
        return { type: "object", additionalProperties: this.slot(shape.value, direction, include) };
      case "union":
        return {
          oneOf: shape.variants.map((variant) => ({
            allOf: [this.#shape(variant, direction, include), { required: [shape.tagName] }],
          })),
        };
      case "object":
        return include || !/^\w+$/.test(shape.name)
          ? this.#inline(shape, direction, include)
          : this.#reference(shape, direction);
      case "file":
        return { type: "string", format: "binary" };
      default:
        return {};
    }
  }

  #inline(shape: ObjectShape, direction: Direction, include: readonly string[] | undefined): JsonSchema {
    return this.#open.has(shape) ? this.#reference(shape, direction) : this.#object(shape, direction, include);
  }

  #object(shape: ObjectShape, direction: Direction, include?: readonly string[]): JsonSchema {
    this.#open.add(shape);
    const isRequest = direction === "request";
    const members = shape.members.filter((member) =>
      isRequest
        ? member.bindable &&
          /^(body|form)$/.test(member.notes.source ?? "body") &&
          (!include || isIncluded(member.name, include))
        : !member.computed,
    );
    const initial = isRequest ? shape.create() : {};
    const nameOf = ({ key, name }: Member) => (isRequest ? key : name);
    const required = members.filter((member) =>
      isRequest ? isRequired(member, initial[member.name]) : member.optional !== "undefined",
    );
    const properties = Object.fromEntries(members.map((member) => [nameOf(member), this.member(member, direction)]));
    this.#open.delete(shape);
    return { type: "object", properties, ...(required.length > 0 && { required: required.map(nameOf) }) };
  }

  #reference(shape: ObjectShape, direction: Direction): JsonSchema {
    const names = this.#names[direction];
    let name = names.get(shape);
    if (name === undefined) {
      const stem = (shape.name.replace(/\W+/g, "").slice(0, 40) || "Object") + (direction === "request" ? "Input" : "");
      let count = 1;
      while ((name = stem + (count > 1 ? count : "")) in this.components) count++;
      names.set(shape, name);
      this.components[name] = {};
      const schema = this.#object(shape, direction);
      // Each page has its own shape for a type that pages share.
      const same = Object.keys(this.components).find(
        (other) =>
          other.replace(/\d+$/, "") === stem &&
          other !== name &&
          JSON.stringify(this.components[other]) === JSON.stringify(schema),
      );
      if (same) {
        delete this.components[name];
        names.set(shape, (name = same));
      } else this.components[name] = schema;
    }
    return { $ref: `#/components/schemas/${name}` };
  }
}
