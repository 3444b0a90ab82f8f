// Lays a schema's Standard JSON Schema over the shape of its input, so that each place knows its limits.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import type { Declaration, Member, ObjectShape } from "../../model/shape/shape.ts";
import type { JsonSchema } from "../../model/values/json-schema.ts";
import { boolean } from "../../model/values/scalars.ts";
import { limitRules, refusesBlank } from "./limit-rules.ts";
import { inZod, type ZodPart } from "./zod-internals.ts";

/** Lists the keywords that do not hold for what is typed, such as a `maxLength` that follows a trim. */
const INEXACT = "x-inexact";
const AFTER_TRIM = ["maxLength", "pattern", "allOf", "const"];
/** Stands for every keyword, of the value and of all inside it. */
const ALL = "*";

const inexactIn = (schema: JsonSchema): unknown[] => listOf(schema[INEXACT]);
const marked = (schema: JsonSchema, keywords: readonly string[]): JsonSchema =>
  Object.assign(schema, { [INEXACT]: [...inexactIn(schema), ...keywords] });
/** JSON Schema has no place for a pattern's flags. */
const needsFlags = (pattern: unknown): boolean => pattern instanceof RegExp && /[imsv]/.test(pattern.flags);

interface ValibotStep {
  readonly valibotAction: { readonly kind: string; readonly type: string; readonly requirement?: unknown };
  readonly jsonSchema: JsonSchema;
}

interface ValibotPart {
  readonly entries?: Readonly<Record<string, ValibotPart>>;
  readonly item?: ValibotPart;
  readonly wrapped?: ValibotPart;
}

/** A fallback takes any value. Valibot does not show us a pipe that has one, so the schema around it is asked too. */
function markFallbacks(part: ValibotPart, schema: JsonSchema): JsonSchema {
  const members = Object.entries(part.entries ?? {}).map(([name, member]) => [member, propertyOf(schema, name)]);
  for (const [inner, written] of [[part, schema], [part.wrapped, schema], [part.item, schema.items], ...members])
    if (written && Object.hasOwn(inner ?? {}, "fallback")) marked(written as JsonSchema, [ALL]);
  return schema;
}

/** Each library has its own way to be told that a Date or a refinement is no reason to give up. */
const LIBRARY_OPTIONS: Partial<Record<string, Record<string, unknown>>> = {
  arktype: { fallback: ({ base }: { base: JsonSchema }) => base },
  valibot: {
    errorMode: "ignore",
    overrideSchema: ({ valibotSchema, jsonSchema }: { valibotSchema: ValibotPart; jsonSchema: JsonSchema }) =>
      markFallbacks(valibotSchema, jsonSchema),
    overrideAction({ valibotAction: { kind, type, requirement }, jsonSchema }: ValibotStep) {
      if (needsFlags(requirement)) return marked(jsonSchema, ["pattern"]);
      if (kind !== "transformation" || /^(brand|flavor|readonly)$/.test(type)) return undefined;
      return marked(jsonSchema, /^(trim|to_lower_case)/.test(type) ? AFTER_TRIM : [ALL]);
    },
  },
  zod: {
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }: { zodSchema: ZodPart; jsonSchema: JsonSchema }) {
      const { change, patterns } = inZod(zodSchema);
      if (change) marked(jsonSchema, change === "trim" ? AFTER_TRIM : [ALL]);
      if (patterns.some(needsFlags)) marked(jsonSchema, ["pattern", "allOf"]);
    },
  },
};

function jsonSchemaOf({ "~standard": standard }: StandardSchemaV1): JsonSchema | undefined {
  const { jsonSchema } = standard as Partial<StandardJSONSchemaV1.Props>;
  try {
    return jsonSchema?.input({ target: "draft-2020-12", libraryOptions: LIBRARY_OPTIONS[standard.vendor] });
  } catch {
    // The standard lets a library throw for a schema that it cannot describe. The server still checks all of it.
    return undefined;
  }
}

