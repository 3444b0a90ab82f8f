import type { ComponentChildren, VNode } from "preact";
import { escapeHtml } from "../html/escape.ts";
import { hookless, htmlOf, raw } from "../rendering/render-tree.ts";
import type { Context } from "../rendering/run-component.ts";
import { stepNamed, stepsOf } from "../shown-steps.ts";
import { currentView, type View } from "../view.ts";

const HEADING = /^<h[1-6](?=[ >])/;

function withHeading(html: string, label: string, hasMoved: boolean, view: View): string {
  // A fault comes first, where its control can take the focus.
  const focus = view.later(() => (hasMoved && !(view.isDocument && view.faulty.length > 0) ? view.takeFocus() : ""));
  const headed = HEADING.test(html) ? html : `<h2>${escapeHtml(label)}</h2>${html}`;
  return headed.replace(HEADING, (start) => `${start} tabindex="-1"${focus}`);
}

/**
 * One of the page's `@Steps`. Only the current one is rendered. It gets its label as a heading, unless it begins with one.
 *
 * @example <Step name="About"><EditorFor asp-for={this.About} /></Step>
 */
export function Step(props: { name: string; children?: ComponentChildren }, context?: unknown): VNode | null {
  const view = currentView("Step");
  const steps = stepsOf(view, "<Step>");
  const { isCurrent, label } = stepNamed(steps, props.name, "<Step>");
  const isFirst = view.hasCurrentStep !== true;
  view.hasCurrentStep ||= isCurrent;
  if (!isCurrent) return null;
  if (view.scope.form) view.scope.form.hasSteps = true;
  // The compiler makes the children a function, so that a later step may read what is not filled in yet.
  const children: unknown = typeof props.children === "function" ? props.children() : props.children;
  const html = view.within({ ...view.scope, inStep: true }, () => htmlOf(children, context as Context));
  return raw(`<div class="step">${isFirst ? withHeading(html, label, steps.hasMoved, view) : html}</div>`);
}

hookless.add(Step);

export function checkStepIsShown(view: View): void {
  const name = view.hasCurrentStep === false && view.request.steps?.all.find(({ isCurrent }) => isCurrent)?.name;
  if (name) throw new Error(`The page does not show its step "${name}".\nAdd <Step name="${name}"> to it.`);
}

/** One entry of a progress list. */
export interface StepState {
  /** As in `@Steps`, and for `asp-step`. */
  readonly name: string;
  /** The `@Display` name of its property, or else its name as a label. */
  readonly label: string;
  readonly isCurrent: boolean;
  /** Whether the user has filled it in and gone on. */
  readonly isDone: boolean;
}

/**
 * The steps that apply, in their order.
 *
 * @example <ol>{useSteps().map(({ label, isCurrent }) => <li aria-current={isCurrent && "step"}>{label}</li>)}</ol>
 */
export function useSteps(): StepState[] {
  const { all } = stepsOf(currentView("useSteps"), "useSteps");
  return all
    .filter(({ applies }) => applies)
    .map(({ name, label, isCurrent, isDone }) => ({ name, label, isCurrent, isDone }));
}
