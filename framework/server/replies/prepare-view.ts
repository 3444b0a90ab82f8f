// What the view of a conditional form, or of one with steps, needs beyond the page model.
import type { MaybePromise } from "../../model/maybe-promise.ts";
import { forgetDependentChoices } from "../../model/shape/choice-loads.ts";
import { bringBack } from "../../model/state/set-aside.ts";
import { hiddenIn, type MemberSet } from "../conditions/hidden.ts";
import type { PageContext } from "../handlers/page-context.ts";
import type { Wizard } from "../steps/wizard.ts";
import type { ShownSteps } from "../views/shown-steps.ts";

export interface Prepared {
  /** The members that do not apply. */
  readonly hidden?: MemberSet;
  readonly steps?: ShownSteps;
}

async function shownSteps(page: PageContext, wizard: Wizard, hidden: MemberSet | undefined): Promise<ShownSteps> {
  const { culture } = page.input;
  const all = wizard.plan.steps.map((step) => ({
    name: step.name,
    label: step.property?.label(culture) ?? culture.displayName(step.name),
    applies: !hidden?.has(page.model, step.name),
    isCurrent: step === wizard.current,
    isDone: wizard.hasPassed(step),
  }));
  return { all, hasMoved: wizard.hasMoved, seal: await wizard.sealer(page) };
}

async function withAllThatWasTyped<T>(page: PageContext, render: (prepared: Prepared) => MaybePromise<T>): Promise<T> {
  const { plan, modelState, wizard } = page;
  wizard?.settle(page);
  const takeOut = bringBack(modelState.setAside);
  try {
    const hidden = plan.hasConditions ? hiddenIn(page, plan.shape, wizard?.current.property) : undefined;
    return await render({ hidden, steps: wizard && (await shownSteps(page, wizard, hidden)) });
  } finally {
    takeOut();
  }
}

const NOTHING: Prepared = {};

/** While it renders, the model holds what was set aside from the handler. */
export function prepareView<T>(page: PageContext, render: (prepared: Prepared) => MaybePromise<T>): MaybePromise<T> {
  if (page.plan.withholds) forgetDependentChoices(page.request.httpContext);
  const isPlain = !page.plan.hasConditions && !page.wizard && page.modelState.setAside.length === 0;
  return isPlain ? render(NOTHING) : withAllThatWasTyped(page, render);
}
