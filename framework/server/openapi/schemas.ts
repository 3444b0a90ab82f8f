import type { Class } from "../../model/class.ts";
import type { ParsedScalar } from "../../model/shape/parsed-scalar.ts";
import {
  classOf,
  isIncluded,
  type Member,
  type ObjectShape,
  type Shape,
  type Declaration,
  type Tuple,
} from "../../model/shape/shape.ts";
import { camelCase, camelCasePath } from "../../model/shape/json-names.ts";
import { allOf, type JsonSchema } from "../../model/values/json-schema.ts";
import { string, type Scalar } from "../../model/values/scalars.ts";
import { demandsOf, isRequired, NOT_BLANK } from "./demands.ts";

/** A type is read and written differently: what is never bound is no part of a request, and no rule checks a response. */
export type Direction = "request" | "response";

const OWN_TEXT: JsonSchema = { type: "string", description: "Must be text that the server's own code can read." };
// A header loses the spaces around it, and one that holds a list is split at its commas.
const HEADER_TEXT: JsonSchema = { pattern: "^[!-~](?:[ -~]*[!-~])?$" };
const HEADER_ITEM: JsonSchema = allOf(HEADER_TEXT, { pattern: '^[^,"]*$' });

const keySchema = (key: Scalar): JsonSchema => key.asKey ?? allOf(key.schema, key.accepted);
const orNull = (schema: JsonSchema): JsonSchema => ({ anyOf: [schema, { type: "null" }] });

/** Outside a JSON body a blank is no value, and an empty collection cannot be told from none. */
function textDemands(shape: Shape, inHeader: boolean): JsonSchema | undefined {
  if (shape === string) return inHeader ? HEADER_TEXT : NOT_BLANK;
  if (shape.kind === "list" && shape.element.shape === string) return { items: inHeader ? HEADER_ITEM : NOT_BLANK };
  if (shape.kind !== "dictionary") return undefined;
  return {
    propertyNames: { pattern: "^[^[\\]]+$" },
    additionalProperties: textDemands(shape.value.shape, false) ?? {},
  };
}

/** JSON Schemas for shapes. Named types are collected as components. */
export class Schemas {
  readonly components: Record<string, JsonSchema> = {};
  /** The objects that are being written inline, one of which may turn out to contain itself. */
  readonly #open = new Set<Shape>();
  readonly #names = { request: new Map<Shape, string>(), response: new Map<Shape, string>() };

  constructor(
    private readonly binders: ReadonlyMap<Class, unknown>,
    private readonly isCamelCase = false,
  ) {}

  /** A name that the request is searched for, in any case. */
  key(declared: string): string {
    return this.isCamelCase ? camelCasePath(declared) : declared;
  }

