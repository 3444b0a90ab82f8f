// Writes the hidden `__Shown` field after a control that, left untouched, would not post back what its field holds.
import type { Culture } from "../../../../model/culture/culture.ts";
import { asPosted, withAsciiDomains } from "../../../../model/markup/posted-text.ts";
import { SHOWN_PREFIX } from "../../../../model/markup/reserved-names.ts";
import { LINE_FEEDS, writeShown, type Shown, type StoredText } from "../../../../model/markup/shown-field.ts";
import { invariantText } from "../../../../model/values/value-text.ts";
import { plainText, respelt, scalarOf } from "../../fields/field-text.ts";
import type { Field, Offer } from "../../fields/field.ts";
import { escapeHtml } from "../../html/escape.ts";
import type { View } from "../../view.ts";
import type { Element } from "../element.ts";
import { hiddenInput, postedName } from "./control.ts";

/** Text that a browser or the binder may not leave as it is. */
export const FRAGILE_TEXT = /^\s|\s$|[\r\n\0\ud800-\udfff]/; // oxlint-disable-line no-control-regex

const isNothing = (value: unknown): boolean => value === undefined || value === null;

/** Its object is not there. If the user cannot fill it in, its initialiser is all that it can have. */
const isStillToBeMade = (field: Field): boolean => isNothing(field.value) && !field.declaration.optional;

export function isDisabled(element: Element, view: View): boolean {
  return element.isDisabled || view.scope.afterDisabled !== undefined;
}

/** A GET form makes a URL, which is to hold only what the user chose. */
function isPosted(element: Element, field: Field, view: View): boolean {
  return view.scope.form?.isPost !== false && field.member.bindable;
}

/** Where it will be posted: here, or after the disabled fieldset around it. */
export function placed(html: string, view: View): string {
  const { afterDisabled } = view.scope;
  if (!afterDisabled) return html;
  afterDisabled.push(html);
  return "";
}

export function shownField(name: string, shown: Shown, element?: Element): string {
  return hiddenInput(SHOWN_PREFIX + escapeHtml(name), writeShown(shown), element);
}

function storedText(field: Field, culture: Culture): StoredText {
  if (isNothing(field.value) || field.hasFailed) return null;
  const spell = (value: unknown) => plainText(field, value, culture.invariant);
  return field.shape.kind === "list" ? field.items.map(spell) : spell(field.value);
}

/** Whether the binder makes the field's value of this text, or else tells the user that it cannot. */
function bindsAsStored(field: Field, posted: string, culture: Culture): boolean {
  const { value, shape, member } = field;
  if (shape.kind !== "scalar" || member.notes.binder || field.hasFailed) return true;
  const isBlank = posted.trim() === "";
  // An empty colour input posts #000000, which we normally read back as empty. After an error we accept it, or the user
  // could never choose black.
  if (isNothing(value)) return isBlank || !field.mayBeEmpty || field.errors !== undefined;
  if (isBlank) return !field.declaration.optional && invariantText(value).trim() === "";
  const parsed = shape.parse(posted, culture);
  return parsed !== undefined && shape.plain(parsed, culture) === shape.plain(value, culture);
}

/** For a control that holds one text: `held`, once the browser has cleaned it up. It will be read in `culture`. */
export function shownText(
  element: Element,
  field: Field,
  view: View,
  held: string,
  culture: Culture,
  type = "text",
): string {
  if (!isPosted(element, field, view)) return "";
  const name = postedName(element, field);
  if (isDisabled(element, view)) {
    if (isStillToBeMade(field)) return "";
    const stored =
      field.shape.kind === "scalar" && !field.member.notes.binder ? storedText(field, culture) : held || null;
    return placed(shownField(name, { posted: [], stored }, element), view);
  }
  const posted = asPosted(held);
  const text = field.typed(culture)?.text;
  const hasLineFeeds =
    (text ?? field.value) === posted.replaceAll("\r\n", "\n") && posted.includes("\n") && posted.trim() !== "";
  if (hasLineFeeds) return hiddenInput(SHOWN_PREFIX + escapeHtml(name), LINE_FEEDS, element);
  const spellings = [...new Set([posted, type === "email" ? withAsciiDomains(posted) : posted])];
  if (text !== undefined || spellings.every((spelling) => bindsAsStored(field, spelling, culture))) return "";
  return shownField(name, { posted: spellings, stored: storedText(field, culture) }, element);
}

