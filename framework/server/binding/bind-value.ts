import { awaitedLater, isThenable } from "../../model/maybe-promise.ts";
import { splitPath } from "../../model/shape/field-path.ts";
import type { ParsedScalar } from "../../model/shape/parsed-scalar.ts";
import type { BoundField, Outcome } from "../../model/state/bound-field.ts";
import { firstSource } from "../input/form/keyed-input.ts";
import { inputAt, type Input } from "../input/input.ts";
import { bindDictionary, bindList } from "./bind-collection.ts";
import { bindObject } from "./bind-object.ts";
import { bindFile, bindScalar, isBlank, textEntries } from "./bind-scalar.ts";
import { bindTuple } from "./bind-tuple.ts";
import { bindUnion } from "./bind-union.ts";
import { hasValue, type Binding } from "./binding.ts";
import type { Binder, BindingContext } from "./custom-binder.ts";
import { SchemaBinding } from "./schema-binding.ts";

function bindCustom(binding: Binding, field: BoundField, binder: Binder, input: Input | undefined): Outcome {
  const { httpContext, services } = binding.request;
  const entries = input ? firstSource(textEntries(input)) : [];
  const text = entries[0]?.text;
  let failure: { message: string | undefined } | undefined;
  const context: BindingContext = {
    key: field.key,
    text,
    texts: entries.map((entry) => entry.text),
    culture: (entries[0]?.culture ?? binding.culture).name,
    httpContext,
    member: (name) => inputAt(input, splitPath(name.toLowerCase()) ?? [name])?.entries[0]?.text,
    fail: (message) => void (failure = { message }),
  };
  const settle = (value: unknown): Outcome => {
    const typed = entries.length > 0 ? entries : undefined;
    if (failure?.message !== undefined) return binding.fail(field, failure.message, typed);
    if (failure || (value === undefined && text !== undefined && !isBlank(text)))
      return binding.notValid(field, text ?? "", typed);
    if (value === undefined || value === null) return text === undefined ? "absent" : binding.blank(field, typed);
    binding.succeed(field, value, typed);
    return (field.outcome = "made");
  };
  const result: unknown = binder.prototype?.bind
    ? services.construct(binder as new () => { bind(context: BindingContext): unknown }).bind(context)
    : (binder as (context: BindingContext) => unknown)(context);
  if (!isThenable(result)) return settle(result);
  const finish = (value: unknown): void => {
    if (settle(value) !== "absent") return;
    if (field.isMember) binding.absent(field);
    else binding.blank(field);
  };
  binding.pending.push(awaitedLater(Promise.resolve(result).then(finish)));
  return "made";
}

export function customBinderOf(binding: Binding, { declaration, member }: BoundField): Binder | undefined {
  return (
    (declaration === member ? (member.notes.binder as Binder | undefined) : undefined) ??
    binding.typeBinder(declaration.shape)
  );
}

function bindWithSchema(binding: Binding, field: BoundField, input: Input | undefined): Outcome {
  // What is stored is an output already.
  if (binding.inPlace && !input && hasValue(field)) return "absent";
  const inner = new SchemaBinding(binding);
  if (bindValue(inner, field, input) === "absent") inner.absent(field);
  return "bound";
}

/** The binder walks the declared shape and asks the input for each part. It never walks what was posted. */
export function bindValue(binding: Binding, field: BoundField, input: Input | undefined): Outcome {
  const { shape, modelled } = field.declaration;
  if (modelled?.isRoot && !binding.isForSchema) return bindWithSchema(binding, field, input);
  field.isDraft = binding.isForSchema;
  if (input?.isNull) return binding.blank(field);
  const custom = customBinderOf(binding, field);
  if (custom) return bindCustom(binding, field, custom, input);
  if (shape.kind === "form") return binding.succeed(field, binding.request.httpContext.form);
  if (shape.kind === "signal") return binding.succeed(field, binding.request.httpContext.signal);
  if (shape.kind === "object") return bindObject(binding, field, shape, input);
  if (!input) return "absent";
  switch (shape.kind) {
    case "scalar": {
      const parts = input.structured && !input.fits("scalar") ? (shape as ParsedScalar).parts : undefined;
      return parts ? bindObject(binding, field, parts, input) : bindScalar(binding, field, shape, input);
    }
    case "file":
      return bindFile(binding, field, input);
    case "list":
      return (shape.tuple ? bindTuple : bindList)(binding, field, shape, input);
    case "dictionary":
      return bindDictionary(binding, field, shape, input);
    case "union":
      return bindUnion(binding, field, shape, input);
    case "opaque":
      throw new Error(`${field.key} cannot be bound: its type has no binder. List one under binders in _app.ts.`);
  }
}