  #nameOf({ key, name, classPrefix, parent, isRecordKey }: Member, direction: Direction): string {
    const declared = direction === "request" && classPrefix === undefined ? key : name;
    if (!this.isCamelCase || isRecordKey) return declared;
    return camelCase(declared, (taken) => parent?.member(taken) !== undefined);
  }

  /** Whether the app's own code reads it from text. */
  hasBinder(shape: Shape): boolean {
    return (shape.kind === "object" && shape.notes.binder !== undefined) || this.binders.has(classOf(shape)!);
  }

  declared(declaration: Declaration, direction: Direction, include?: readonly string[]): JsonSchema {
    const { shape, optional, modelled } = (direction === "response" && declaration.modelled?.output) || declaration;
    const schema = allOf(this.#shape(shape, direction, include), ...(modelled?.rules ?? []).map((rule) => rule.schema));
    return optional === "null" ? orNull(schema) : schema;
  }

  /** A list is written with null where it holds undefined. */
  #element(declaration: Declaration, direction: Direction, include?: readonly string[]): JsonSchema {
    const isNullable = direction === "response" && declaration.optional;
    return this.declared(isNullable ? { ...declaration, optional: "null" } : declaration, direction, include);
  }

  #demanded(member: Member): JsonSchema {
    const { notes, shape } = member;
    return allOf(notes.binder ? OWN_TEXT : this.#shape(shape, "request", notes.include), demandsOf(member));
  }

  /** A member of a JSON or XML body. */
  member(member: Member, direction: Direction): JsonSchema {
    const { notes, optional } = member;
    const title = notes.label ? { title: notes.label } : undefined;
    if (direction === "response") return { ...this.declared(member, direction), ...title };
    const schema = this.#demanded(member);
    return { ...(optional === "null" && !notes.required ? orNull(schema) : schema), ...title };
  }

  /** A member that is sent as text: in a URL, a form or a header. */
  field(member: Member, required: boolean, inHeader = false): JsonSchema {
    const { notes, shape } = member;
    return allOf(
      this.#demanded(member),
      textDemands(shape, inHeader),
      required && shape.kind === "list" ? { minItems: 1 } : undefined,
      notes.label ? { title: notes.label } : undefined,
    );
  }

  #shape(shape: Shape, direction: Direction, include?: readonly string[]): JsonSchema {
    if (direction === "request" && this.hasBinder(shape)) return OWN_TEXT;
    if (direction === "response" && shape.kind === "object" && shape.class?.prototype.toJSON) return {};
    switch (shape.kind) {
      case "scalar": {
        if (!("parts" in shape)) return allOf(shape.schema, direction === "request" ? shape.accepted : undefined);
        if (direction === "request") return OWN_TEXT;
        const { parts } = shape as ParsedScalar;
        return parts ? this.#shape(parts, direction) : {};
      }
      case "list":
        return {
          type: "array",
          items: this.#element(shape.element, direction, include),
          ...(shape.set && { uniqueItems: true }),
          ...(shape.tuple && this.#tuple(shape.tuple, direction, include)),
        };
      case "dictionary":
        return {
          type: "object",
          additionalProperties: this.declared(shape.value, direction, include),
          ...(direction === "request" && shape.key !== string && { propertyNames: keySchema(shape.key) }),
        };
      case "union":
        return {
          oneOf: shape.variants.map((variant) => ({
            allOf: [this.#shape(variant, direction, include), { required: [this.#nameOf(shape.tag, direction)] }],
          })),
        };
      case "object": {
        const isInline = (include || !/^\w+$/.test(shape.name)) && !this.#open.has(shape);
        return isInline ? this.#object(shape, direction, include) : this.#reference(shape, direction);
      }
      case "file":
        return { type: "string", format: "binary" };
      default:
        return {};
    }
  }

  #tuple({ positions, fewest, hasRest }: Tuple, direction: Direction, include?: readonly string[]): JsonSchema {
    return {
      ...(positions.length > 0 && { prefixItems: positions.map((one) => this.#element(one, direction, include)) }),
      minItems: fewest,
      ...(!hasRest && { maxItems: positions.length }),
    };
  }

  #object(shape: ObjectShape, direction: Direction, include?: readonly string[]): JsonSchema {
    this.#open.add(shape);
    const isRequest = direction === "request";
    const isSent = ({ bindable, notes, name }: Member) =>
      bindable && /^(body|form)$/.test(notes.source ?? "body") && (!include || isIncluded(name, include));
    const members = shape.members.filter(isRequest ? isSent : ({ computed }) => !computed);
    const initial = isRequest ? shape.create() : {};
    const nameOf = (member: Member) => this.#nameOf(member, direction);
    const required = members.filter((member) =>
      isRequest ? isRequired(member, initial[member.name]) : !member.mayStayUnset,
    );
    const properties = Object.fromEntries(members.map((member) => [nameOf(member), this.member(member, direction)]));
    this.#open.delete(shape);
    const isChecked = isRequest && (shape.notes.rules !== undefined || "validate" in initial);
    return {
      type: "object",
      properties,
      ...(required.length > 0 && { required: required.map(nameOf) }),
      ...(isChecked && { description: "Must pass a check of the server's own." }),
    };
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
