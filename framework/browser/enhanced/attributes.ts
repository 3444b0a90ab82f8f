// Gives an element what the server changed in its attributes, and leaves what anyone else did.
import { attributeOf, dom } from "../dom.ts";
import { doubtful } from "./served.ts";

/** The script's own validation writes these too, and an answer overrules it. */
const VALIDITY = /^aria-(invalid|describedby)$|^input-validation-/;

export function copyAttribute(element: Element, fresh: Element, name: string): void {
  const copy = dom(fresh).getAttributeNode(name);
  if (attributeOf(element, name) === attributeOf(fresh, name)) return;
  // As a node, since setAttribute refuses names that HTML allows, such as "@click".
  if (copy) dom(element).setAttributeNode(copy.cloneNode() as Attr);
  // A modal dialog that only lost its attribute would be hidden and still block the page.
  else if (name === "open" && element instanceof HTMLDialogElement) element.close();
  else dom(element).removeAttribute(name);
}

/** `before` is the element as the server last sent it. */
export function mergeAttributes(element: Element, before: Element, fresh: Element): void {
  const [now, was, next] = [dom(element), dom(before), dom(fresh)];
  const mayRemove = !doubtful.has(before);
  for (const name of new Set([...now.classList, ...next.classList])) {
    const isWanted = next.classList.contains(name);
    if (VALIDITY.test(name) || (isWanted !== was.classList.contains(name) && (isWanted || mayRemove)))
      now.classList.toggle(name, isWanted);
  }
  for (const name of new Set([...now.getAttributeNames(), ...next.getAttributeNames()])) {
    const value = next.getAttribute(name);
    const hasChanged = value !== was.getAttribute(name) && (value !== null || mayRemove);
    if (name !== "nonce" && name !== "class" && (hasChanged || VALIDITY.test(name)))
      copyAttribute(element, fresh, name);
  }
}
