// Dates and decimals in the browser's JSX, shown as the server showed them.
import { Fragment } from "preact";
import type { PageCulture } from "../model/markup/browser-protocol.ts";
import { displayText, invariantText, isAtom } from "../model/values/value-text.ts";
import { page } from "./dom.ts";
import { pageCulture } from "./page-culture.ts";

let culture: PageCulture | undefined;
page.addEventListener("pagebind:update", () => (culture = undefined));

const isValue = (value: unknown): boolean => typeof value === "object" && value !== null && isAtom(value);
const holdsValue = (child: unknown): boolean => (Array.isArray(child) ? child.some(holdsValue) : isValue(child));

function shown(child: unknown): unknown {
  if (Array.isArray(child)) return child.map(shown);
  return isValue(child) ? displayText(child, (culture ??= pageCulture())) : child;
}

export function withValuesShown(type: unknown, given: Record<string, unknown>): Record<string, unknown> {
  if (typeof type !== "string" && type !== Fragment) return given;
  let props = holdsValue(given.children) ? { ...given, children: shown(given.children) } : given;
  for (const name in props) if (isValue(props[name])) props = { ...props, [name]: invariantText(props[name]) };
  return props;
}
