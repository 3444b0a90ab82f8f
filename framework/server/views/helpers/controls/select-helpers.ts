// Selects and their options.
import type { SelectItem } from "../../../../model/values/select-item.ts";
import { invariantText } from "../../../../model/values/value-text.ts";
import { chosenTest, plainText } from "../../fields/field-text.ts";
import type { Field, Offer } from "../../fields/field.ts";
import { attribute } from "../../html/attribute.ts";
import { escapeHtml } from "../../html/escape.ts";
import type { SelectScope, View } from "../../view.ts";
import type { Content, Element, Helper, Helpers } from "../element.ts";
import { controlOf, invariantMarker } from "./control.ts";
import { hiddenTwin, itemsOf, ownItems, retiredItems, withChoices } from "./items.ts";
import { isDisabled, placed, shownOffers, shownParents } from "./shown.ts";

const BLANK_OPTION = '<option value=""></option>';

function note(scope: SelectScope, value: string, isChosen: boolean, isOff: boolean): void {
  if (!isOff) scope.first ??= value;
  if (isChosen) scope.selected.push({ value, isChosen, isDisabled: isOff });
}

function optionHtml({ value: given, text, disabled = false }: SelectItem, scope: SelectScope): string {
  const value = invariantText(given ?? "");
  const isSelected = scope.isSelected(value);
  note(scope, value, isSelected, disabled);
  const flags = (isSelected ? " selected" : "") + (disabled ? " disabled" : "");
  return `<option value="${escapeHtml(value)}"${flags}>${escapeHtml(text)}</option>`;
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
  return content ? view.within({ ...view.scope, select }, content) : "";
}

/** A select with no field, or with a value of the author's, shows that value. */
function valueTest({ written }: Element): (value: string) => boolean {
  const values = [written.value ?? []].flat().map(invariantText);
  return (value) => values.includes(value);
}

/** The options that must come first for the select to show what the field holds, where a browser would pick another. */
function missingOptions(field: Field, view: View, scope: SelectScope): string {
  const offered = scope.selected.map(({ value }) => value);
  if (scope.isAuthors) scope.isSelected = chosenTest(field, view.formCulture);
  if (field.shape.kind === "list") return optionsHtml(retiredItems(field, view, offered), scope);
  if (offered.length > 0) return "";
  // A prompt that stands first is an error if it is saved, so nothing is changed without a word.
  if (scope.first === "" && !field.declaration.optional && !field.posted) return "";
  const retired = retiredItems(field, view, offered);
  if (retired.length > 0) return optionsHtml(retired, scope);
  const isBlank = field.hasFailed || plainText(field, field.value, view.formCulture).trim() === "";
  // The first of a list that was loaded is nobody's choice.
  const startsBlank = field.member.notes.choices ?? (isBlank && (field.mayBeEmpty || field.posted));
  if (!startsBlank || scope.first === "") return "";
  scope.first = "";
  return BLANK_OPTION;
}

/** What the browser will have selected. */
function offersOf({ selected, first }: SelectScope, isList: boolean, isOff: boolean): Offer[] {
  const fallback =
    first === undefined ? [] : [{ value: first, isChosen: !isList && selected.length === 0, isDisabled: false }];
  const offers = [...fallback, ...selected];
  return isOff ? offers.map((offer) => ({ ...offer, isDisabled: true })) : offers;
}

/** Finishes a field's select, given its start tag and its options. If some are async, what depends on them waits. */
function completed(
  element: Element,
  field: Field,
  view: View,
  scope: SelectScope,
  start: string,
  options: string,
): string {
  const isList = field.shape.kind === "list";
  const outer = view.scope;
  // Nothing can be said of options that are raw HTML, or that the author has selected by a rule of their own.
  const whenKnown = (write: () => string): string => {
    const ifKnown = () =>
      (scope.isAuthors && element.fieldAttribute) || (scope.hasRawHtml && scope.selected.length === 0) ? "" : write();
    return view.isWaiting ? view.later(() => view.within(outer, ifKnown)) : ifKnown();
  };
  const missing = whenKnown(() => missingOptions(field, view, scope));
  const twin = invariantMarker(element, field, view) + (isList ? hiddenTwin(element, field, view) : "");
  const shown = whenKnown(() => {
    // Where the field has no value to keep, the browser shows the first option and posts what it shows.
    const showsFirst =
      !isList && scope.selected.length === 0 && scope.first !== undefined && !field.declaration.optional;
    const isOff = isDisabled(element, view);
    if (showsFirst && !isOff) return "";
    return placed(shownOffers(element, field, view, "select")(offersOf(scope, isList, isOff)), view);
  });

  return `${start}>${isList ? options + missing : missing + options}</select>${twin}${shown}${shownParents(element, field, view)}`;
}

function selectHtml(
  element: Element,
  view: View,
  field: Field | undefined,
  content: Content | undefined,
  choices?: SelectItem[],
): string {
  const given = itemsOf(element, field, view);
  const isAuthors = !field || element.written.value !== undefined;
  const scope: SelectScope = {
    isSelected: isAuthors ? valueTest(element) : chosenTest(field, view.formCulture),
    wasSent: field?.posted !== undefined,
    hasChoices: false,
    first: undefined,
    selected: [],
    isAuthors,
    hasRawHtml: false,
  };
  const written = renderOptions(view, scope, content);

  if (!field) {
    element.noteIn(view, "select");
    const own = view.ownControls?.get(element.written.name);
    const start = `<select${element.attributes(view.request.base, ["value"])}`;
    const options = written + optionsHtml(given ?? [], scope);
    return own ? completed(element, own, view, scope, start, options) : `${start}>${options}</select>`;
  }
  const isList = field.shape.kind === "list";
  const hasBlank = field.declaration.optional && !isList && !content && !given;
  if (hasBlank) scope.first = "";
  const items = given ?? choices ?? (scope.hasChoices ? [] : element.stencil(field, view, ownItems));
  const options = (hasBlank ? BLANK_OPTION : "") + written + optionsHtml(items, scope);
  const start =
    controlOf(element, field, view).open(field, view) + (isList ? element.defaults({ multiple: true }) : "");
  return completed(element, field, view, scope, start, options);
}

const select: Helper = (element, view, reference, content) => {
  const field = reference && element.fieldIn(view, reference);
  if (!field?.member.notes.choices || element.asp["asp-items"]) return selectHtml(element, view, field, content);
  return withChoices(field, view, (choices) => selectHtml(element, view, field, content, choices));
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
  if (scope) note(scope, sent, Boolean(isSelected || selected), element.isDisabled);
  if (scope && selected) scope.isAuthors = true;
  return element.wrap(element.attributes(view.request.base) + attribute("selected", isSelected), html);
};

export const SELECT_HELPERS: Helpers = { "select[asp-for]": select, select, option };
