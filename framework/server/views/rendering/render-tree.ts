// Writes JSX as HTML, whether the compiler made it or `h` did. It changes nothing that it is given.
import { Fragment, isValidElement, type VNode } from "preact";
import { jsxTemplate } from "preact/jsx-runtime";
import { oncePer } from "../../../model/lazy.ts";
import {
  commentOf,
  isLeftToBrowser,
  markFallback,
  markSuspended,
  precompiledParts,
} from "../../../model/markup/preact-internals.ts";
import { currentValue, isSignal } from "../../../model/markup/signal.ts";
import { isThenable } from "../../../model/maybe-promise.ts";
import { displayText, invariantText, isAtom } from "../../../model/values/value-text.ts";
import { Reference } from "../fields/reference.ts";
import { HelpedElement } from "../helpers/helped-element.ts";
import type { Props } from "../html/attribute.ts";
import { escapeHtml } from "../html/escape.ts";
import { isRawText, rawText } from "../html/raw-text.ts";
import { currentView, OUTERMOST, viewIfAny, type View } from "../view.ts";
import { CompiledElement, type Blueprint } from "./blueprint.ts";
import { islandHtml, islands } from "./island.ts";
import { contextWithIds, isErrorBoundary, runComponent, type Context } from "./run-component.ts";
import { Template } from "./template.ts";

const AROUND = ["", ""];

/** HTML that is already escaped, as a child. */
export function raw(html: string): VNode {
  return jsxTemplate(AROUND, html as never) as VNode;
}

/** Our own components that use no hooks, and so can be called with no renderer around them. */
export const hookless = new Set<unknown>();

export function renderView(view: View, tree: unknown): string {
  return view.within(OUTERMOST, () => htmlOf(tree, contextWithIds(view.idPrefix)));
}

export function htmlOf(node: unknown, context: Context): string {
  if (typeof node === "string") return escapeHtml(node);
  if (typeof node === "number" || typeof node === "bigint") return String(node);
  if (typeof node !== "object" || node === null) return "";
  if (node instanceof CompiledElement) return compiledHtml(node, context);
  if (Array.isArray(node)) return listHtml(node, context);
  if (isSignal(node)) return htmlOf(node.value, context);
  return isValidElement(node) ? vnodeHtml(node, context) : valueHtml(node, context);
}

const templateOf = oncePer(
  (blueprint: Blueprint): Template => new Template([blueprint], { child: htmlOf, element: elementHtml }),
);

function compiledHtml({ blueprint, values, expanded }: CompiledElement, context: Context): string {
  return expanded ? vnodeHtml(expanded as VNode, context, blueprint.at) : templateOf(blueprint).write(values, context);
}

function listHtml(nodes: readonly unknown[], context: Context): string {
  const write = (node: unknown) => htmlOf(node, context);
  return viewIfAny()?.joined(nodes, write) ?? nodes.map(write).join("");
}

/** An iterator gives its items once, and its JSX may be rendered again. */
const itemsOf = oncePer((iterator: Iterable<unknown>) => [...iterator]);

/** Preact renders a promise, a date or a decimal as nothing. This writes what its author meant. */
function valueHtml(value: object, context: Context): string {
  if (isThenable(value)) return awaitedHtml(value, (result) => htmlOf(result, context));
  if (isAtom(value)) {
    const culture = viewIfAny()?.request.culture;
    return escapeHtml(culture ? displayText(value, culture) : invariantText(value));
  }
  if (Symbol.iterator in value) {
    const items = value as Iterable<unknown>;
    return listHtml("next" in items ? itemsOf(items) : [...items], context);
  }
  if (value instanceof Reference)
    throw new Error(`${value.site.at}: an AspFor cannot be shown. Show useField(aspFor).text.`);
  if (value.toString !== undefined && value.toString !== Object.prototype.toString)
    return escapeHtml(invariantText(value));
  throw new TypeError(
    `An object with the members ${Object.keys(value).join(", ")} cannot be shown. Show one of its members.`,
  );
}

function awaitedHtml(promise: PromiseLike<unknown>, write: (result: unknown) => string): string {
  return currentView("An async component").whenReady(Promise.resolve(promise), write);
}

