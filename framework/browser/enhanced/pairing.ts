// Decides which node of the page each node of an answer is. What was typed follows these pairs, so a control is never
// paired by its position.
import type { RowCommand } from "../../model/markup/command.ts";
import { isTickable } from "../control-state.ts";
import { all, attributeOf, CONTROLS, dom, matches, type Control } from "../dom.ts";
import { asServed, served } from "./served.ts";

/** Leads from a node of the answer to that of the page, and back. */
export type Pairs = Map<Node, Node>;

/** These are never changed into another: that would run no script, and would lend their nonce to other code. */
const CODE = "script,style,link";
const FIELDS = `:is(${CONTROLS},button)[name]`;

/** Pairs, in their order, those that have the same key and no partner yet. */
function pairBy<T extends Node>(pairs: Pairs, olds: T[], news: T[], keyOf: (node: T, isOld: boolean) => unknown): void {
  const waiting = new Map<unknown, T[]>();
  for (const old of olds) {
    const key = !pairs.has(old) && keyOf(old, true);
    if (key && !waiting.get(key)?.push(old)) waiting.set(key, [old]);
  }
  for (const fresh of news) {
    const old = !pairs.has(fresh) && waiting.get(keyOf(fresh, false))?.shift();
    if (old) pairs.set(fresh, old).set(old, fresh);
  }
}

/** A field's name, or a row button's value, once the command has moved the rows. Empty if its row was removed. */
function afterCommand(text: string, { action, list, row }: RowCommand): string {
  const [, start = "", number, end] = /^((?:[\w-]+:)?)\0\[(\d+)(.*)/s.exec(text.replace(`${list}[`, "\0[")) ?? [];
  if (!number) return text;
  const at = Number(number);
  const other = action === "move-up" ? row - 1 : row + 1;
  const moved = action === "remove" ? at - Number(at > row) : at === row ? other : at === other ? row : at;
  return action === "remove" && at === row ? "" : `${start}${list}[${moved}${end}`;
}

const hiddenIn = (root: ParentNode): HTMLInputElement[] => all("input[type=hidden]", root);
const rowOf = (name: string): string => name.slice(0, name.lastIndexOf("].") + 1);

function pairForms(pairs: Pairs, olds: HTMLFormElement[], news: HTMLFormElement[]): void {
  const address = (form: Node) => `${attributeOf(form, "id")} ${attributeOf(form, "action")}`;
  // In a list with a form for each record, only the hidden fields tell them apart.
  for (const keyOf of [
    (form: HTMLFormElement) =>
      address(form) +
      hiddenIn(form)
        .map(({ value }) => value)
        .join(),
    address,
    (form: HTMLFormElement) =>
      all<Control>(FIELDS, form)
        .map(({ name }) => name)
        .join(),
  ])
    pairBy(pairs, olds, news, (form) => keyOf(asServed(form)));
}

function pairFields(pairs: Pairs, olds: Control[], news: Control[], command: RowCommand | undefined): void {
  const forms = all("form");
  const keyOf = (field: Control, isOld: boolean, name = field.name) => {
    const moved = (text: string) => (isOld && command ? afterCommand(text, command) : text);
    const form = forms.indexOf((isOld ? field.form : pairs.get(field.form!)) as HTMLElement);
    const value = isTickable(field) || field.type === "submit" ? moved(field.value) : "";
    return [form, !field.form, asServed(field).type, moved(name), value].join();
  };
  // A handler may have deleted or sorted rows. Their hidden fields say which is which.
  const identities = new Map<string, string>();
  const rowKey = ({ name }: Control, isOld: boolean) => isOld + rowOf(name);
  for (const fields of command ? [] : [olds, news])
    for (const field of fields) {
      const key = rowKey(field, fields === olds);
      if (field.type === "hidden" && rowOf(field.name)) identities.set(key, `${identities.get(key)} ${field.value}`);
    }
  pairBy(pairs, olds, news, (field, isOld) => {
    const identity = identities.get(rowKey(field, isOld));
    return identity && keyOf(field, isOld, field.name.replace(/\[\d+]/g, "") + identity);
  });
  pairBy(pairs, olds, news, keyOf);
}

/** Pairs what can be told wherever it stands: forms, fields, elements with an id, and all that is around those. */
export function pairAnywhere(olds: Element[], news: Element[], command: RowCommand | undefined): Pairs {
  const pairs: Pairs = new Map();
  const both = <T extends Element>(selector: string) =>
    [olds, news].map((elements) => elements.filter((element) => matches(element, selector))) as [T[], T[]];
  const idOf = (node: Node) => attributeOf(asServed(node), "id");
  const pairAncestors = () => {
    for (const fresh of news) {
      let [old, parent]: (Node | null | undefined)[] = [pairs.get(fresh), fresh];
      while (old && (old = dom(old).parentElement) && (parent = dom(parent!).parentElement)) {
        if (pairs.has(old) || pairs.has(parent) || dom(old).nodeName !== dom(parent).nodeName) break;
        if (!inside.has(old) || (!command && idOf(old) !== idOf(parent))) break;
        pairs.set(parent, old).set(old, parent);
      }
    }
  };
  const inside = new Set<Node>(olds.filter((old) => served.has(old)));
  pairForms(pairs, ...both<HTMLFormElement>("form"));
  pairFields(pairs, ...both<Control>(FIELDS), command);
  pairAncestors();
  pairBy(pairs, ...both(`[id]:not(${FIELDS},${CODE})`), (node) => dom(node).nodeName + idOf(node));
  pairAncestors();
  return pairs;
}

/** Pairs the rest of one parent's children: those that have not changed, and then those of the same kind. */
export function pairSiblings(pairs: Pairs, olds: Node[], news: Node[]): void {
  pairBy(pairs, olds, news, (node) => {
    const known = dom(asServed(node)) as HTMLOptionElement;
    return matches(node, "option") ? ` ${known.value}` : known.outerHTML;
  });
  pairBy(pairs, olds, news, (node, isOld) => {
    const isForeign = isOld && node instanceof Element && !served.has(node);
    if (isForeign || matches(node, `${FIELDS},${CODE}`)) return undefined;
    return [dom(node).nodeName, attributeOf(asServed(node), "id"), attributeOf(node, "data-preserve")].join();
  });
}
