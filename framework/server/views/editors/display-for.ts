import type { VNode } from "preact";
import { membersOf } from "../../../model/shape/children.ts";
import { applies } from "../fields/applies.ts";
import type { Field } from "../fields/field.ts";
import { referenceTo, resolve, type AspFor } from "../fields/reference.ts";
import { displayedText } from "../helpers/controls/displayed-text.ts";
import { withChoices } from "../helpers/controls/items.ts";
import { escapeHtml } from "../html/escape.ts";
import { hookless, raw } from "../rendering/render-tree.ts";
import { currentView, type View } from "../view.ts";
import { elementsOf, holdsData, isEndless, isWhole } from "./parts.ts";

const MASK = "••••••";

const entry = (name: string, html: string): string => `<dt>${escapeHtml(name)}</dt><dd>${html}</dd>`;
const list = <Item>(tag: string, items: readonly Item[], write: (item: Item) => string, view: View): string =>
  items.length > 0 ? `<${tag}>${view.joined(items, write)}</${tag}>` : "";

function wholeHtml(field: Field, view: View): string {
  const { posted, member, value } = field;
  if (member.notes.dataType === "password") return value ? MASK : "";
  if (field.hasFailed) return escapeHtml(posted!.entries![0]?.text ?? "");
  return withChoices(field, view, (items) =>
    escapeHtml(displayedText(field, view.request.culture, items)).replace(/\r?\n/g, "<br>"),
  );
}

function membersHtml(fields: readonly Field[], view: View): string {
  return list("dl", fields, (field) => entry(field.member.label(view.request.culture), valueHtml(field, view)), view);
}

function valueHtml(field: Field, view: View): string {
  const { shape, value } = field;
  if (isWhole(field, view)) return wholeHtml(field, view);
  if (!value || isEndless(field)) return "";
  if (shape.kind === "list")
    return list("ul", elementsOf(field, ""), ([, row]) => `<li>${valueHtml(row, view)}</li>`, view);
  if (shape.kind === "dictionary")
    return list("dl", elementsOf(field, ""), ([key, item]) => entry(key, valueHtml(item, view)), view);
  const shown = membersOf(shape, value)
    .filter((member) => holdsData(member) && member.notes.dataType !== "hidden")
    .map(({ name }) => field.child(name)!)
    .filter((inner) => applies(inner, view.request.conditions));
  return membersHtml(shown, view);
}

/**
 * Shows a member, or every member of an object, as a description list.
 *
 * @example <DisplayFor asp-for={this.Order} />
 */
export function DisplayFor(props: { "asp-for": AspFor }): VNode | null {
  const view = currentView("DisplayFor");
  const field = resolve(referenceTo(props["asp-for"], "<DisplayFor>"), view.fields);
  if (!applies(field, view.request.conditions)) return null;
  const isObject = !isWhole(field, view) && (field.shape.kind === "object" || field.shape.kind === "union");
  return raw(isObject ? valueHtml(field, view) : membersHtml([field], view));
}

hookless.add(DisplayFor);