function vnodeHtml(vnode: VNode, context: Context, at?: string): string {
  const { type, props } = vnode;
  if (typeof type === "string") return elementHtml(type, props, context, at);
  if (type === Fragment) return fragmentHtml(props, context);
  if (typeof type !== "function")
    throw new TypeError(`A JSX tag stands for ${String(type)}, which is no component.\nCheck how it is imported.`);
  if (hookless.has(type))
    return htmlOf((type as (props: object, context: Context) => unknown)(props, context), context);
  const view = viewIfAny();
  if (!view || view.scope.inIsland || !islands.has(type)) return componentHtml(vnode, context);
  // It gets no context from the page, since it will have none in the browser.
  return islandHtml(view, vnode, (idPrefix) => componentHtml(vnode, contextWithIds(idPrefix)));
}

const RAW_CONTROL = /<(?:input|select|textarea)\s(?:[^>]*?\s)?name="([^"]*)"/g;

/** HTML that the app gives as text. No helper has written its controls, so they are looked for in it. */
function foreignHtml(html: string): string {
  const { form, select } = (html && viewIfAny()?.scope) || {};
  if (select && html.includes("<option")) select.hasRawHtml = true;
  if (form?.isPost === false) for (const [, name] of html.matchAll(RAW_CONTROL)) form.noteName(name!, "control");
  return html;
}

function elementHtml(tag: string, props: Props, context: Context, at?: string): string {
  if (!/^[a-z][^\s"'<>/=\0]*$/i.test(tag)) throw new Error(`${JSON.stringify(tag)} is not the name of an element.`);
  const element = new HelpedElement(tag, props, at);
  const inner = (currentValue(props.dangerouslySetInnerHTML) as { __html?: string } | null | undefined)?.__html;
  if (inner) return element.write(undefined, () => foreignHtml(String(inner)));
  const { children } = props;
  if (children === undefined) return element.write(undefined, undefined);
  const write = (node: unknown) => htmlOf(node, context);
  return element.write(undefined, () => (isRawText(tag) ? rawText(tag, children, write) : write(children)));
}

function fragmentHtml(props: VNode["props"], context: Context): string {
  const parts = precompiledParts(props);
  if (parts) return parts.strings.map((html, i) => foreignHtml(html) + escapedHtml(parts.values[i], context)).join("");
  const comment = commentOf(props);
  return comment === undefined ? htmlOf(props.children, context) : `<!--${escapeHtml(comment)}-->`;
}

function escapedHtml(value: unknown, context: Context): string {
  return typeof value === "string" ? value : htmlOf(value, context);
}

/** A lazy component suspends once on the server, but again in every browser. */
const suspenders = new WeakSet<object>();

function componentHtml(vnode: VNode, context: Context): string {
  const withheld = viewIfAny()?.request.withheld;
  const html = settledHtml(withheld ? { ...vnode, props: withheld.inProps(vnode.props) } : vnode, context);
  return viewIfAny()?.scope.inIsland && suspenders.has(vnode.type as object) ? markSuspended(html) : html;
}

/** Runs a component until it no longer suspends. */
function settledHtml(vnode: VNode, context: Context): string {
  const { result, suspension, context: inner, isSuspense } = runComponent(vnode, context);
  const view = viewIfAny();
  if (suspension) {
    // Outside a page, Preact's renderer is the one that waits.
    if (!view) throw suspension;
    suspenders.add(vnode.type as object);
    return awaitedHtml(suspension, () => settledHtml(vnode, context));
  }
  if (!isSuspense && !isErrorBoundary(vnode)) return htmlOf(result, inner);
  try {
    return view ? view.within(view.scope, () => htmlOf(result, inner)) : htmlOf(result, inner);
  } catch (error) {
    if (isSuspense && isLeftToBrowser(error)) return markFallback(htmlOf((vnode.props as Props).fallback, inner));
    if (isSuspense || isLeftToBrowser(error) || isThenable(error)) throw error;
    const recovered = runComponent(vnode, context, { error });
    return htmlOf(recovered.result, recovered.context);
  }
}
