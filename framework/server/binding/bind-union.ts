import type { Entry } from "../../model/request/entry.ts";
import { fallbackOf } from "../../model/shape/fallback.ts";
import type { ObjectShape, UnionShape } from "../../model/shape/shape.ts";
import { valueAt } from "../../model/state/field-location.ts";
import { ModelStateDictionary } from "../../model/state/model-state.ts";
import type { Scalar } from "../../model/values/scalars.ts";
import { inputAt, type Input } from "../input/input.ts";
import { bindMembers, instanceFor, isMentioned, mayBind, memberTarget } from "./bind-object.ts";
import type { Binding } from "./binding.ts";
import { isLeftBlank } from "./left-blank.ts";
import type { Outcome, BindingTarget } from "./target.ts";

/** A form may show the fields of every variant. What was typed for those not chosen is kept, to be shown again. */
function keepUnchosen(
  binding: Binding,
  target: BindingTarget,
  shape: UnionShape,
  input: Input,
  chosen?: ObjectShape,
): void {
  const { modelState, pending } = binding;
  const [unchosen, aside]: [Record<string, unknown>, ModelStateDictionary] = [{}, new ModelStateDictionary()];
  const pendingBefore = pending.length;
  binding.recordingIn(aside, () => {
    for (const member of shape.variants.flatMap((variant) => variant.members)) {
      if (member.name === shape.tagName || chosen?.member(member.name) || !mayBind(member, target)) continue;
      const posted = member.name in unchosen ? undefined : inputAt(input, member.path);
      if (posted) binding.bind(binding, memberTarget(target, unchosen, member), posted);
    }
  });
  const owner = valueAt(target.owner, target.at) as object | null | undefined;
  binding.after(pendingBefore, () => {
    for (const attempted of aside.attemptedValues)
      modelState.attemptedValues.push(owner && attempted.owner === unchosen ? { ...attempted, owner } : attempted);
    for (const inner of aside.setAside) modelState.setAside.push(inner);
    if (owner) for (const [at, value] of Object.entries(unchosen)) modelState.setAside.push({ owner, at, value });
    // With no variant at all, the view is shown an object that holds the texts.
    else
      modelState.setAside.push({
        owner: target.owner,
        at: target.at as string,
        value: unchosen,
        given: { value: owner },
      });
  });
}

export function bindUnion(binding: Binding, target: BindingTarget, shape: UnionShape, input: Input): Outcome {
  if (input.structured && !input.fits("object")) return binding.wrongKind(target);
  if (!input.structured && !shape.variants.some((variant) => isMentioned(binding, target, variant, input)))
    return binding.isShownAsNothing(target, input) ? binding.blank(target) : "absent";

  const existing = valueAt(target.owner, target.at);
  const current = shape.variantOf(existing);
  const tag = mayBind(shape.tag, target) ? inputAt(input, shape.tag.path)?.entries[0] : undefined;
  const tagValue = tag && (shape.tag.shape as Scalar).parse(tag.text, tag.culture);
  const variant = tag ? shape.variantFor(tagValue) : current;
  const model = instanceFor(binding, variant ?? shape.variants[0]!, variant === current ? existing : undefined, input);

  let outcome: Outcome = "bound";
  // To choose "none" is an answer. To fill in a variant's fields and choose nothing is not.
  const isNone = tag?.text === "" && (!tag.untouched || tag.untouched.posted || isLeftBlank(target.declaration, input));
  if (variant) bindMembers(binding, target, variant, model, input);
  else if (target.declaration.optional && isNone) binding.blank(target);
  else {
    Object.assign(model, fallbackOf(shape));
    const child = memberTarget(target, model, shape.tag);
    outcome = tag?.text ? binding.notValid(child, tag.text, [tag]) : binding.blank(child, [tag ?? blankLike(binding)]);
  }
  if (variant || outcome === "failed") binding.succeed(target, model);
  const hasNothingToKeep = !valueAt(target.owner, target.at) && isLeftBlank(target.declaration, input);
  if (!input.structured && !hasNothingToKeep) keepUnchosen(binding, target, shape, input, variant);
  return outcome;
}

/** Stands for a radio group in which nothing was chosen, so that it comes back that way. */
function blankLike({ culture }: Binding): Entry {
  return { key: "", text: "", source: "form", culture };
}
