// What inputs, text areas and selects have in common.
import { INVARIANT_FIELD } from "../../../../model/markup/reserved-names.ts";
import { scalarOf } from "../../fields/field-text.ts";
import type { Field } from "../../fields/field.ts";
import { attribute } from "../../html/attribute.ts";
import { escapeHtml } from "../../html/escape.ts";
import { flat } from "../../html/flat.ts";
import type { View } from "../../view.ts";
import type { Element } from "../element.ts";
import { ariaAttributes, noteControl, placeAttributes, ruleAttributes } from "./control-attributes.ts";

const WRITTEN_BY_CONTROL = ["class", "type", "value", "aria-describedby"];

export function hiddenInput(htmlName: string, value: string, element?: Element): string {
  return `<input type="hidden" name="${htmlName}"${attribute("value", value)}${attribute("form", element?.written.form)}>`;
}

/** A hidden input that posts something where its control may post nothing. */
export function twinInput(name: string, value: string, element: Element, view: View): string {
  if (element.formId === undefined) view.scope.form?.traits.push(attribute("name", name) + attribute("value", value));
  return hiddenInput(escapeHtml(name), value, element);
}

/** Whether a row button has asked for the focus to land in the row that holds this field. */
function isInFocusedRow(field: Field, { request: { rowCommand } }: View): boolean {
  if (rowCommand?.action !== "add" && rowCommand?.action !== "remove") return false;
  let row: Field | undefined = field;
  while (row && !(row.plan.row === rowCommand.row && row.parent!.name === rowCommand.list)) row = row.parent;
  return row !== undefined;
}

/** Writes the opening tag of a control. What its field's type decides is worked out once: helpers keep it in their stencils. */
export class Control {
  readonly #start: string;
  readonly #hasRules: boolean;

  /** `type` is that of an input, or else the element's name. */
  constructor(
    private readonly element: Element,
    field: Field,
    readonly type: string,
    { request }: View,
  ) {
    const tag = type === "textarea" ? type : element.tag;
    const rules = element.defaults(ruleAttributes(field, type, request.culture));
    this.#hasRules = rules.includes(" data-val=");
    this.#start = flat(
      `<${tag}${tag === "input" ? ` type="${escapeHtml(type)}"` : ""}${element.attributes("", WRITTEN_BY_CONTROL)}${rules}`,
    );
  }

  /** Tells the field, its form and the view that it is shown. */
  note(field: Field, view: View, id = field.id): void {
    const { element, type } = this;
    const { form } = view.scope;
    noteControl(field, view, type, type === "hidden" ? undefined : (element.id ?? id));
    if (form?.isPost === false && !element.isDisabled) form.noteName(postedName(element, field), "control");
  }

  /** All of the tag but its value and its ">". `id` is the one that it gets unless the author wrote another. */
  open(field: Field, view: View, id = field.id): string {
    const { element } = this;
    this.note(field, view, id);
    const { isConditional, isInUnion, htmlName } = field.plan;
    let html = this.#start + this.#state(field, view);
    if (element.id === undefined) html += ` id="${id}"`;
    if (element.written.name === undefined) html += ` name="${htmlName}"`;
    if (isConditional || isInUnion || field.optionalParent)
      html += element.defaults(placeAttributes(field, view, this.#hasRules, element.tag === "input"));
    const isFocused = this.type !== "hidden" && isInFocusedRow(field, view) && !view.scope.isHidden;
    return isFocused ? html + view.later(() => this.#takeFocus(view)) : html;
  }

  #state(field: Field, view: View): string {
    const { element } = this;
    const own = element.written["aria-describedby"];
    if (!field.errors)
      return (
        element.classWith(undefined) +
        attribute(
          "aria-describedby",
          field.descriptionId ? ariaAttributes(field, undefined, own)["aria-describedby"] : own,
        )
      );
    const invalid = element.classWith("input-validation-error");
    if (this.type === "hidden") return invalid;
    // The message may be rendered after the control.
    return view.later(() => {
      const aria = ariaAttributes(field, field.messenger?.messageId, own);
      // A fragment is swapped into a page where the user is already somewhere.
      const focus = view.isDocument ? this.#takeFocus(view) : "";
      return (
        invalid +
        element.defaults({ "aria-invalid": aria["aria-invalid"] }) +
        attribute("aria-describedby", aria["aria-describedby"]) +
        focus
      );
    });
  }

  #takeFocus(view: View): string {
    const { disabled, autofocus } = this.element.written;
    return disabled || autofocus ? "" : view.takeFocus();
  }
}

/** The control of an element whose type does not depend on its field. */
export function controlOf(element: Element, field: Field, view: View): Control {
  return element.stencil(field, view, plainControl);
}

function plainControl(element: Element, field: Field, view: View): Control {
  return new Control(element, field, element.tag, view);
}

/** Whether a control that always posts a decimal point must say so, because the culture would misread it. */
export function needsInvariant(field: Field, view: View): boolean {
  return scalarOf(field)?.fractional === true && view.formCulture.numbers.point !== ".";
}

export function postedName(element: Element, field: Field): string {
  return (element.written.name as string | undefined) ?? field.name;
}

export function invariantMarker(element: Element, field: Field, view: View): string {
  return needsInvariant(field, view) ? hiddenInput(INVARIANT_FIELD, postedName(element, field), element) : "";
}

/** Tells the user, beside a control, that what they gave it is not there any more. */
export function notice(text: string): string {
  return `<small class="field-notice" role="status">${escapeHtml(text)}</small>`;
}

export function lostPassword({ posted, errors }: Field, { request }: View): string {
  const wasGiven = request.isUnsaved && posted?.entries![0]?.text && !errors;
  return wasGiven ? notice(request.culture.say("enterAgain")) : "";
}
