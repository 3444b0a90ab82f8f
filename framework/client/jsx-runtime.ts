// An island's JSX in the browser: Preact's, with dates and decimals shown as the server showed them.
import { Fragment, type VNode } from "preact";
import { jsx as preactJsx } from "preact/jsx-runtime";
import type { PageCulture } from "../model/browser-protocol.ts";
import { displayText, invariantText, isAtom } from "../model/value-text.ts";
import { pageCulture } from "./page-culture.ts";

export { Fragment };

let culture: PageCulture | undefined;
document.addEventListener("pagebind:update", () => (culture = undefined));

const isValue = (value: unknown): boolean => typeof value === "object" && value !== null && isAtom(value);

function shown(child: unknown): unknown {
  if (Array.isArray(child)) return child.map(shown);
  return isValue(child) ? displayText(child, (culture ??= pageCulture())) : child;
}

export function jsx(type: string, props: Record<string, unknown>, key?: string): VNode {
  const isElement = typeof type === "string";
  for (const name in props) {
    if (name === "children") props.children = isElement || type === Fragment ? shown(props.children) : props.children;
    else if (isElement && isValue(props[name])) props[name] = invariantText(props[name]);
  }
  return preactJsx(type, props, key);
}

export { jsx as jsxs, jsx as jsxDEV };