const listOf = (schemas: unknown): JsonSchema[] => (Array.isArray(schemas) ? schemas : []);
const branchesOf = (schema: JsonSchema): JsonSchema[] => listOf(schema.anyOf ?? schema.oneOf);
const propertyOf = (schema: JsonSchema, name: string): unknown => (schema.properties as JsonSchema | undefined)?.[name];
const isEmptyText = (schema: JsonSchema): boolean => schema.const === "" || schema.maxLength === 0;

class Limits {
  readonly #seen = new Set<Declaration>();

  constructor(private readonly document: JsonSchema) {}

  /** Without its reference, and without the null of a value that may be null. */
  #plain(given: unknown): JsonSchema {
    const { $ref, ...schema } = (typeof given === "object" ? (given ?? {}) : {}) as JsonSchema;
    if (typeof $ref === "string") {
      const names = $ref.split("/").slice(1);
      const found = names.reduce<unknown>((at, name) => (at as JsonSchema | undefined)?.[name], this.document);
      return { ...this.#plain(found), ...schema };
    }
    const { anyOf: _, oneOf: __, ...rest } = schema;
    const branches = branchesOf(schema).filter(({ type }) => type !== "null");
    return branches.length === 1 ? { ...this.#plain(branches[0]), ...rest } : schema;
  }

  place(declaration: Declaration, given: unknown): void {
    const { shape, modelled } = declaration;
    if (!modelled || this.#seen.has(declaration)) return;
    this.#seen.add(declaration);
    const schema = this.#plain(given);
    // A default where one is not needed is that of a catch, which takes any value. So may a preprocess.
    if (("default" in schema && !modelled.omissible) || modelled.takesText) return;
    this.#own(declaration, schema);
    if (inexactIn(schema).includes(ALL)) return;

    if (shape.kind === "object") this.#members(shape, schema);
    else if (shape.kind === "dictionary") this.place(shape.value, schema.additionalProperties);
    else if (shape.kind === "list") {
      shape.tuple?.positions.forEach((position, at) => this.place(position, listOf(schema.prefixItems)[at]));
      this.place(shape.element, schema.items);
    } else if (shape.kind === "union") {
      for (const branch of branchesOf(schema).map((one) => this.#plain(one))) {
        const tag = this.#plain(propertyOf(branch, shape.tagName));
        const variant = shape.variantFor(tag.const ?? listOf(tag.enum)[0]);
        if (variant) this.#members(variant, branch);
      }
    }
  }

  #members({ members }: ObjectShape, schema: JsonSchema): void {
    const all = [schema, ...listOf(schema.allOf).map((part) => this.#plain(part))];
    for (const member of members.filter(({ modelled }) => !modelled?.isRoot))
      this.place(member, all.map((part) => propertyOf(part, member.name)).find(Boolean));
  }

  #own({ shape, modelled }: Declaration, schema: JsonSchema): void {
    const branches = branchesOf(schema).map((branch) => this.#plain(branch));
    const others = branches.filter((branch) => !isEmptyText(branch) && branch.type !== "null");
    const mayBeBlank = branches.some(isEmptyText);
    const limits = mayBeBlank && others.length === 1 ? others[0]! : schema;
    const inexact = [schema, limits, ...listOf(limits.allOf)].flatMap(inexactIn);
    const holds = ([key]: [string, unknown]) =>
      key === "description" || !(inexact.includes(key) || inexact.includes(ALL));
    const exact = Object.fromEntries(Object.entries(limits).filter(holds));
    modelled!.rules = limitRules(shape, exact, mayBeBlank);
    modelled!.refusesBlank = !mayBeBlank && refusesBlank(exact);
    // Any other default may be made afresh for each value, as an id or a date is. Its field is blank, and so gets it.
    const isChosen = shape === boolean || (shape.kind === "scalar" && shape.choices !== undefined);
    if (isChosen && !modelled!.converted) modelled!.initial = schema.default;
  }
}

export function noteLimits(member: Member, schema: StandardSchemaV1): void {
  const document = jsonSchemaOf(schema);
  if (document) new Limits(document).place(member, document);
}
