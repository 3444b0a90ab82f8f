// What the view of a conditional form, or of one with steps, needs beyond the page model.
import { andThen, type MaybePromise } from "../../model/maybe-promise.ts";
import { forgetDependentChoices } from "../../model/shape/choice-loads.ts";
import { Conditions } from "../conditions/conditions.ts";
import type { PageContext } from "../handlers/page-context.ts";
import type { Step } from "../steps/steps.ts";
import type { Wizard } from "../steps/wizard.ts";
import { WithheldValues } from "../views/fields/withheld-values.ts";
import type { ShownSteps } from "../views/shown-steps.ts";
import type { ViewRequest } from "../views/view.ts";

export type Prepared = Pick<ViewRequest, "conditions" | "withheld" | "steps">;

async function shownSteps(page: PageContext, wizard: Wizard, conditions: Conditions | undefined): Promise<ShownSteps> {
  const { culture } = page.input;
  const applies = ({ property }: Step) => !(property && conditions?.hides(page.plan.shape, page.model, property));
  wizard.settle(page, applies);
  // The step that was posted stays on the page, even if the answers that made it apply are lost.
  if (wizard.current.property) conditions?.show(wizard.current.property);
  const all = wizard.plan.steps.map((step) => ({
    name: step.name,
    label: step.property?.label(culture) ?? culture.displayName(step.name),
    applies: applies(step),
    isCurrent: step === wizard.current,
    isDone: wizard.hasPassed(step),
  }));
  return { all, hasMoved: wizard.hasMoved, seal: await wizard.sealer(page) };
}

/** The handler may have changed the model, so choices and conditions are judged again. */
export function prepareView(page: PageContext): MaybePromise<Prepared> {
  const { plan, model, modelState, wizard } = page;
  if (plan.hasChoices) forgetDependentChoices(page.request.httpContext);
  const conditions = plan.hasConditions ? new Conditions(page).decide(plan.shape, model) : undefined;
  const withheld = WithheldValues.of(modelState.fields, plan.shape, model);
  return andThen(wizard && shownSteps(page, wizard, conditions), (steps) => ({ conditions, withheld, steps }));
}
