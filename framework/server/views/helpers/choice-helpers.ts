// Selects, radio buttons and checkboxes.
import { boolean } from "../../../model/values/scalars.ts";
import { invariantText } from "../../../model/values/value-text.ts";
import { chosenTest, scalarOf } from "../fields/field-text.ts";
import { toId, type Field } from "../fields/field.ts";
import { resolve } from "../fields/reference.ts";
import { attribute } from "../html/attribute.ts";
import { escapeHtml } from "../html/escape.ts";
import type { SelectScope, View } from "../view.ts";
import { Control, controlOf, hiddenInput, invariantMarker, postedName } from "./control.ts";
import { Element, type Content, type Helper, type Helpers } from "./element.ts";
import type { SelectItem } from "./select-list.ts";

/** A browser posts nothing when nothing is chosen. This follows the control, so that "nothing" arrives. */
function hiddenTwin(element: Element, field: Field): string {
  if (element.written.disabled) return "";
  const { shape } = field;
  // Where an element may be empty, a blank would be one. An empty index only says that the list was there.
  const suffix = shape.kind === "list" && shape.element.optional ? ".index" : "";
  return hiddenInput(escapeHtml(postedName(element, field)) + suffix, shape === boolean ? "false" : "", element);
}

/** The choices that a field's own type gives. */
function ownItems(_: Element, field: Field, { request: { culture } }: View): SelectItem[] {
  const scalar = scalarOf(field);
  if (scalar === boolean) return [true, false].map((value) => ({ value, text: culture.say(value ? "yes" : "no") }));
  return scalar?.choices?.map(({ name, value }) => ({ value, text: culture.displayName(name) })) ?? [];
}

function itemsOf(element: Element): SelectItem[] | undefined {
  const items = element.asp["asp-items"] as Iterable<SelectItem | string | number> | null | undefined;
  return items
    ? Array.from(items, (item) => (typeof item === "object" ? item : { value: item, text: String(item) }))
    : undefined;
}

function optionHtml(item: SelectItem, { isSelected }: SelectScope): string {
  const value = invariantText(item.value ?? "");
  const flags = (isSelected(value) ? " selected" : "") + (item.disabled ? " disabled" : "");
  return `<option value="${escapeHtml(value)}"${flags}>${escapeHtml(item.text)}</option>`;
}

/** A group stands where its first item does. */
function optionsHtml(items: readonly SelectItem[], scope: SelectScope): string {
  let html = "";
  const groups: string[] = [];
  for (const item of items) {
    const { group } = item;
    if (group === undefined) html += optionHtml(item, scope);
    else if (!groups.includes(group)) {
      const options = items.flatMap((other) => (other.group === group ? optionHtml(other, scope) : []));
      html += `<optgroup${attribute("label", group)}>${options.join("")}</optgroup>`;
      groups.push(group);
    }
  }
  return html;
}

function renderOptions(view: View, select: SelectScope, content: Content | undefined): string {
  if (!content) return "";
  const outer = view.scope;
  view.scope = { ...outer, select };
  const html = content();
  view.scope = outer;
  return html;
}

/** A select with no field, or with a value of the author's, shows that value. */
function valueTest({ written }: Element): (value: string) => boolean {
  const values = [written.value ?? []].flat().map(invariantText);
  return (value) => values.includes(value);
}

const select: Helper = (element, view, reference, content) => {
  const field = reference && resolve(reference, view.fields);
  const isSelected =
    field && element.written.value === undefined ? chosenTest(field, view.formCulture) : valueTest(element);
  const scope = { isSelected, wasSent: field?.attempted !== undefined, hasChoices: false };
  const written = renderOptions(view, scope, content);
  if (!field)
    return element.wrap(
      element.attributes(view.request.base, ["value"]),
      written + optionsHtml(itemsOf(element) ?? [], scope),
    );

  const isList = field.shape.kind === "list";
  const given = itemsOf(element);
  const blank = field.declaration.optional && !isList && !content && !given ? '<option value=""></option>' : "";
  const items = given ?? (scope.hasChoices ? [] : element.stencil(field, view, ownItems));
  const start =
    controlOf(element, field, view).open(field, view) + (isList ? element.defaults({ multiple: true }) : "");
  const after = invariantMarker(element, field, view) + (isList ? hiddenTwin(element, field) : "");
  return `${start}>${blank}${written}${optionsHtml(items, scope)}</select>${after}`;
};

const option: Helper = (element, view, _, content) => {
  const html = content?.() ?? "";
  const { select: scope } = view.scope;
  const { value, selected } = element.written;
  const text = html.replace(/&(lt|gt|quot|amp);/g, (_, name: string) => ({ lt: "<", gt: ">", quot: '"' })[name] ?? "&");
  const sent = value === undefined ? text.trim().replace(/[ \t\r\n]+/g, " ") : invariantText(value ?? "");
  // A browser shows the first option unasked, so an untouched prompt is left as its author wrote it.
  const isPrompt = sent === "" && !scope?.hasChoices && !scope?.wasSent && !element.written.disabled;
  if (scope && sent !== "") scope.hasChoices = true;
  const isSelected = selected === undefined && !isPrompt && scope?.isSelected(sent);
  return element.wrap(element.attributes(view.request.base) + attribute("selected", isSelected), html);
};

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
  const checked = written.checked === undefined && isChosen(value) ? " checked" : "";
  const needsTwin = type === "checkbox" && (field.shape === boolean || field.shape.kind === "list");
  const after = (isFirst ? invariantMarker(element, field, view) : "") + (needsTwin ? hiddenTwin(element, field) : "");
  return `${start}${attribute("value", value)}${checked}>${after}`;
}

/** A radio group, or a checkbox list if the field is a list. */
const fieldset: Helper = (element, view, reference, content) => {
  const field = resolve(reference!, view.fields);
  const { base, culture } = view.request;
  const type = field.shape.kind === "list" ? "checkbox" : "radio";
  const isChosen = chosenTest(field, view.formCulture);
  const choices = (itemsOf(element) ?? element.stencil(field, view, ownItems)).map(({ value, text, disabled }) => {
    const input = new Element("input", { value: value ?? "", disabled: disabled || undefined }, element.at);
    return `<label>${choiceInput(input, field, new Control(input, field, type, view), view, isChosen)} ${escapeHtml(text)}</label>`;
  });
  const written = content?.() ?? "";
  const [, ownLegend, rest = written] = /^(<legend[^]*?<\/legend>)([^]*)$/.exec(written) ?? [];
  const legend = ownLegend ?? `<legend>${escapeHtml(field.member.label(culture))}</legend>`;
  return element.wrap(element.attributes(base), legend + choices.join("") + rest);
};

export const CHOICE_HELPERS: Helpers = { "select[asp-for]": select, select, option, "fieldset[asp-for]": fieldset };
