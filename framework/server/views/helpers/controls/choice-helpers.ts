// Radio buttons, checkboxes, and the fieldsets around them.
import { boolean } from "../../../../model/values/scalars.ts";
import type { SelectItem } from "../../../../model/values/select-item.ts";
import { invariantText } from "../../../../model/values/value-text.ts";
import type { Field } from "../../fields/field.ts";
import { toId } from "../../fields/field-plan.ts";
import { chosenTest } from "../../fields/field-text.ts";
import { attribute } from "../../html/attribute.ts";
import { escapeHtml } from "../../html/escape.ts";
import type { View } from "../../view.ts";
import { Element, type Content, type Helper, type Helpers } from "../element.ts";
import { Control, invariantMarker } from "./control.ts";
import { hiddenTwin, itemsOf, ownItems, retiredItems, withChoices } from "./items.ts";
import { isDisabled, placed, shownOffers, shownParents, shownTick } from "./shown.ts";

/** Notes one choice of a group. What the group as a whole must add is written after its first, once all are known. */
function offer(element: Element, field: Field, view: View, type: string, value: string, isChosen: boolean): string {
  const isFirst = field.offers === undefined;
  const offers = (field.offers ??= []);
  offers.push({ value, isChosen, isDisabled: isDisabled(element, view) });
  if (!isFirst) return "";
  const write = shownOffers(element, field, view, type);
  const html = view.later(() => write(offers));
  return placed(html, view);
}

/** The hidden fields that follow a radio button or a checkbox. */
export function afterChoice(
  element: Element,
  field: Field,
  view: View,
  type: string,
  value: string,
  isChecked: boolean,
): string {
  const isTick = type === "checkbox" && field.shape === boolean;
  let html = field.offers ? "" : invariantMarker(element, field, view);
  if (isTick || (type === "checkbox" && field.shape.kind === "list")) html += hiddenTwin(element, field, view);
  return html + (isTick ? shownTick(element, field, view) : offer(element, field, view, type, value, isChecked));
}

/** A radio button or a checkbox. Those after a field's first get their value in their id, to keep it unique. */
export function choiceInput(
  element: Element,
  field: Field,
  control: Control,
  view: View,
  isChosen = chosenTest(field, view.formCulture),
): string {
  const { written } = element;
  const { type } = control;
  if (written.value === undefined && (field.shape !== boolean || type === "radio")) {
    throw new Error(
      `${element.at}: this ${type} for ${field.name} needs a value.\nGive it one, or write <fieldset asp-for> for the whole group.`,
    );
  }
  const value = invariantText(written.value === undefined ? true : (written.value ?? ""));
  const isFirst = field.controlId === undefined;
  const start = control.open(field, view, isFirst ? field.id : `${field.id}_${toId(value)}`);
  const isChecked = written.checked === undefined ? isChosen(value) : Boolean(written.checked);
  const after = afterChoice(element, field, view, type, value, isChecked);
  return `${start}${attribute("value", value)}${isChecked && written.checked === undefined ? " checked" : ""}>${after}`;
}

/** A disabled fieldset would keep the hidden fields of its controls from being posted, so they follow it. */
function withControls(element: Element, view: View, write: () => string): string {
  const outer = view.scope;
  const afterDisabled = element.isDisabled && !outer.afterDisabled ? [] : undefined;
  if (afterDisabled) view.scope = { ...outer, afterDisabled };
  const html = element.wrap(element.attributes(view.request.base), write());
  view.scope = outer;
  return afterDisabled ? html + view.later(() => afterDisabled.join("")) : html;
}

function groupHtml(
  element: Element,
  field: Field,
  view: View,
  content: Content | undefined,
  listed?: SelectItem[],
): string {
  const type = field.shape.kind === "list" ? "checkbox" : "radio";
  const items = itemsOf(element, field, view) ?? listed ?? element.stencil(field, view, ownItems);
  const isChosen = chosenTest(field, view.formCulture);
  // With no items, the choices are among the author's own content.
  const offered = items.map(({ value }) => invariantText(value ?? ""));
  const retired = content && items.length === 0 ? [] : retiredItems(field, view, offered);
  const choices = [...items, ...retired].map(({ value, text, disabled }) => {
    const props = { value: value ?? "", disabled: disabled || undefined, form: element.formId };
    const input = new Element("input", props, element.at);
    return `<label>${choiceInput(input, field, new Control(input, field, type, view), view, isChosen)} ${escapeHtml(text)}</label>`;
  });
  const written = content?.() ?? "";
  const [, ownLegend, rest = written] = /^(<legend[^]*?<\/legend>)([^]*)$/.exec(written) ?? [];
  const legend = ownLegend ?? `<legend>${escapeHtml(field.label(view.request.culture))}</legend>`;
  return legend + choices.join("") + rest + shownParents(element, field, view);
}

/** A radio group, or a checkbox list if the field is a list. */
const group: Helper = (element, view, reference, content) => {
  const field = element.fieldIn(view, reference!);
  const write = (items?: SelectItem[]) =>
    withControls(element, view, () => groupHtml(element, field, view, content, items));
  return element.asp["asp-items"] ? write() : withChoices(field, view, write);
};

const fieldset: Helper = (element, view, _, content) => withControls(element, view, () => content?.() ?? "");

export const CHOICE_HELPERS: Helpers = { "fieldset[asp-for]": group, fieldset };
