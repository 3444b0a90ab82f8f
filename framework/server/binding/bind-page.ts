import type { Class } from "../../model/class.ts";
import type { MaybePromise } from "../../model/maybe-promise.ts";
import { fallbackOf, fillEmpty } from "../../model/shape/fallback.ts";
import type { Member } from "../../model/shape/shape.ts";
import { putAt, valueAt } from "../../model/state/field-location.ts";
import { trackChanges } from "../changes/track-changes.ts";
import type { Sealer } from "../security/sealed-fields.ts";
import type { Dependency } from "../services/dependencies.ts";
import { bindRoot, type Root } from "./bind-root.ts";
import { bindValue } from "./bind-value.ts";
import { Binding, type BindingPage } from "./binding.ts";
import type { BindingTarget } from "./target.ts";

export interface PageToBind extends BindingPage {
  readonly model: object;
  readonly request: BindingPage["request"] & Sealer;
  /** `bound` holds the properties that some request can set. */
  readonly plan: { readonly type: Class; readonly bound: readonly Member[]; readonly withholds: boolean };
  readonly handler: { readonly properties: readonly Root[]; readonly parameters: readonly (Root | Dependency)[] };
}

export interface Bound {
  /** The handler's arguments. */
  readonly args: unknown[];
  /** The properties and parameters that were bound, each with the name that it was found under. */
  readonly targets: readonly BindingTarget[];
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

/** Sets the page's properties, and makes the handler's arguments. */
export function bind(page: PageToBind): MaybePromise<Bound> {
  const { model, plan, handler, request, input } = page;
  if (plan.withholds || input.body?.form?.identity)
    page.modelState.unbound = Object.fromEntries(plan.bound.map(({ name }) => [name, valueAt(model, name)]));
  const binding = new Binding(page, bindValue);
  const args: unknown[] = [];
  const targets = handler.properties.map((root) => bindRoot(binding, root, model, root.member.name));
  for (const [index, parameter] of handler.parameters.entries()) {
    if ("member" in parameter) targets.push(bindRoot(binding, parameter, args, index));
    else args[index] = request.services.resolve(parameter, [plan.type]);
  }
  for (const target of targets) if (target.member.notes.trackChanges) trackChanges(page, target);
  input.forgetTrees();
  const finish = (): Bound => {
    fillEmptyProperties(model, plan.bound);
    return { args, targets };
  };
  return binding.pending.length > 0 ? Promise.all(binding.pending).then(finish) : finish();
}
