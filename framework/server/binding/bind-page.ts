import type { Class } from "../../model/class.ts";
import { andThen, type MaybePromise } from "../../model/maybe-promise.ts";
import { putAt, valueAt } from "../../model/shape/children.ts";
import { fallbackOf, fillEmpty } from "../../model/shape/fallback.ts";
import type { Member } from "../../model/shape/shape.ts";
import { BoundField } from "../../model/state/bound-field.ts";
import type { Dependency } from "../services/dependencies.ts";
import { bindRoot, type Root } from "./bind-root.ts";
import { bindValue } from "./bind-value.ts";
import { Binding, type BindingPage } from "./binding.ts";

export interface PageToBind extends BindingPage {
  readonly model: object;
  /** `bound` holds the properties that some request can set. */
  readonly plan: { readonly type: Class; readonly bound: readonly Member[] };
  readonly handler: { readonly properties: readonly Root[]; readonly parameters: readonly (Root | Dependency)[] };
}

export interface Bound {
  /** The handler's arguments. */
  readonly args: unknown[];
  /** The properties and parameters that were bound. */
  readonly fields: readonly BoundField[];
}

/** A type never lies, not even that of a property which this request does not bind. */
function fillEmptyProperties(model: object, properties: readonly Member[]): void {
  for (const member of properties) {
    const { name, optional, shape, modelled } = member;
    const value = valueAt(model, name);
    if (modelled && value === undefined) fillEmpty(model, name, member);
    else if (!modelled && !optional && (value === undefined || value === null)) putAt(model, name, fallbackOf(shape));
  }
}

/** Builds the tree of the page's properties and the handler's parameters, and puts its values into them. */
export function bind(page: PageToBind): MaybePromise<Bound> {
  const { model, plan, handler, request, input } = page;
  const binding = new Binding(page, bindValue);
  const args: unknown[] = Array.from(handler.parameters, () => undefined);
  const fields: BoundField[] = [];
  const add = (top: BoundField, root: Root, at: unknown): void => {
    const field = top.newMember(root.member, at);
    fields.push(field);
    bindRoot(binding, root, field);
  };
  const [properties, parameters] = [model, args].map((owner) => BoundField.top(owner, "bound", true));
  for (const root of handler.properties) add(properties!, root, root.member.name);
  for (const [index, parameter] of handler.parameters.entries()) {
    if ("member" in parameter) add(parameters!, parameter, index);
    else args[index] = request.services.resolve(parameter, [plan.type]);
  }
  input.forgetTrees();
  return andThen(binding.finish(fields), () => {
    fillEmptyProperties(model, plan.bound);
    return { args, fields };
  });
}
