// What follows from a member's not applying: for the handler, and for the view.
import type { Member, ObjectShape } from "../../model/shape/shape.ts";
import { keyOf, valueAt, type FieldLocation } from "../../model/state/field-location.ts";
import type { ModelError, ModelStateDictionary } from "../../model/state/model-state.ts";
import type { MemberLocation } from "../../model/state/set-aside.ts";
import { resetHidden } from "./conditional-members.ts";

interface Page {
  readonly model: object;
  readonly modelState: ModelStateDictionary;
}

/** Members of particular objects. */
export class MemberSet {
  readonly #byOwner = new Map<unknown, Set<unknown>>();

  constructor(locations: readonly FieldLocation[]) {
    for (const { owner, at } of locations)
      if (!this.#byOwner.get(owner)?.add(at)) this.#byOwner.set(owner, new Set([at]));
  }

  has(owner: unknown, at: unknown): boolean {
    return this.#byOwner.get(owner)?.has(at) === true;
  }
}

/** Tells whether an error is about one of these members, or about something in one. */
export function errorTestFor(
  members: readonly FieldLocation[],
): (error: Pick<ModelError, "key" | "location">) => boolean {
  const set = new MemberSet(members);
  // An object that was posted with no prefix has the empty key, and only its errors' locations lead to it.
  const keys = new Set(members.map((member) => keyOf(member).toLowerCase()).filter(Boolean));
  return ({ key, location }) => {
    for (let step: FieldLocation | undefined = location; step; step = step.parent)
      if (set.has(step.owner, step.at)) return true;
    return [...key.matchAll(/[.[]|$/g)].some(({ index }) => keys.has(key.slice(0, index).toLowerCase()));
  };
}

/** A schema is not to see a hidden member either, nor to hear that its text was bad. */
function hideFromSchema(location: FieldLocation, { schemaInputs }: ModelStateDictionary): void {
  const path: unknown[] = [];
  let root: FieldLocation | undefined = location;
  for (; root && !(path.length > 0 && schemaInputs?.get(root.owner)?.has(root.at)); root = root.parent)
    path.unshift(root.at);
  const input = root && schemaInputs!.get(root.owner)!.get(root.at)!;
  if (!input) return;
  const holder = path.slice(0, -1).reduce((sent, at) => sent && valueAt(sent, at), input.sent);
  if (holder) Reflect.deleteProperty(holder, location.at as string);
  const isHidden = errorTestFor([location]);
  for (const key of input.failedKeys) if (isHidden({ key })) input.failedKeys.delete(key);
}

/** Each bound member that does not apply gets its initialiser and loses its errors. What was posted waits for the view. */
export function setAsideHidden({ model, modelState }: Page, roots: readonly MemberLocation[]): void {
  const hidden = resetHidden(model, roots, modelState);
  for (const location of hidden) {
    const { owner, at, value } = location;
    modelState.setAside.push({ owner, at: at as string, value, given: { value: valueAt(owner, at) } });
    if (modelState.schemaInputs) hideFromSchema(location, modelState);
  }
  const isHidden = errorTestFor(hidden);
  modelState.modelErrors = modelState.modelErrors.filter((error) => !isHidden(error));
}

/** The members anywhere in the page that do not apply, but for the one that is `shown` in any case. The page is left as it is. */
export function hiddenIn({ model, modelState }: Page, { members }: ObjectShape, shown?: Member): MemberSet {
  const roots = members
    .filter(({ computed }) => !computed)
    .map((member) => ({ owner: model, at: member.name, parent: undefined, step: member, member }));
  const hidden = resetHidden(model, roots, modelState);
  for (const { owner, restore } of hidden) if (!Object.isFrozen(owner)) restore();
  return new MemberSet(hidden.filter(({ member }) => member !== shown));
}
