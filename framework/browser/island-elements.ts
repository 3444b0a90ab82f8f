// Does to each element that is made in the browser what the server does when it writes one.
import { options, type VNode } from "preact";
import { ISLAND_TAG } from "../model/markup/browser-protocol.ts";
import { isEventAttribute, urlRuleOf } from "../model/markup/disarm.ts";
import { isSignal, type Signal } from "../model/markup/signal.ts";
import { page } from "./dom.ts";
import { withValuesShown } from "./shown-values.ts";

type Guard = (value: unknown) => unknown;

/** Attributes that mean nothing in HTML, but that Preact would assign to the element, where they can make a script. */
const PROPERTIES: Record<string, RegExp> = { innerHTML: /./, outerHTML: /./, protocol: /^(a|area)$/i };
const SCRIPT_TEXT = /^(children|text|textContent|innerText)$/;

let base: string | undefined;
const mountPath = (): string => (base ??= page.querySelector<HTMLElement>(ISLAND_TAG)?.dataset.base) ?? "";

function guardOf(tag: string, name: string): Guard | undefined {
  if (isEventAttribute(name)) return (value) => (typeof value === "function" ? value : undefined);
  const rule = urlRuleOf(tag, name);
  if (!rule) return undefined;
  return (value) => {
    if (typeof value === "string") return rule(value, mountPath());
    // A custom element may take any object as its `data`.
    if (typeof value !== "object" || !value || (tag.includes("-") && !(value instanceof URL))) return value;
    return rule(String(value as unknown as string), mountPath());
  };
}

/** A signal sets the attribute itself when it changes, so the element gets one that gives only safe values. */
function guardedSignal(signal: Signal, guard: Guard): Signal {
  return Object.create(signal, {
    value: { get: () => guard(signal.value) },
    peek: { value: () => guard(signal.peek()) },
  }) as Signal;
}

/** Here nothing tells the author's code from a value in it, so an inline script runs only from the server's HTML. */
function isRefused(tag: string, name: string, { type }: Record<string, unknown>): boolean {
  if (Object.hasOwn(PROPERTIES, name)) return PROPERTIES[name]!.test(tag);
  return (
    tag === "script" &&
    SCRIPT_TEXT.test(name) &&
    !(typeof type === "string" && /json$|^text\/(plain|template)$/.test(type))
  );
}

function disarmed(tag: string, props: Record<string, unknown>): Record<string, unknown> {
  let safe = props;
  for (const name in props) {
    const value = props[name];
    const guard = guardOf(tag, name);
    let guarded = isRefused(tag, name, props) ? undefined : value;
    if (guard) guarded = isSignal(value) ? guardedSignal(value, guard) : guard(value);
    if (guarded === value) continue;
    if (safe === props) safe = { ...props };
    if (guarded === undefined) delete safe[name];
    else safe[name] = guarded;
  }
  return safe;
}

const earlier = options.vnode?.bind(options);
options.vnode = (vnode: VNode) => {
  const { type } = vnode;
  const props = type ? withValuesShown(type, vnode.props) : vnode.props;
  vnode.props = (typeof type === "string" ? disarmed(type, props) : props) as VNode["props"];
  earlier?.(vnode);
};
