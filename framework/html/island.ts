import { h, isValidElement, type ComponentType, type VNode } from "preact";
import { writeTagged } from "../model/tagged-json.ts";
import { attributes, type Props } from "./attribute.ts";
import { raw } from "./template.ts";
import { currentView } from "./view.ts";

interface IslandName {
  /** The module's path from the app's root. */
  readonly module: string;
  readonly name: string;
}

export const islands = new WeakMap<object, IslandName>();

/** The compiler calls this at the end of each X.island.tsx. */
export function markIslands(module: string, exported: Record<string, unknown>): void {
  for (const [name, component] of Object.entries(exported)) {
    if (typeof component === "function") islands.set(component, { module, name });
  }
}

function propsText(props: Props, { module }: IslandName): string {
  try {
    const markup = Object.keys(props).find((name) => [props[name]].flat().some(isValidElement));
    if (markup) throw new TypeError(`the prop ${markup} is JSX`);
    return writeTagged(props, "props");
  } catch (error) {
    const remedy = "An island's props travel to the browser: pass JSON values, dates and decimals.";
    throw new Error(`${module}: ${(error as Error).message}.\n${remedy}`, { cause: error });
  }
}

/** Renders a component, inside the element that hydrates it in the browser. */
export function Island({ component, props }: { component: ComponentType<Props>; props: Props }): VNode {
  const view = currentView("An island");
  const island = islands.get(component)!;
  const text = propsText(props, island);
  view.scripts.add(view.request.scriptOf(island.module));
  // It gets no context from the page, since it will have none in the browser.
  const html = view.render(h(component, props), undefined, { ...view.scope, inIsland: true });
  return raw(
    `<pagebind-island${attributes({ "data-module": island.module, "data-name": island.name, "data-props": text })}>${html}</pagebind-island>`,
  );
}
