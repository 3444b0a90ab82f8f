// What inputs, text areas and selects have in common.
import { INVARIANT_FIELD } from "../../../../model/markup/reserved-names.ts";
import { applies } from "../../fields/applies.ts";
import { dependsOnCulture, scalarOf } from "../../fields/field-text.ts";
import type { Field } from "../../fields/field.ts";
import { attribute } from "../../html/attribute.ts";
import { escapeHtml } from "../../html/escape.ts";
import { flat } from "../../html/flat.ts";
import type { View } from "../../view.ts";
import type { Element } from "../element.ts";
import { ruleAttributes, variantConditions } from "./rule-attributes.ts";

const WRITTEN_BY_CONTROL = ["class", "type", "value", "aria-describedby"];

export function hiddenInput(htmlName: string, value: string, element?: Element): string {
  return `<input type="hidden" name="${htmlName}"${attribute("value", value)}${attribute("form", element?.written.form)}>`;
}

/** Whether a row button has asked for the focus to land in the row that holds this field. */
function isInFocusedRow(field: Field, { request: { rowCommand } }: View): boolean {
  if (rowCommand?.action !== "add" && rowCommand?.action !== "remove") return false;
  let row: Field | undefined = field;
  while (row && !(row.plan.row === rowCommand.row && row.parent!.name === rowCommand.list)) row = row.parent;
  return row !== undefined;
}

/** The opening tag of a control, as far as its field's type decides it. Helpers keep one in their stencils. */
export class Control {
  readonly #start: string;
  /** The start for a field with no errors, and on to where the id goes. */
  readonly #validStart: string;
  readonly #ownId: string | undefined;
  readonly #ownsName: boolean;
  readonly #isVisible: boolean;
  readonly #hasRules: boolean;
  readonly #dependsOnCulture: boolean;

  /** `type` is that of an input, or else the element's name. */
  constructor(
    private readonly element: Element,
    field: Field,
    readonly type: string,
    { request }: View,
  ) {
    const { written } = element;
    const tag = type === "textarea" ? type : element.tag;
    const rules = element.defaults(ruleAttributes(field, type, request.culture));
    this.#ownId = written.id === undefined ? undefined : String(written.id as string);
    this.#hasRules = rules.includes(" data-val=");
    this.#ownsName = written.name !== undefined;
    this.#isVisible = type !== "hidden";
    this.#dependsOnCulture = request.hasCultures && !/^(date|time|file)/.test(type) && dependsOnCulture(field);
    this.#start = flat(
      `<${tag}${tag === "input" ? ` type="${escapeHtml(type)}"` : ""}${element.attributes("", WRITTEN_BY_CONTROL)}${rules}`,
    );
    const state = element.classWith(undefined) + attribute("aria-describedby", written["aria-describedby"]);
    this.#validStart = flat(this.#start + state + this.#beforeId);
  }

  get #beforeId(): string {
    return this.#ownId === undefined ? ' id="' : "";
  }

  #describedBy({ descriptionId }: Field, messageId?: string): string {
    const ids = [this.element.written["aria-describedby"], descriptionId, messageId].filter(Boolean);
    return attribute("aria-describedby", ids.join(" ") || undefined);
  }

  #startFor(field: Field, view: View): string {
    if (!field.errors && !field.descriptionId) return this.#validStart;
    const state = field.errors
      ? this.#errorState(field, view)
      : this.element.classWith(undefined) + this.#describedBy(field);
    return this.#start + state + this.#beforeId;
  }

  #conditionState(field: Field, view: View): string {
    const state = this.#hasRules ? ` data-val-applies="${applies(field, view.request.conditions)}"` : "";
    // A browser refuses to send a form whose hidden control is invalid, unless that is read-only.
    return view.scope.isHidden && this.element.tag === "input"
      ? state + this.element.defaults({ readonly: true })
      : state;
  }

  #errorState(field: Field, view: View): string {
    const { element } = this;
    const invalid = element.classWith("input-validation-error");
    if (!this.#isVisible) return invalid;
    return view.later(() => {
      const describedBy = this.#describedBy(field, field.messageId);
      // A fragment is swapped into a page where the user is already somewhere.
      const focus = view.isDocument ? this.#takeFocus(view) : "";
      return invalid + element.defaults({ "aria-invalid": "true" }) + describedBy + focus;
    });
  }

  #takeFocus(view: View): string {
    const { disabled, autofocus } = this.element.written;
    return disabled || autofocus ? "" : view.takeFocus();
  }

  /** Tells the field, its form and the view that it is shown. */
  note(field: Field, view: View, id = field.id): void {
    if (this.#isVisible && field.controlId === undefined) {
      field.controlId = this.#ownId ?? id;
      if (field.errors) view.faulty.push(field);
    }
    const form = this.#dependsOnCulture ? this.element.formIn(view) : undefined;
    if (form) form.dependsOnCulture = true;
  }

  open(field: Field, view: View, id = field.id): string {
    this.note(field, view, id);
    return this.tag(field, view, id);
  }

  /** All of the tag but its value and its ">". `id` is the one that it gets unless the author wrote another. */
  tag(field: Field, view: View, id = field.id): string {
    let html = this.#startFor(field, view);
    if (this.#ownsName) html += this.#ownId === undefined ? `${id}"` : "";
    else html += this.#ownId === undefined ? `${id}" name="${field.plan.htmlName}"` : ` name="${field.plan.htmlName}"`;
    if (field.plan.isConditional) html += this.#conditionState(field, view);
    if (field.plan.isInUnion) html += variantConditions(field);
    if (field.optionalParent && this.#hasRules) html += attribute("data-val-optional", field.optionalParent.name);
    return this.#isVisible && isInFocusedRow(field, view) && !view.scope.isHidden
      ? html + view.later(() => this.#takeFocus(view))
      : html;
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
