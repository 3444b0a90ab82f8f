// One field of EditorFor: its label, description, control and message.
import { h, type ComponentType, type VNode } from "preact";
import type { Declaration } from "../../../model/shape/shape.ts";
import type { Field } from "../fields/field.ts";
import { Reference } from "../fields/reference.ts";
import { controlKindOf, type ControlKind } from "../helpers/controls/control-kind.ts";
import { withChoices } from "../helpers/controls/items.ts";
import { FieldRun } from "../helpers/field-run.ts";
import { HelpedElement } from "../helpers/helped-element.ts";
import { escapeHtml } from "../html/escape.ts";
import { hookless, htmlOf, raw } from "../rendering/render-tree.ts";
import type { Context } from "../rendering/run-component.ts";
import type { View } from "../view.ts";

/** What holds for all the fields in one part of an editor. */
export interface Editing {
  readonly view: View;
  readonly context: Context;
  /** Whether another member may depend on these, so that a change refreshes the form. */
  readonly refreshes: boolean;
}

const SITE = { at: "<EditorFor>", path: [] };

export const referenceOf = (field: Field): Reference => new Reference(SITE, field);

export const elementOf = (tag: string, attribute: string, more?: object): HelpedElement =>
  new HelpedElement(tag, { [attribute]: "", ...more }, SITE.at);

const TAGS = { select: "select", group: "fieldset", input: "input", checkbox: "input", hidden: "input" };

function makeElements(kind: ControlKind) {
  const label = elementOf("label", "asp-for");
  const control = elementOf(TAGS[kind], "asp-for");
  const refreshing = elementOf(TAGS[kind], "asp-for", { "asp-refresh": true });
  const message = elementOf("span", "asp-validation-for");
  /** The whole of a field that has nothing more than a label, a control and a message. */
  const usual = new FieldRun(['<div class="field">', label, control, message, "</div>"]);
  return { kind, label, control, refreshing, message, usual };
}

/** An element keeps what it has worked out about a field's type. So each member has its own. */
const elementsByDeclaration = new WeakMap<Declaration, ReturnType<typeof makeElements>>();

function elementsFor(field: Field) {
  let elements = elementsByDeclaration.get(field.declaration);
  if (!elements) elementsByDeclaration.set(field.declaration, (elements = makeElements(controlKindOf(field))));
  return elements;
}

export const messageHtml = (field: Field): string => elementsFor(field).message.write(referenceOf(field), undefined);

export function descriptionHtml(field: Field, { request }: View): string {
  const text = field.description(request.culture);
  if (!text) return "";
  field.descriptionId = `${field.id}-description`;
  return `<small class="field-description" id="${field.descriptionId}">${escapeHtml(text)}</small>`;
}

/** The component that `@UIHint` names, unless that is the one which is asking. */
export function hintedHtml(field: Field, { view, context }: Editing): string | undefined {
  const Hint = field.declaration === field.member ? field.member.notes.hint : undefined;
  if (!Hint || view.scope.hinted === field.name) return undefined;
  const control = h(Hint as ComponentType<{ "asp-for": unknown }>, { "asp-for": referenceOf(field) });
  return withChoices(field, view, () =>
    view.within({ ...view.scope, hinted: field.name }, () => htmlOf(control, context)),
  );
}

function Written({ write }: { write: () => string }): VNode {
  return raw(write());
}

hookless.add(Written);

function templatedHtml(field: Field, control: HelpedElement, editing: Editing): string {
  const reference = referenceOf(field);
  const write = () => hintedHtml(field, editing) ?? control.write(reference, undefined);
  const props = { "asp-for": reference, children: h(Written, { write }) };
  return htmlOf(h(editing.view.request.fieldTemplate!, props), editing.context);
}

/** `name` is for a row or an entry, which has no label of its own. */
export function fieldEditor(named: Field, editing: Editing, name: string | undefined): string {
  const { view } = editing;
  const field = view.scope.form?.claim(named) ?? named;
  const reference = referenceOf(field);
  const { kind, label, control: plain, refreshing, message, usual } = elementsFor(field);
  const control = editing.refreshes ? refreshing : plain;
  field.elementLabel = name;
  if (kind === "hidden") return plain.write(reference, undefined);
  // A hinted component that asks for the usual control has its label and message already.
  if (view.scope.hinted === field.name) return control.write(reference, undefined);
  if (view.request.fieldTemplate) return templatedHtml(field, control, editing);

  const description = descriptionHtml(field, view);
  const hinted = hintedHtml(field, editing);
  if (kind === "input" && control === plain && !description && hinted === undefined) return usual.write(reference);
  if (kind === "group" && hinted === undefined)
    return `<div class="field">${control.write(reference, undefined)}${description}${message.write(reference, undefined)}</div>`;
  const labelled = label.write(reference, undefined);
  const html = hinted ?? control.write(reference, undefined);
  return kind === "checkbox" && hinted === undefined
    ? `<div class="field checkbox">${html}${labelled}${description}${message.write(reference, undefined)}</div>`
    : `<div class="field">${labelled}${description}${html}${message.write(reference, undefined)}</div>`;
}
