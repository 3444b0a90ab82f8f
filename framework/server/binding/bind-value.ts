import { awaitedLater, isThenable } from "../../model/maybe-promise.ts";
import { splitPath } from "../../model/shape/field-path.ts";
import type { ParsedScalar } from "../../model/shape/parsed-scalar.ts";
import { keyOf } from "../../model/state/field-location.ts";
import { firstSource } from "../input/form/keyed-input.ts";
import { inputAt, type Input } from "../input/input.ts";
import { bindDictionary, bindList } from "./bind-collection.ts";
import { bindObject } from "./bind-object.ts";
import { bindFile, bindScalar, isBlank, textEntries } from "./bind-scalar.ts";
import { bindTuple } from "./bind-tuple.ts";
import { bindUnion } from "./bind-union.ts";
import type { Binding } from "./binding.ts";
import type { Binder, BindingContext } from "./custom-binder.ts";
import { bindForSchema, startsSchema } from "./schema-binding.ts";
import type { Outcome, BindingTarget } from "./target.ts";

function bindCustom(binding: Binding, target: BindingTarget, binder: Binder, input: Input | undefined): Outcome {
  const { httpContext, services } = binding.request;
  const entries = input ? firstSource(textEntries(input)) : [];
  const text = entries[0]?.text;
  const { modelState } = binding;
  let failure: { message: string | undefined } | undefined;
  const context: BindingContext = {
    key: keyOf(target),
    text,
    texts: entries.map((entry) => entry.text),
    culture: (entries[0]?.culture ?? binding.culture).name,
    httpContext,
    member: (name) => inputAt(input, splitPath(name.toLowerCase()) ?? [name])?.entries[0]?.text,
    fail: (message) => void (failure = { message }),
  };

  const settle = (value: unknown): Outcome => {
    const typed = entries.length > 0 ? entries : undefined;
    if (failure?.message !== undefined) return binding.fail(target, failure.message, typed);
    if (failure || (value === undefined && text !== undefined && !isBlank(text)))
      return binding.notValid(target, text ?? "", typed);
    if (value !== undefined && value !== null) return binding.succeed(target, value, typed);
    return text === undefined ? "absent" : binding.blank(target, typed);
  };
  const result: unknown = binder.prototype?.bind
    ? services.construct(binder as new () => { bind(context: BindingContext): unknown }).bind(context)
    : (binder as (context: BindingContext) => unknown)(context);
  if (!isThenable(result)) return settle(result);

  // An element holds its position while it waits.
  if (target.declaration !== target.member) binding.succeed(target, undefined);
  const finish = (value: unknown): void =>
    binding.recordingIn(modelState, () => {
      if (settle(value) !== "absent") return;
      if (target.declaration === target.member) binding.absent(target);
      else binding.blank(target);
    });
  binding.pending.push(awaitedLater(Promise.resolve(result).then(finish)));
  return "bound";
}

export function customBinderOf(binding: Binding, { declaration, member }: BindingTarget): Binder | undefined {
  return (
    (declaration === member ? (member.notes.binder as Binder | undefined) : undefined) ??
    binding.typeBinder(declaration.shape)
  );
}

function bindModelled(binding: Binding, target: BindingTarget, input: Input | undefined): Outcome {
  // What is stored is an output already.
  if (binding.inPlace && !input && binding.hasValue(target)) return "absent";
  bindForSchema(binding, (inner) => {
    if (bindValue(inner, target, input) === "absent") inner.absent(target);
    return target;
  });
  return "bound";
}

/** The binder walks the declared shape and asks the input for each part. It never walks what was posted. */
export function bindValue(binding: Binding, target: BindingTarget, input: Input | undefined): Outcome {
  const { shape } = target.declaration;
  if (startsSchema(binding, target.declaration)) return bindModelled(binding, target, input);
  if (input?.isNull) return binding.blank(target);
  const custom = customBinderOf(binding, target);
  if (custom) return bindCustom(binding, target, custom, input);
  if (shape.kind === "form") return binding.succeed(target, binding.request.httpContext.form);
  if (shape.kind === "signal") return binding.succeed(target, binding.request.httpContext.signal);
  if (shape.kind === "object") return bindObject(binding, target, shape, input);
  if (!input) return "absent";

  switch (shape.kind) {
    case "scalar": {
      const parts = input.structured && !input.fits("scalar") ? (shape as ParsedScalar).parts : undefined;
      return parts ? bindObject(binding, target, parts, input) : bindScalar(binding, target, shape, input);
    }
    case "file":
      return bindFile(binding, target, input);
    case "list":
      return (shape.tuple ? bindTuple : bindList)(binding, target, shape, input);
    case "dictionary":
      return bindDictionary(binding, target, shape, input);
    case "union":
      return bindUnion(binding, target, shape, input);
    case "opaque":
      throw new Error(`${keyOf(target)} cannot be bound: its type has no binder. List one under binders in _app.ts.`);
  }
}
