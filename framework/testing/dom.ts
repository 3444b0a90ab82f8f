// Just enough of a DOM to find things in a page.
import { parse, type DefaultTreeAdapterTypes as Tree } from "parse5";

export type Element = Tree.Element;
type Node = Tree.Node;

export function parseHtml(html: string): Tree.Document {
  return parse(html, { scriptingEnabled: false, sourceCodeLocationInfo: true });
}

/** In the order of the document. */
export function elementsIn(node: Node, found: Element[] = []): Element[] {
  for (const child of "childNodes" in node ? node.childNodes : []) {
    if ("tagName" in child) found.push(child);
    elementsIn(child, found);
  }
  return found;
}

export function attributeOf(element: Element, name: string): string | undefined {
  return element.attrs.find((attribute) => attribute.name === name)?.value;
}

export function has(element: Element, name: string): boolean {
  return attributeOf(element, name) !== undefined;
}

export function closest(element: Element, matches: (ancestor: Element) => boolean): Element | undefined {
  const parent = element.parentNode;
  if (!parent || !("tagName" in parent)) return undefined;
  return matches(parent) ? parent : closest(parent, matches);
}

export function inside(element: Element, tagName: string): Element | undefined {
  return closest(element, (ancestor) => ancestor.tagName === tagName);
}

/** All the text in a node, with nothing put between its elements. */
export function textContent(node: Node): string {
  if (node.nodeName === "#text") return (node as Tree.TextNode).value;
  return "childNodes" in node && node.nodeName !== "script" ? node.childNodes.map(textContent).join("") : "";
}

export function collapsed(text: string): string {
  return text.replace(/[ \t\r\n\f]+/g, " ").replace(/^ | $/g, "");
}

const INLINE = new Set("a abbr b code em i mark output s small span strong sub sup time u".split(" "));
const UNREAD = new Set(["head", "script", "style", "select", "textarea"]);

function rawText(node: Node): string {
  if (node.nodeName === "#text") return (node as Tree.TextNode).value;
  const parts = "childNodes" in node ? node.childNodes.filter(({ nodeName }) => !UNREAD.has(nodeName)) : [];
  return parts
    .map((part) => ("tagName" in part && !INLINE.has(part.tagName) ? ` ${rawText(part)} ` : rawText(part)))
    .join("");
}

/** What a person would read. */
export function textOf(node: Node): string {
  return collapsed(rawText(node)).trim();
}
