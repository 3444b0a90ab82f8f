// JSX in the browser: Preact's, with dates and decimals shown as the server showed them.
import { Fragment, type VNode } from "preact";
import { jsx as preactJsx } from "preact/jsx-runtime";
import { withValuesShown } from "./shown-values.ts";

export { Fragment };

export function jsx(type: string, props: Record<string, unknown>, key?: string): VNode {
  return preactJsx(type, withValuesShown(type, props), key);
}

export { jsx as jsxs, jsx as jsxDEV };
