// Selects, radio buttons and checkboxes.
import { boolean } from "../model/scalars.ts";
import { invariantText } from "../model/value-text.ts";
import { attribute } from "./attribute.ts";
import { controlAttributes, hiddenInput, invariantMarker, postedName } from "./control.ts";
import { Element, type Content, type Helper } from "./element.ts";
import { escapeHtml } from "./escape.ts";
import { chosenTest, scalarOf } from "./field-text.ts";
import { toId, type Field } from "./field.ts";
import { resolve } from "./reference.ts";
import type { SelectItem } from "./select-list.ts";
import type { SelectScope, View } from "./view.ts";

/** A browser posts nothing when nothing is chosen. This follows the control, so that "nothing" arrives. */
function hiddenTwin(element: Element, field: Field): string {
  if (element.written.disabled) return "";
  const { shape } = field;
  // Where an element may be empty, a blank would be one. An empty index only says that the list was there.
  const suffix = shape.kind === "list" && shape.element.optional ? ".index" : "";
  return hiddenInput(escapeHtml(postedName(element, field)) + suffix, shape === boolean ? "false" : "", element);
}

/** The choices that a field's own type gives. */
function ownItems(field: Field, { request: { culture } }: View): SelectItem[] {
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

function optionsHtml(items: readonly SelectItem[], { isSelected }: SelectScope): string {
  const groups = new Map<unknown, { label: string | undefined; html: string }>();
  for (const item of items) {
    const value = invariantText(item.value ?? "");
    const flags = attribute("selected", isSelected(value)) + attribute("disabled", item.disabled);
    const group = groups.get(item.group ?? item) ?? { label: item.group, html: "" };
    group.html += `<option${attribute("value", value)}${flags}>${escapeHtml(item.text)}</option>`;
    groups.set(item.group ?? item, group);
  }
  let html = "";
  for (const group of groups.values()) {
    html +=
      group.label === undefined ? group.html : `<optgroup${attribute("label", group.label)}>${group.html}</optgroup>`;
  }
  return html;
}

function renderOptions(view: View, select: SelectScope, content: Content | undefined): string {
  const outer = view.scope;
  view.scope = { ...outer, select };
  const html = content?.() ?? "";
  view.scope = outer;
  return html;
}

export const select: Helper = (element, view, reference, content) => {
  const field = reference && resolve(reference, view.fields);
  const values = [element.written.value ?? []].flat().map(invariantText);
  const isSelected =
    field && !("value" in element.written)
      ? chosenTest(field, view.formCulture)
      : (value: string) => values.includes(value);
  const scope = { isSelected, wasSent: field?.attempt !== undefined, hasChoices: false };
  const written = renderOptions(view, scope, content);
  if (!field)
    return element.wrap(
      element.attributes(view.request.base, ["value"]),
      written + optionsHtml(itemsOf(element) ?? [], scope),
    );

  const isList = field.shape.kind === "list";
  const blank =
    field.slot.optional && !isList && !content && !("asp-items" in element.asp) ? [{ value: "", text: "" }] : [];
  const items = itemsOf(element) ?? (scope.hasChoices ? [] : [...blank, ...ownItems(field, view)]);
  const attributes =
    controlAttributes(element, field, "select", view) + (isList ? element.defaults({ multiple: true }) : "");
  const after = invariantMarker(element, field, view) + (isList ? hiddenTwin(element, field) : "");
  return element.wrap(attributes, written + optionsHtml(items, scope)) + after;
};

export const option: Helper = (element, view, _, content) => {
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
  type: string,
  view: View,
  isChosen = chosenTest(field, view.formCulture),
): string {
  const { written } = element;
  if (written.value === undefined && (field.shape !== boolean || type === "radio")) {
    throw new Error(
      `${element.at}: this ${type} for ${field.name} needs a value.\nGive it one, or write <fieldset asp-for> for the whole group.`,
    );
  }
  const value = invariantText(written.value === undefined ? true : (written.value ?? ""));
  const isFirst = field.controlId === undefined;
  const attributes = controlAttributes(element, field, type, view, isFirst ? field.id : `${field.id}_${toId(value)}`);
  const checked = element.defaults({ checked: isChosen(value) });
  const needsTwin = type === "checkbox" && (field.shape === boolean || field.shape.kind === "list");
  const after = (isFirst ? invariantMarker(element, field, view) : "") + (needsTwin ? hiddenTwin(element, field) : "");
  return `<input type="${type}"${attributes}${attribute("value", value)}${checked}>${after}`;
}

/** A radio group, or a checkbox list if the field is a list. */
export const fieldset: Helper = (element, view, reference, content) => {
  const field = resolve(reference!, view.fields);
  const { base, culture } = view.request;
  const type = field.shape.kind === "list" ? "checkbox" : "radio";
  const isChosen = chosenTest(field, view.formCulture);
  const choices = (itemsOf(element) ?? ownItems(field, view)).map(({ value, text, disabled }) => {
    const input = new Element("input", { value: value ?? "", disabled: disabled || undefined }, element.at);
    return `<label>${choiceInput(input, field, type, view, isChosen)} ${escapeHtml(text)}</label>`;
  });
  const written = content?.() ?? "";
  const [, ownLegend, rest = written] = /^(<legend[^]*?<\/legend>)([^]*)$/.exec(written) ?? [];
  const legend = ownLegend ?? `<legend>${escapeHtml(field.member.label(culture))}</legend>`;
  return element.wrap(element.attributes(base), legend + choices.join("") + rest);
};
