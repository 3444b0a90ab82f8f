// A merge of three trees: what the server sent last, the page as it is now, and what the server sends now.
import { ISLAND_TAG } from "../../model/markup/browser-protocol.ts";
import { all, childrenOf, dom, matches, page } from "../dom.ts";
import { copyAttribute, mergeAttributes } from "./attributes.ts";
import { pairSiblings, type Pairs } from "./pairing.ts";
import { asServed, doubtful, served } from "./served.ts";

export const PRESERVED = "[data-preserve]:not([data-preserve=false])";

/** A message that is given again shows again, even if a script had taken it away. */
const MESSAGES = "[data-valmsg-for],[data-valmsg-summary],[role=alert],[role=status]";

export interface Merge {
  readonly pairs: Pairs;
  /** Elements that become just what the answer says, whatever a script did to them. */
  readonly overruled: readonly Node[];
  /** Called with each element that is new to the page, before it enters. */
  readonly onCreate: (element: HTMLElement, fresh: HTMLElement) => void;
}

/** The widget keeps its nodes. Its fields still take the name of their row, and the server's verdict. */
function mergeWidget(widget: Element, fresh: Element, merge: Merge): void {
  for (const field of [fresh, ...all("[name]", fresh)]) {
    const old = merge.pairs.get(field);
    if (!(old instanceof Element)) continue;
    for (const name of ["name", "id", "aria-invalid", "aria-describedby"]) copyAttribute(old, field, name);
    dom(old).classList.toggle("input-validation-error", matches(field, ".input-validation-error"));
  }
  const messages = all("[data-valmsg-for]", fresh);
  all("[data-valmsg-for]", widget).forEach((old, at) => messages[at] && mergeNode(old, messages[at], merge));
}

function mergeNode(node: Node, fresh: Node, merge: Merge, isOverruled = false): void {
  isOverruled ||= matches(fresh, MESSAGES) || merge.overruled.includes(node);
  const before = (isOverruled ? node : asServed(node)) as Element;
  if (!(node instanceof Element && fresh instanceof Element)) {
    if (before.nodeValue !== fresh.nodeValue) node.nodeValue = fresh.nodeValue;
  } else if (matches(fresh, PRESERVED)) mergeWidget(node, fresh, merge);
  else {
    // An island's insides belong to Preact, which is told of new props by their attribute.
    const isIsland = matches(node, ISLAND_TAG);
    if (isIsland) Object.assign((node as HTMLElement).dataset, (fresh as HTMLElement).dataset);
    else mergeAttributes(node, before, fresh);
    const olds = childrenOf(node);
    // A script has written all that is in it, as into a counter. That stands until the server says something new.
    const isTakenOver = olds.length > 0 && !olds.some((old) => served.has(old));
    if (node instanceof HTMLTemplateElement) node.innerHTML = fresh.innerHTML;
    else if (!isIsland && (isOverruled || !isTakenOver || dom(before).innerHTML !== dom(fresh).innerHTML))
      mergeChildren(node, olds, childrenOf(fresh), merge, isOverruled, isTakenOver);
  }
  served.set(node, fresh);
}

function created(fresh: Node, merge: Merge): Node {
  const node = page.importNode(fresh, matches(fresh, "template"));
  merge.pairs.set(fresh, node).set(node, fresh);
  served.set(node, fresh);
  for (const child of childrenOf(fresh)) dom(node).appendChild(partnerOf(child, merge));
  if (node instanceof Element) merge.onCreate(node as HTMLElement, fresh as HTMLElement);
  return node;
}

function partnerOf(fresh: Node, merge: Merge): Node {
  const node = merge.pairs.get(fresh);
  if (node) mergeNode(node, fresh, merge);
  return node ?? created(fresh, merge);
}

/** moveBefore keeps the focus, an open dialog and a frame's content, where the browser has it and both are in the page. */
function place(parent: Node, node: Node, next: Node | null): void {
  const target = dom(parent) as Node & { moveBefore: Node["insertBefore"] };
  try {
    target.moveBefore(node, next);
  } catch {
    target.insertBefore(node, next);
  }
}

/** Makes `olds`, a run of the children of `parent`, into `news`. What a script put among them stays where it is. */
export function mergeChildren(
  parent: Node,
  olds: ChildNode[],
  news: Node[],
  merge: Merge,
  isOverruled = false,
  dropsForeign = false,
): void {
  const { pairs } = merge;
  pairSiblings(pairs, olds, news);
  const end = olds.length > 0 ? dom(olds.at(-1)!).nextSibling : null;
  const wanted = new Set(news.map((fresh) => pairs.get(fresh)));
  const unplaced = new Set<Node>(olds.filter((old) => wanted.has(old)));
  for (const fresh of news) {
    const old = pairs.get(fresh);
    const node = old ?? created(fresh, merge);
    const [next = end] = unplaced;
    if (node !== next) place(parent, node, next);
    unplaced.delete(node);
    if (old) mergeNode(old, fresh, merge, isOverruled);
  }
  for (const old of olds) {
    const isForeign = old instanceof Element && (!served.has(old) || doubtful.has(asServed(old)));
    const stays = isForeign && !isOverruled && !dropsForeign;
    // One that has a partner elsewhere is moved from here when its turn comes.
    if (!pairs.has(old) && !stays) dom(old).remove();
  }
}
