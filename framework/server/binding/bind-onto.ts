// Binds onto an object or a collection that exists, for `tryUpdateModel`.
import { clear } from "../../model/shape/fallback.ts";
import { splitPath } from "../../model/shape/field-path.ts";
import type { DictionaryShape, ListShape, ObjectShape } from "../../model/shape/shape.ts";
import { keyOf, putAt, type FieldLocation } from "../../model/state/field-location.ts";
import { inputAt, type Input } from "../input/input.ts";
import { holdsElements } from "./bind-collection.ts";
import { bindMembers } from "./bind-object.ts";
import type { Binding } from "./binding.ts";
import type { BindingTarget } from "./target.ts";

function inputUnder({ input }: Binding, key: string): Input | undefined {
  return inputAt(input.document ?? input.from("all"), splitPath(key.toLowerCase()) ?? [key]);
}

export function bindOntoObject(binding: Binding, target: BindingTarget, shape: ObjectShape, model: object): void {
  const input = inputUnder(binding, keyOf(target));
  if (input?.structured && !input.fits("object")) binding.wrongKind(target);
  else bindMembers(binding, target, shape, model as Record<string, unknown>, input);
}

function refill(collection: object, bound: object): void {
  clear(collection);
  if (collection instanceof Set) for (const item of bound as Set<unknown>) collection.add(item);
  else for (const [at, item] of bound instanceof Map ? bound : Object.entries(bound)) putAt(collection, at, item);
}

/** The posted elements take the place of all that it held. One that the request does not mention stays as it is. */
export function bindOntoCollection(
  binding: Binding,
  target: BindingTarget,
  shape: ListShape | DictionaryShape,
  collection: object,
): void {
  const key = keyOf(target);
  const input = inputUnder(binding, key);
  if (!input || (key === "" && !input.structured && !holdsElements(input, shape.kind))) return;
  const box = [collection];
  binding.bind(binding, { ...target, owner: box, at: 0 }, input);
  binding.after(0, () => {
    const bound = box[0]!;
    if (bound !== collection) refill(collection, bound);
    const follow = (location: FieldLocation | undefined) => {
      if (location?.owner === bound) Object.assign(location, { owner: collection });
      else if (location?.owner === box) Object.assign(location, { owner: target.owner, at: target.at });
    };
    for (const { location } of binding.modelState.modelErrors) follow(location);
    for (const attempted of binding.modelState.attemptedValues) {
      follow(attempted);
      if (attempted.value === bound) attempted.value = collection;
    }
  });
}
