// All that pagebind knows of Preact beyond its manual, on the server and in the browser.
// test/model/preact-internals.test.ts fails when a release of Preact changes any of it.
import { h, options, type VNode } from "preact";

/** `useId` gives the prefix, a hyphen and the count. */
export type IdCounter = [prefix: string, count: number];

/** Makes `useId` count here, in a component and below it. Preact starts each root at the same id, and has no option for that. */
export function setIdCounter(instance: object, counter: IdCounter): void {
  (instance as { __m?: IdCounter }).__m = counter;
}

/** A `Suspense` makes a counter of its own. The server must count in it as the browser will. */
export function idCounterOf(instance: object): IdCounter | undefined {
  return (instance as { __m?: IdCounter }).__m;
}

/**
 * Makes the instances of a class pass `isValidElement`, as signals do: Preact's own looks at `constructor`, and that
 * of preact/compat at `$$typeof`. An element from `h` cannot put off making its props.
 */
export function markAsElement(prototype: object): void {
  Object.defineProperties(prototype, {
    constructor: { value: h("i", null).constructor },
    $$typeof: { value: Symbol.for("react.element"), writable: true },
  });
}

/** Listens for each element that Preact is about to render. The public hooks run only when one is made or is done. */
export function beforePreactRenders(listener: (vnode: VNode) => void): void {
  const hooks = options as { __b?: (vnode: VNode) => void };
  const earlier = hooks.__b;
  hooks.__b = (vnode) => {
    earlier?.(vnode);
    listener(vnode);
  };
}

/** The parts of a Fragment that `jsxTemplate` made. Its values are elements, or HTML that is escaped already. */
export function precompiledParts(props: object): { strings: string[]; values: unknown[] } | undefined {
  const { tpl, exprs = [] } = props as { tpl?: string[]; exprs?: unknown[] };
  return tpl && { strings: tpl, values: exprs };
}

/** The text of a Fragment that stands for an HTML comment. */
export function commentOf(props: object): string | undefined {
  return (props as { UNSTABLE_comment?: string }).UNSTABLE_comment;
}

/** Hydration leaves what stands between these comments alone until the component that suspended can render. */
export function markSuspended(html: string): string {
  return `<!--$s-->${html}<!--/$s-->`;
}

/** Whether a component has thrown to say that only a browser can render it. */
export function isLeftToBrowser(error: unknown): boolean {
  return (error as { $$typeof?: symbol } | undefined)?.$$typeof === Symbol.for("react.recoverable");
}

/** Hydration replaces a fallback between these comments. */
export function markFallback(html: string): string {
  return `<!--$s!-->${html}<!--/$s-->`;
}
