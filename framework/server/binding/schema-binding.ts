// Binds a member whose schema is its model. What is missing or blank is for the schema to judge, so nothing is made up.
import type { Entry } from "../../model/request/entry.ts";
import { fallbackOf } from "../../model/shape/fallback.ts";
import { type Declaration } from "../../model/shape/shape.ts";
import { keyOf, putAt, valueAt } from "../../model/state/field-location.ts";
import { ModelStateDictionary } from "../../model/state/model-state.ts";
import { hasEmptyText } from "../../model/values/either-scalar.ts";
import { boolean } from "../../model/values/scalars.ts";
import { makeObject } from "./bind-object.ts";
import { Binding } from "./binding.ts";
import { convertsAnything, holdDraft, sentOf, Unread } from "./schema-values.ts";
import type { BindingTarget, Outcome } from "./target.ts";

function leaveOut({ owner, at }: BindingTarget): void {
  if (Array.isArray(owner) || owner instanceof Map) putAt(owner, at, undefined);
  else Reflect.deleteProperty(owner, at as string);
}

/** An initialiser is of the output's type. It gives way to a default, and one that the type dictates says nothing. */
function takesInitialiser(declaration: Declaration): boolean {
  const { output, omissible } = declaration.modelled!;
  const isDictated = output?.shape.kind === "scalar" && output.shape.choices?.length === 1;
  return !isDictated && !(omissible && !output?.optional) && !convertsAnything(declaration);
}

class SchemaBinding extends Binding {
  override readonly pending: Promise<unknown>[];
  override readonly isForSchema = true;
  readonly unreadKeys = new Set<string>();

  constructor(private readonly outer: Binding) {
    super(outer, outer.bind);
    this.pending = outer.pending;
  }

  override countObject(): void {
    this.outer.countObject();
  }

  /** Only XML cannot tell a list from an object. */
  #formatOf({ source }: BindingTarget): "form" | "xml" | "json" {
    const { document } = this.input;
    if (!document || (source !== "body" && !this.outer.inPlace)) return "form";
    return document.fits("list") && document.fits("object") ? "xml" : "json";
  }

  override keep(target: BindingTarget): void {
    if (!target.declaration.modelled) super.keep(target);
    else if (valueAt(target.owner, target.at) === undefined) leaveOut(target);
  }

  override succeed(target: BindingTarget, value: unknown, entries?: readonly Entry[]): Outcome {
    const { shape, modelled } = target.declaration;
    const [first, second] = entries ?? [];
    const wantsText = modelled?.takesText && first?.unquoted !== true && !first?.file;
    return super.succeed(
      target,
      wantsText && first && (shape.kind === "scalar" || !second) ? first.text : value,
      entries,
    );
  }

  override notValid(target: BindingTarget, text: string, entries?: readonly Entry[]): Outcome {
    const { declaration, member, owner, at } = target;
    const { modelled } = declaration;
    const isUnquoted = entries?.[0]?.unquoted;
    if (modelled?.takesText && !isUnquoted) return this.succeed(target, text, entries);
    const outcome = super.notValid(target, text, entries);
    if (
      modelled &&
      !modelled.narrowed &&
      declaration === member &&
      declaration.shape.kind === "scalar" &&
      !member.notes.binder &&
      !this.typeBinder(member.shape)
    ) {
      putAt(owner, at, new Unread(isUnquoted ? JSON.parse(text) : text));
      this.unreadKeys.add(keyOf(target));
    }
    return outcome;
  }

  override blank(target: BindingTarget, entries?: readonly Entry[]): Outcome {
    const { shape, optional, modelled } = target.declaration;
    if (!modelled) return super.blank(target, entries);
    const isNull = optional === "null" || (!entries && this.#formatOf(target) === "json");
    if (isNull) return super.succeed(target, null, entries);
    const isText = entries && !optional && shape.kind === "scalar" && hasEmptyText(shape);
    return super.succeed(target, isText ? "" : undefined, entries);
  }

  /** A form has no way to send an unticked box, an empty list, an object with no fields, or null, but to send nothing. */
  override absent(target: BindingTarget): void {
    const { shape, optional, modelled } = target.declaration;
    if (!modelled || target.member.notes.mustBeSent) return super.absent(target);
    const format = this.#formatOf(target);
    if (shape.kind === "object" && !optional && format === "form")
      return void makeObject(this, target, shape, undefined);
    const hasValue = valueAt(target.owner, target.at) !== undefined;
    if (hasValue && (this.outer.inPlace || takesInitialiser(target.declaration))) return;
    leaveOut(target);
    if (modelled.omissible || format === "json" || target.member.hasDefault) return;
    const isCollection = shape.kind === "dictionary" || (shape.kind === "list" && !shape.tuple?.fewest);
    if (optional === "null") this.succeed(target, null);
    else if (!optional && (isCollection || (shape === boolean && format === "form")))
      this.succeed(target, fallbackOf(shape));
  }
}

export const startsSchema = (binding: Binding, { modelled }: Declaration): boolean =>
  modelled?.isRoot === true && !binding.isForSchema;

/** What was sent is put aside for validation. Until the schema has passed it, the member holds a draft of its own type. */
export function bindForSchema(outer: Binding, bind: (binding: Binding) => BindingTarget): BindingTarget {
  const { modelState, pending } = outer;
  const pendingBefore = pending.length;
  const binding = new SchemaBinding(outer);
  // Recorded apart, since an asynchronous binder may finish after other members have been bound.
  const own = (binding.modelState = new ModelStateDictionary());
  const target = bind(binding);
  const { owner, at, member } = target;
  outer.after(pendingBefore, () => {
    const sent = sentOf(member, valueAt(owner, at));
    holdDraft(target, own);
    modelState.include(own);
    const { attemptedValues, modelErrors } = own;
    const inputs = (modelState.schemaInputs ??= new Map());
    if (!inputs.has(owner)) inputs.set(owner, new Map());
    const unread = modelErrors.filter(({ key }) => binding.unreadKeys.has(key));
    const failedKeys = new Set(modelErrors.map(({ key }) => key).filter((key) => !binding.unreadKeys.has(key)));
    inputs.get(owner)!.set(at, { sent, attemptedValues, failedKeys, unread });
  });
  return target;
}
