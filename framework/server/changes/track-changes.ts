import { ORIGINAL_PREFIX } from "../../model/markup/reserved-names.ts";
import { valueAt } from "../../model/shape/children.ts";
import type { Member } from "../../model/shape/shape.ts";
import type { BoundField } from "../../model/state/bound-field.ts";
import type { CheckedPage } from "../conditions/conditions.ts";
import { openField, sealField, type Sealer } from "../security/sealed-fields.ts";
import { TrackedProperty } from "./merge.ts";
import { originalsOf, type Originals } from "./originals.ts";

type TrackingPage = CheckedPage & { readonly request: Sealer };

/** Opens the originals that the form carries for a property that has just been bound. */
export function trackChanges(page: TrackingPage, field: BoundField): void {
  const { request, input, modelState } = page;
  const name = ORIGINAL_PREFIX + field.member.key;
  const sealed = input.form.find(({ key }) => key === name)?.text;
  const { content, problem } = sealed === undefined ? {} : openField(request, name, sealed);
  if (problem) modelState.addFormError(input.culture.say(problem));
  // With a seal that cannot be trusted, no member is known to be untouched.
  const originals = problem ? {} : (content as Originals | undefined);
  (modelState.tracked ??= new Map()).set(field.member, new TrackedProperty(field, originals, page));
}

/** The name and value of the hidden field for a form that shows the property. */
export function originalsField({ model, request, modelState }: TrackingPage, member: Member): [string, string] {
  const name = ORIGINAL_PREFIX + member.key;
  const originals =
    modelState.tracked?.get(member)?.originals ?? originalsOf(member.shape, valueAt(model, member.name));
  return [name, sealField(request, name, originals)];
}
