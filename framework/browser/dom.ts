export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/**
 * A field named "action", "attributes" or "remove" hides its form's property of that name, as a named form or image
 * does the document's. This gives a view with nothing hidden. Take every node that may be a form through it.
 */
export function dom<T extends Node>(node: T): T {
  if (!(node instanceof HTMLFormElement || node instanceof Document)) return node;
  return new Proxy(Object.getPrototypeOf(node) as T, {
    get(prototype, name) {
      const value: unknown = Reflect.get(prototype, name, node);
      return typeof value === "function" ? value.bind(node) : value;
    },
    set: (prototype, name, value) => Reflect.set(prototype, name, value, node),
  });
}

export const page = dom(document);

export const all = <T extends Element = HTMLElement>(selector: string, root: ParentNode = document): T[] => [
  ...dom(root).querySelectorAll<T>(selector),
];

export const childrenOf = (node: Node): ChildNode[] => [...dom(node).childNodes];

export const matches = (node: unknown, selector: string): boolean =>
  node instanceof Element && dom(node).matches(selector);

export const attributeOf = (node: Node, name: string): string | null =>
  node instanceof Element ? dom(node).getAttribute(name) : null;

export const create = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] => Object.assign(page.createElement(tag), properties);

export const CONTROLS = "input,select,textarea";

/** With those that join it by their `form` attribute. */
export const controlsOf = (form: HTMLFormElement): Control[] =>
  [...dom(form).elements].filter((element): element is Control => matches(element, CONTROLS));