/** For a lone checkbox of a boolean, whose hidden twin posts "false". */
export function shownTick(element: Element, field: Field, view: View): string {
  if (isDisabled(element, view)) return shownText(element, field, view, "", view.formCulture);
  // One that is required has no other way to say no.
  const isEmpty = isNothing(field.value) && field.declaration.optional && !field.member.notes.required;
  if (!isEmpty || element.written.checked || !isPosted(element, field, view)) return "";
  return shownField(postedName(element, field), { posted: ["false"], stored: null }, element);
}

function shownList(field: Field, offers: readonly Offer[], isOff: boolean, culture: Culture): Shown | undefined {
  const posted = offers.filter((offer) => offer.isChosen && !offer.isDisabled).map(({ value }) => asPosted(value));
  if (isNothing(field.value))
    return field.declaration.optional && !field.errors ? { posted: isOff ? [] : [""], stored: null } : undefined;
  // Each element is spelt as its option is.
  const spellings = new Map(offers.map(({ value }) => [respelt(field, value, culture), value]));
  const stored = field.items.map((item) => plainText(field, item, culture)).map((text) => spellings.get(text) ?? text);
  const isSame = stored.length === posted.length && stored.every((text, i) => text === posted[i]);
  return isSame && offers.some((offer) => !offer.isDisabled) ? undefined : { posted, stored };
}

function shownChoice(field: Field, offers: readonly Offer[], type: string, culture: Culture): Shown | undefined {
  const chosen = offers.findLast((offer) => offer.isChosen && !offer.isDisabled);
  if (!chosen) {
    const isLeftOut =
      field.member.notes.mustBeSent || (isStillToBeMade(field) && offers.every((offer) => offer.isDisabled));
    return isLeftOut ? undefined : { posted: [], stored: storedText(field, culture) };
  }
  // A box that is unticked posts nothing, which must not pass for a field that the form does not have.
  if (type === "checkbox") return { posted: [], stored: null };
  const posted = asPosted(chosen.value);
  return bindsAsStored(field, posted, culture.invariant)
    ? undefined
    : { posted: [posted], stored: storedText(field, culture) };
}

/** For a select, radio buttons or a list's checkboxes. It is called once all of them are rendered. */
export function shownOffers(
  element: Element,
  field: Field,
  view: View,
  type: string,
): (offers: readonly Offer[]) => string {
  const culture = view.formCulture;
  if (!isPosted(element, field, view) || !scalarOf(field) || field.member.notes.binder) return () => "";
  const isOff = isDisabled(element, view);
  return (offers) => {
    const shown =
      field.shape.kind === "list"
        ? shownList(field, offers, isOff, culture)
        : shownChoice(field, offers, type, culture);
    return shown ? shownField(postedName(element, field), shown, element) : "";
  };
}

function isBlankValue(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return isNothing(value) || value === "" || value === false;
  return depth < 8 && !("toJSON" in value) && Object.values(value).every((inner) => isBlankValue(inner, depth + 1));
}

/** Blank fields alone cannot say whether the optional objects around them are there. */
export function shownParents(element: Element, field: Field, view: View): string {
  const form = view.scope.form;
  if (!field.optionalParent || !isPosted(element, field, view)) return "";
  let html = "";
  for (
    let parent: Field | undefined = field.optionalParent;
    parent && !form?.saidOf?.has(parent);
    parent = parent.optionalParent
  ) {
    if (form) (form.saidOf ??= new Set()).add(parent);
    if (isBlankValue(parent.value))
      html += shownField(parent.name, { posted: [], stored: parent.value ? "" : null }, element);
  }
  return placed(html, view);
}
