import { isValidElement, type VNode } from "preact";
import { ISLAND_TAG } from "../../../model/markup/browser-protocol.ts";
import { isSignal } from "../../../model/markup/signal.ts";
import { writeTagged } from "../../../model/values/tagged-json.ts";
import { attributes, type Props } from "../html/attribute.ts";
import type { View } from "../view.ts";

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
    const signal = Object.keys(props).find((name) => isSignal(props[name]));
    if (signal) throw new TypeError(`the prop ${signal} is a signal, not its value`);
    const markup = Object.keys(props).find((name) => [props[name]].flat().some(isValidElement));
    if (markup) throw new TypeError(`the prop ${markup} is JSX`);
    return writeTagged(props, "props");
  } catch (error) {
    const remedy = "An island's props travel to the browser: pass JSON values, dates and decimals.";
    throw new Error(`${module}: ${(error as Error).message}.\n${remedy}`, { cause: error });
  }
}

/** Puts what `write` renders inside the element that hydrates it in the browser. */
export function islandHtml(view: View, { type, props }: VNode, write: (idPrefix: string) => string): string {
  const island = islands.get(type as object)!;
  const idPrefix = view.nextIslandPrefix();
  const data = attributes({
    "data-module": island.module,
    "data-name": island.name,
    "data-props": propsText(props, island),
    "data-ids": idPrefix,
    "data-base": view.request.base || undefined,
  });
  view.scripts.add(view.request.scriptOf(island.module));
  const html = view.within({ ...view.scope, inIsland: true }, () => write(idPrefix));
  return `<${ISLAND_TAG}${data}>${html}</${ISLAND_TAG}>`;
}
