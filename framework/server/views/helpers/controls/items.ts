// The choices of a select or a group, and what stands in for them when none is chosen.
import type { Culture } from "../../../../model/culture/culture.ts";
import { oncePer } from "../../../../model/lazy.ts";
import { andThen, type MaybePromise } from "../../../../model/maybe-promise.ts";
import { loadsOf } from "../../../../model/shape/choice-loads.ts";
import { boolean } from "../../../../model/values/scalars.ts";
import { toSelectItem, type SelectItem } from "../../../../model/values/select-item.ts";
import { invariantText, sameValue } from "../../../../model/values/value-text.ts";
import { ownerOf } from "../../fields/applies.ts";
import { plainText, respelt, scalarOf } from "../../fields/field-text.ts";
import type { Field } from "../../fields/field.ts";
import type { View } from "../../view.ts";
import type { Element } from "../element.ts";
import { postedName, twinInput } from "./control.ts";
import { valueKeys } from "./select-list.ts";

/** A browser posts nothing when nothing is chosen. This follows the control, so that "nothing" arrives. */
export function hiddenTwin(element: Element, field: Field, view: View): string {
  if (element.isDisabled) return "";
  const { shape } = field;
  // Where an element may be empty, a blank would be one. An empty index only says that the list was there.
  const suffix = shape.kind === "list" && shape.element.optional ? ".index" : "";
  return twinInput(postedName(element, field) + suffix, shape === boolean ? "false" : "", element, view);
}

/** The choices that a field's own type gives. */
export function ownItems(_: Element, field: Field, { request: { culture } }: View): SelectItem[] {
  const scalar = scalarOf(field);
  if (scalar === boolean) return [true, false].map((value) => ({ value, text: culture.say(value ? "yes" : "no") }));
  return scalar?.choices?.map(({ name, value }) => ({ value, text: culture.displayName(name) })) ?? [];
}

function translated({ value, text, disabled, group }: SelectItem, culture: Culture): SelectItem {
  return { value, text: culture.translate(text), disabled, group: group && culture.translate(group) };
}

/** Many rows may wait for one list, and so it is translated once. */
const translatorFor = oncePer((culture: Culture) =>
  oncePer((items: readonly SelectItem[]) => items.map((item) => translated(item, culture))),
);

/** Undefined unless the member has `@Choices`. */
export function choicesOf(field: Field, { request }: View): MaybePromise<SelectItem[] | undefined> {
  if (!field.member.notes.choices) return undefined;
  const loaded = loadsOf(field.member, request.httpContext).for(ownerOf(field));
  return andThen(loaded, translatorFor(request.culture));
}

export function withChoices(field: Field, view: View, write: (items: SelectItem[] | undefined) => string): string {
  return field.member.notes.choices ? view.whenReady(choicesOf(field, view), write) : write(undefined);
}

export function itemsOf(
  element: Element,
  field: Field | undefined,
  { request: { culture } }: View,
): SelectItem[] | undefined {
  const items = element.asp["asp-items"] as Iterable<unknown> | null | undefined;
  // A binder may load a whole record by the id that is chosen. The record is then shown as that id.
  if (items && field && !scalarOf(field)) field.valueKey = valueKeys.get(items);
  return items ? Array.from(items, (item) => translated(toSelectItem(item), culture)) : undefined;
}

/** The field's values that are none of the `offered`, as choices, so that the user sees them and can keep them. */
export function retiredItems(field: Field, view: View, offered: readonly string[]): SelectItem[] {
  const { formCulture, request } = view;
  const { shape, posted, value, declaration } = field;

  const known = new Set(offered.map((text) => respelt(field, text, formCulture)));
  // What a member holds for want of a value was never chosen.
  const isUnset = shape.kind === "scalar" && !declaration.optional && !posted && sameValue(value, shape.fallback());
  let texts = (shape.kind === "list" ? field.items : [value]).map((item) => plainText(field, item, formCulture));
  if (shape.kind !== "list" && field.hasFailed) texts = [posted!.entries![0]?.text ?? ""];
  const retired = isUnset ? [] : [...new Set(texts)].filter((text) => text.trim() !== "" && !known.has(text));
  const nameOf = (text: string) =>
    scalarOf(field)?.choices?.find((choice) => invariantText(choice.value) === text)?.name;
  return retired.map((text) => {
    const name = nameOf(text);
    return {
      value: text,
      text: request.culture.say(
        "notOffered",
        name === undefined ? text.replace("[object Object]", "…") : request.culture.displayName(name),
      ),
    };
  });
}
