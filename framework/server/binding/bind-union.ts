import type { Entry } from "../../model/request/entry.ts";
import { fallbackOf } from "../../model/shape/fallback.ts";
import type { ObjectShape, UnionShape } from "../../model/shape/shape.ts";
import { BoundField, type Outcome } from "../../model/state/bound-field.ts";
import type { Scalar } from "../../model/values/scalars.ts";
import { inputAt, type Input } from "../input/input.ts";
import { isMentioned, makeObject } from "./bind-object.ts";
import type { Binding } from "./binding.ts";
import { isLeftBlank } from "./left-blank.ts";

/** A form may show the fields of every variant. What was typed for the others is bound too, to be shown again. */
function bindUnchosen(
  binding: Binding,
  union: BoundField,
  shape: UnionShape,
  input: Input,
  chosen?: ObjectShape,
): void {
  const done = new Set([shape.tagName, ...(chosen?.members.map(({ name }) => name) ?? [])]);
  for (const member of shape.variants.flatMap((variant) => variant.members)) {
    const posted = done.has(member.name) || !union.member.admits(member) ? undefined : inputAt(input, member.path);
    if (!posted) continue;
    const field = new BoundField(union, member.name, member, member, member, undefined);
    // A union with no variant is withheld as a whole.
    if (union.status === "active") field.status = "unchosen";
    field.given = field.held;
    union.children!.push(field);
    if (binding.bind(binding, field, posted) === "absent") union.children!.pop();
    else done.add(member.name);
  }
}

/** The handler gets no value, and the view an object that holds what was typed for the variants. */
function bindNoVariant(binding: Binding, union: BoundField, shape: UnionShape, input: Input): Outcome {
  if (input.structured || isLeftBlank(union.declaration, input)) return binding.blank(union);
  binding.open(union, {});
  union.status = "unchosen";
  bindUnchosen(binding, union, shape, input);
  return "bound";
}

/** The model gets the first variant, since it must hold one, and the discriminator gets the error. */
function refuseTag(binding: Binding, union: BoundField, shape: UnionShape, tag: Entry | undefined): void {
  binding.open(union, fallbackOf(shape) as object);
  const field = union.newMember(shape.tag);
  union.children!.push(field);
  // A blank entry stands for a radio group in which nothing was chosen, so that it comes back that way.
  const blank: Entry = { key: "", text: "", source: "form", culture: binding.culture };
  if (tag?.text) binding.notValid(field, tag.text, [tag]);
  else binding.blank(field, [tag ?? blank]);
}

export function bindUnion(binding: Binding, union: BoundField, shape: UnionShape, input: Input): Outcome {
  if (input.structured && !input.fits("object")) return binding.wrongKind(union);
  if (!input.structured && !shape.variants.some((variant) => isMentioned(binding, union, variant, input)))
    return binding.isShownAsNothing(union, input) ? binding.blank(union) : "absent";
  const current = shape.variantOf(union.initial);
  const tag = union.member.admits(shape.tag) ? inputAt(input, shape.tag.path)?.entries[0] : undefined;
  const variant = tag ? shape.variantFor((shape.tag.shape as Scalar).parse(tag.text, tag.culture)) : current;
  // To choose "none" is an answer. To fill in a variant's fields and choose nothing is not.
  const isNone = tag?.text === "" && (!tag.untouched || tag.untouched.posted || isLeftBlank(union.declaration, input));
  if (!variant && union.declaration.optional && isNone) return bindNoVariant(binding, union, shape, input);
  if (!variant) refuseTag(binding, union, shape, tag);
  else makeObject(binding, union, variant, input, variant === current ? undefined : variant.create());
  if (!input.structured) bindUnchosen(binding, union, shape, input, variant);
  return "bound";
}
