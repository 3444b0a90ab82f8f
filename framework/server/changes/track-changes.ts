import type { HttpContext } from "../../model/request/http-context.ts";
import { splitPath } from "../../model/shape/field-path.ts";
import type { Member } from "../../model/shape/shape.ts";
import { keyOf, valueAt, type FieldLocation } from "../../model/state/field-location.ts";
import type { ModelStateDictionary } from "../../model/state/model-state.ts";
import { inputAt } from "../input/input.ts";
import type { RequestInput } from "../input/request-input.ts";
import { openField, sealField, type Sealer } from "../security/sealed-fields.ts";
import { TrackedProperty } from "./merge.ts";
import { ORIGINAL_PREFIX, originalsOf, type Originals } from "./originals.ts";

interface TrackingPage {
  readonly model: object;
  readonly request: Sealer & { readonly httpContext: HttpContext };
  readonly input: RequestInput;
  readonly modelState: ModelStateDictionary;
}

/** Opens the originals that the form carries for a property that has just been bound. */
export function trackChanges(
  { request, input, modelState }: TrackingPage,
  target: FieldLocation & { member: Member },
): void {
  const { member } = target;
  const name = ORIGINAL_PREFIX + member.key;
  const sealed = input.form.find(({ key }) => key === name)?.text;
  const { content, problem } = sealed === undefined ? {} : openField(request, name, sealed);
  if (problem) modelState.addFormError(input.culture.say(problem));
  // With a seal that cannot be trusted, no member is known to be untouched.
  const originals = problem ? {} : (content as Originals | undefined);
  const sent = inputAt(input.document ?? input.from("all"), splitPath(keyOf(target).toLowerCase()) ?? []);
  (modelState.tracked ??= new Map()).set(
    member,
    new TrackedProperty(target, originals, sent, modelState, input.culture, request.httpContext),
  );
}

/** The name and value of the hidden field for a form that shows the property. */
export function originalsField({ model, request, modelState }: TrackingPage, member: Member): [string, string] {
  const name = ORIGINAL_PREFIX + member.key;
  const originals =
    modelState.tracked?.get(member)?.originals ?? originalsOf(member.shape, valueAt(model, member.name));
  return [name, sealField(request, name, originals)];
}
