import type { ComponentChildren, VNode } from "preact";
import { didYouMean } from "../../../model/nearest.ts";
import { currentView, OUTERMOST, type View } from "../view.ts";
import { hookless, htmlOf, raw } from "./render-tree.ts";
import type { Context } from "./run-component.ts";

/**
 * Sends its children to the layout's `RenderSection` of the same name, from any depth.
 *
 * @example <Section name="title">Orders</Section>
 */
export function Section({ name, children }: { name: string; children?: ComponentChildren }, context?: unknown): null {
  const view = currentView("Section");
  // Its HTML ends up elsewhere, outside any form around it.
  const html = view.within(OUTERMOST, () => htmlOf(children, context as Context));
  view.sections.set(name, (view.sections.get(name) ?? "") + html);
  return null;
}

/**
 * Shows the sections of a name; if there are none, its own children, or an error if it is `required`.
 *
 * @example <title><RenderSection name="title">Shop</RenderSection></title>
 */
export function RenderSection(
  props: { name: string; required?: boolean; children?: ComponentChildren },
  context?: unknown,
): VNode {
  const view = currentView("RenderSection");
  const { name, required, children } = props;
  const fallback = htmlOf(children, context as Context);
  view.renderedSections.add(name);
  return raw(
    view.later(() => {
      const html = view.sections.get(name);
      if (html !== undefined || !required) return html ?? fallback;
      throw new Error(`The layout requires the section "${name}".\nAdd <Section name="${name}"> to the page.`);
    }),
  );
}

hookless.add(Section).add(RenderSection);

export function checkSectionsAreShown({ sections, renderedSections }: View): void {
  for (const name of sections.keys()) {
    if (renderedSections.has(name)) continue;
    const advice = didYouMean(name, renderedSections) || `\nAdd <RenderSection name="${name}" /> to it.`;
    throw new Error(`The layout does not show the section "${name}".${advice}`);
  }
}
