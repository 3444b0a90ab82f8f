// Binds a member whose schema is its model. What is missing or blank is for the schema to judge, so nothing is made up.
import { oncePer } from "../../model/lazy.ts";
import type { Entry } from "../../model/request/entry.ts";
import { fallbackOf } from "../../model/shape/fallback.ts";
import type { Declaration } from "../../model/shape/shape.ts";
import { declarationsIn, shapesWithin } from "../../model/shape/within.ts";
import type { BoundField, Outcome } from "../../model/state/bound-field.ts";
import { Unread } from "../../model/state/put-values.ts";
import { hasEmptyText } from "../../model/values/either-scalar.ts";
import { boolean } from "../../model/values/scalars.ts";
import { makeObject } from "./bind-object.ts";
import { Binding } from "./binding.ts";

/** Whether a value of the output's type would not do as the input. */
export const convertsAnything = oncePer((declaration: Declaration): boolean => {
  const within = [...shapesWithin(declaration.shape)].flatMap(declarationsIn);
  return [declaration, ...within].some(({ modelled }) => modelled?.converted);
});

/** A missing field gets its initialiser, unless the schema has a default or allows only one value, as `z.literal(true)` does. */
function takesInitialiser(declaration: Declaration): boolean {
  const { output, omissible } = declaration.modelled!;
  const isDictated = output?.shape.kind === "scalar" && output.shape.choices?.length === 1;
  return !isDictated && !(omissible && !output?.optional) && !convertsAnything(declaration);
}

export class SchemaBinding extends Binding {
  override readonly pending: Promise<unknown>[];
  override readonly afterwards: (() => void)[];
  override readonly isForSchema = true;
  readonly #isUpdate: boolean;

  constructor(private readonly outer: Binding) {
    super(outer, outer.bind);
    this.pending = outer.pending;
    this.afterwards = outer.afterwards;
    this.source = outer.source;
    this.#isUpdate = outer.inPlace;
  }

  override countObject(share?: number): void {
    this.outer.countObject(share);
  }

  /** Only XML cannot tell a list from an object. */
  get #format(): "form" | "xml" | "json" {
    const { document } = this.input;
    if (!document || (this.source !== "body" && !this.#isUpdate)) return "form";
    return document.fits("list") && document.fits("object") ? "xml" : "json";
  }

  override succeed(field: BoundField, value: unknown, entries?: readonly Entry[]): Outcome {
    const { shape, modelled } = field.declaration;
    const [first, second] = entries ?? [];
    const wantsText = modelled?.takesText && first?.unquoted !== true && !first?.file;
    if (!wantsText || !first || (second && shape.kind !== "scalar")) return super.succeed(field, value, entries);
    field.children = undefined;
    return super.succeed(field, first.text, entries);
  }

  override notValid(field: BoundField, text: string, entries?: readonly Entry[]): Outcome {
    const { shape, modelled } = field.declaration;
    const isUnquoted = entries?.[0]?.unquoted;
    if (modelled?.takesText && !isUnquoted) return this.succeed(field, text, entries);
    const isPlainScalar = shape.kind === "scalar" && !field.member.notes.binder && !this.typeBinder(shape);
    if (modelled && !modelled.narrowed && field.isMember && isPlainScalar)
      field.value = new Unread(isUnquoted ? JSON.parse(text) : text);
    return super.notValid(field, text, entries);
  }

  override blank(field: BoundField, entries?: readonly Entry[]): Outcome {
    const { shape, optional, modelled } = field.declaration;
    if (!modelled) return super.blank(field, entries);
    const isNull = optional === "null" || (!entries && this.#format === "json");
    if (isNull) return super.succeed(field, null, entries);
    const isText = entries && !optional && shape.kind === "scalar" && hasEmptyText(shape);
    return super.succeed(field, isText ? "" : undefined, entries);
  }

  /** A form has no way to send an unticked box, an empty list, an object with no fields, or null, but to send nothing. */
  override absent(field: BoundField): void {
    const { shape, optional, modelled } = field.declaration;
    if (!modelled || field.member.notes.mustBeSent) return super.absent(field);
    const format = this.#format;
    if (shape.kind === "object" && !optional && format === "form") makeObject(this, field, shape, undefined);
    else if (field.value === undefined || !(this.#isUpdate || takesInitialiser(field.declaration))) {
      const isEmptiable = shape.kind === "dictionary" || (shape.kind === "list" && !shape.tuple?.fewest);
      const isZero = !optional && (isEmptiable || (shape === boolean && format === "form"));
      const staysOut = modelled.omissible || format === "json" || field.member.hasDefault;
      field.value = staysOut ? undefined : optional === "null" ? null : isZero ? fallbackOf(shape) : undefined;
    }
    field.outcome = "absent";
  }
}
