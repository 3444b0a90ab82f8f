// What server JSX compiles to: Preact's string templates. Whatever in them needs the request is written only when
// it is rendered, so JSX can be made anywhere, after an await too.
import { h, isValidElement, type ComponentChildren, type VNode } from "preact";
import { jsx, jsxTemplate } from "preact/jsx-runtime";
import { renderToString } from "preact-render-to-string";
import { isThenable } from "../model/eventually.ts";
import { displayText, invariantText, isAtom } from "../model/value-text.ts";
import type { Props } from "./attribute.ts";
import { checkedAttribute, Element, type Content, type Helper } from "./element.ts";
import { escapeHtml } from "./escape.ts";
import { helperFor } from "./helpers.ts";
import { Reference, referenceTo } from "./reference.ts";
import { currentView, Hole, hookless, viewIfAny, type View } from "./view.ts";

const AROUND = ["", ""];

export const template = jsxTemplate as (strings: readonly string[], ...values: unknown[]) => VNode;

/** A component, or an element that a component may want to look into. */
export function vnode(type: string, props: Props): VNode {
  if (!("key" in props)) return jsx(type, props);
  const { key, ...rest } = props;
  return jsx(type, rest, key as string);
}

/** HTML that is already escaped, as a child. */
export function raw(html: unknown): VNode {
  return template(AROUND, html);
}

class Deferred extends Hole {
  constructor(readonly write: (view: View | undefined) => string) {
    super();
  }
}

export function url(name: string, value: unknown): Hole {
  return new Deferred((view) => checkedAttribute(name, value, view?.request.base ?? ""));
}

function Awaited({ promise }: { promise: PromiseLike<unknown> }, context: unknown): VNode {
  const view = currentView("An async component");
  const { scope } = view;
  return raw(view.awaited(Promise.resolve(promise).then((result) => view.render(renderable(result), context, scope))));
}

/** Preact renders a promise, a date or a decimal as nothing. This makes each into what its author meant. */
export function renderable(value: unknown): ComponentChildren {
  if (typeof value !== "object" || value === null || isValidElement(value)) return value as ComponentChildren;
  if (Array.isArray(value)) return value.map(renderable);
  if (isThenable(value)) return h(Awaited, { promise: value });
  if (isAtom(value))
    return raw(
      new Deferred((view) => escapeHtml(view ? displayText(value, view.request.culture) : invariantText(value))),
    );
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, renderable);
  if (value instanceof Reference)
    throw new Error(`${value.site.at}: an AspFor cannot be shown. Show useField(aspFor).text.`);
  if (value.toString !== undefined && value.toString !== Object.prototype.toString) return invariantText(value);
  throw new TypeError(
    `An object with the members ${Object.keys(value).join(", ")} cannot be shown. Show one of its members.`,
  );
}

/** A `{value}` between tags. */
export function child(value: unknown): unknown {
  const shown = typeof value === "object" ? renderable(value) : value;
  if (typeof shown === "string") return escapeHtml(shown);
  return typeof shown === "boolean" || typeof shown === "function" ? null : shown;
}

/** An element together with the helper that writes it. */
export class HelpedElement extends Element {
  readonly helper: Helper = helperFor(this);

  write(view: View | undefined, reference: Reference | undefined, content: Content | undefined): string {
    if (!reference && this.fieldAttribute) reference = referenceTo(this.asp[this.fieldAttribute], this.at);
    if (view) return this.helper(this, view, reference, content);
    // An app may render its own JSX outside a request, such as an e-mail.
    if (Object.keys(this.asp).length > 0) currentView(`${this.at}: an asp-* attribute`);
    return this.wrap(this.attributes(""), content?.());
  }
}

class HelperHole extends Hole {
  constructor(
    readonly element: HelpedElement,
    readonly reference: Reference | undefined,
    readonly html: string | undefined,
  ) {
    super();
  }

  write(view: View | undefined): string {
    return this.element.write(view, this.reference, this.html === undefined ? undefined : () => this.html!);
  }
}

interface EnclosingProps {
  element: HelpedElement;
  reference: Reference | undefined;
  children: ComponentChildren;
}

function Enclosing({ element, reference, children }: EnclosingProps, context: unknown): VNode {
  const view = viewIfAny();
  return raw(
    element.write(view, reference, () =>
      view ? view.render(children, context) : renderToString(raw([children]), context),
    ),
  );
}

hookless.add(Enclosing);

/** An element that a helper writes. `content` is constant HTML, or a template. */
export function helped(element: HelpedElement, reference?: Reference, content?: string | VNode): unknown {
  return typeof content === "object"
    ? h(Enclosing, { element, reference, children: content })
    : new HelperHole(element, reference, content);
}

/** An element that was not compiled into a template: one with a spread, a component's child, or a library's. */
export function Uncompiled({ tag, props }: { tag: string; props: Props }): VNode {
  if (!/^[a-z][^\s"'<>/=\0]*$/i.test(tag)) throw new Error(`${JSON.stringify(tag)} is not the name of an element.`);
  const inner = (props.dangerouslySetInnerHTML as { __html?: string } | undefined)?.__html;
  const content = inner ?? (props.children === undefined ? undefined : raw(child(props.children)));
  return raw(helped(new HelpedElement(tag, props), undefined, content));
}
