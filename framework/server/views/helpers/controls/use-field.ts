import type { SelectItem } from "../../../../model/values/select-item.ts";
import { invariantText } from "../../../../model/values/value-text.ts";
import { applies } from "../../fields/applies.ts";
import { chosenTest } from "../../fields/field-text.ts";
import type { Field } from "../../fields/field.ts";
import { referenceTo, resolve, type AspFor } from "../../fields/reference.ts";
import { currentView, type View } from "../../view.ts";
import { Element } from "../element.ts";
import { type Attributes, ariaAttributes, noteControl, placeAttributes, ruleAttributes } from "./control-attributes.ts";
import { controlKindOf } from "./control-kind.ts";
import { inputTypeOf } from "./input-helpers.ts";
import { choicesOf, ownItems } from "./items.ts";
import { ownText } from "./own-control.ts";

/** What a control of your own needs to know. */
export interface FieldState<T = unknown> {
  /** The name to post under. */
  readonly name: string;
  /** The id that `<label asp-for>` points to. */
  readonly id: string;
  /** The text of its label. */
  readonly label: string;
  /** What was typed, or else the value as a text box would show it. */
  readonly text: string;
  /** Its messages; empty if it is valid. */
  readonly errors: readonly string[];
  /** The value in the model. */
  readonly value: T | undefined;
  /** Its `@Display` description. */
  readonly description: string | undefined;
  /** The id for the element that shows the description. To read it is to have the control point there. */
  readonly descriptionId: string;
  /** The control that `EditorFor` would give it: an input's type, "textarea", "select", or "group" for checkboxes. */
  readonly type: string;
  /** Whether a blank is an error. */
  readonly isRequired: boolean;
  /** False while its `@When`, or that of a member around it, is false. */
  readonly applies: boolean;
  /** Its `@Choices`, or those of its type. Empty if it has none. */
  readonly choices: readonly (SelectItem & { readonly selected: boolean })[];
  /** To spread on a control: its id and name, its rules, and its ARIA state. */
  readonly attributes: Readonly<Record<string, string>>;
}

const PLAIN_INPUT = new Element("input", {});

function choicesNow(field: Field, view: View): FieldState["choices"] {
  const loaded = choicesOf(field, view) ?? ownItems(PLAIN_INPUT, field, view);
  // The component suspends, and is run again once they are there.
  if (loaded instanceof Promise) throw loaded;
  const isChosen = chosenTest(field, view.formCulture);
  return loaded.map((item) => ({ ...item, selected: isChosen(invariantText(item.value ?? "")) }));
}

function attributesOf(field: Field, type: string, view: View): Record<string, string> {
  const { id, name } = field;
  noteControl(field, view, "text", id);
  const rules = ruleAttributes(field, type, view.request.culture);
  const all: Attributes = {
    id,
    name,
    ...rules,
    ...ariaAttributes(field, field.messageId ?? `${id}-message`),
    ...placeAttributes(field, view, "data-val" in rules, !/select|group|textarea/.test(type)),
  };
  return Object.fromEntries(
    Object.entries(all).flatMap(([key, text]) => (text ? [[key, text === true ? key : text]] : [])),
  );
}

/**
 * Looks up the field that a component was given as `asp-for`.
 *
 * @example const { name, id, text } = useField(props["asp-for"]);
 */
export function useField<T>(aspFor: AspFor<T>): FieldState<T> {
  const view = currentView("useField");
  const named = resolve(referenceTo(aspFor, "useField"), view.fields);
  const { form } = view.scope;
  const field = form?.claim(named) ?? named;
  const { name, id, member, errors = [] } = field;
  noteControl(field, view, "text", undefined);
  (view.ownControls ??= new Map()).set(name, field);
  const { culture, conditions } = view.request;
  const kind = controlKindOf(field);
  const type = kind === "input" ? inputTypeOf(field, PLAIN_INPUT, culture, false) : kind;
  const description = field.description(culture);
  return {
    name,
    id,
    label: field.label(culture),
    text: ownText(field, view),
    get errors() {
      field.isTold = true;
      return errors;
    },
    value: (view.request.withheld?.copyOf(field.value) ?? field.value) as T,
    description,
    type,
    isRequired:
      "data-val-required" in ruleAttributes(field, type, culture) &&
      (type !== "checkbox" || member.notes.required !== undefined),
    applies: applies(field, conditions),
    get descriptionId() {
      return description ? (field.descriptionId = `${id}-description`) : `${id}-description`;
    },
    get choices() {
      return choicesNow(field, view);
    },
    get attributes() {
      return attributesOf(field, type, view);
    },
  };
}
