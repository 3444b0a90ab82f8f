// Remembers each node as the server sent it. What differs from that is the work of the user or of another script.
import { isTickable, setState } from "../control-state.ts";
import { all, childrenOf, dom, page } from "../dom.ts";

/** From a node of the page to its like in the server's HTML. A node that a script made has none. */
export const served = new WeakMap<Node, Node>();

/** Served nodes that an earlier script may have changed before they were noted, as one that sets a theme does. */
export const doubtful = new WeakSet<Node>();

export const asServed = <T extends Node>(node: T): T => (served.get(node) as T | undefined) ?? node;

function note(node: Node, copy: Node): void {
  served.set(node, copy);
  const copies = childrenOf(copy);
  childrenOf(node).forEach((child, position) => note(child, copies[position]!));
}

export function noteServedPage(): void {
  // In a document with no window, a copy loads nothing and runs nothing.
  const copy = page.implementation.createHTMLDocument().importNode(page.documentElement, true);
  for (const element of all("[nonce]", copy)) dom(element).removeAttribute("nonce");
  // A copy also has what was typed before this script came.
  for (const input of all<HTMLInputElement>("input,textarea", copy))
    setState(input, isTickable(input) ? input.defaultChecked : input.defaultValue);
  note(page.documentElement, copy);
  if (page.scripts.length > 1) for (const node of [copy, ...all("body,head>style,head>link", copy)]) doubtful.add(node);
}
