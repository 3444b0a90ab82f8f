import type { VNode } from "preact";
import { oncePer } from "../../../model/lazy.ts";
import { andThen, type MaybePromise } from "../../../model/maybe-promise.ts";
import { loadsOf } from "../../../model/shape/choice-loads.ts";
import type { Member, UnionShape } from "../../../model/shape/shape.ts";
import { applies } from "../fields/applies.ts";
import type { Field } from "../fields/field.ts";
import { referenceTo, resolve, type AspFor } from "../fields/reference.ts";
import { refreshButtonHtml } from "../helpers/command-buttons.ts";
import { controlKindOf } from "../helpers/controls/control-kind.ts";
import { choicesOf } from "../helpers/controls/items.ts";
import { Element } from "../helpers/element.ts";
import { HelpedElement } from "../helpers/helped-element.ts";
import { escapeHtml } from "../html/escape.ts";
import { hookless, raw } from "../rendering/render-tree.ts";
import type { Context } from "../rendering/run-component.ts";
import { currentView, type View } from "../view.ts";
import {
  descriptionHtml,
  elementOf,
  fieldEditor,
  hintedHtml,
  messageHtml,
  referenceOf,
  type Editing,
} from "./field-editor.ts";
import { elementsOf, holdsData, isEndless, isWhole } from "./parts.ts";

const ADD = elementOf("button", "asp-add");
const ROW_BUTTONS = ["asp-move-up", "asp-move-down", "asp-remove"].map((name) => elementOf("button", name));
const REFRESH = new Element("button", { class: "refresh" });

const editableAmong = oncePer((members: readonly Member[]) => {
  const editable = members.filter((member) => member.isFromForm && holdsData(member));
  return { editable, isDynamic: editable.some(({ notes }) => notes.when ?? notes.choices) };
});

/** With no script, the user needs a button to see what depends on a change. One of the author's own will do. */
function refreshButton(view: View): string {
  const { form } = view.scope;
  const html = form?.isPost ? refreshButtonHtml(REFRESH, view) : "";
  return view.later(() => (form?.hasRefreshButton ? "" : html));
}

/** Only a load that has run tells whether it depends on the model. */
function dependentsAmong(fields: readonly Field[], view: View): MaybePromise<Field[]> {
  const loads = fields.map((field) => choicesOf(field, view)).filter((load) => load instanceof Promise);
  const isDependent = ({ member }: Field) =>
    member.notes.when ?? (member.notes.choices && loadsOf(member, view.request.httpContext).readsModel);
  return andThen(loads.length > 0 ? Promise.all(loads) : undefined, () => fields.filter(isDependent));
}

/** A member may depend on any that is declared before it. */
function dynamicEditor(fields: readonly Field[], editing: Editing): string {
  const { view } = editing;
  return view.whenReady(dependentsAmong(fields.slice(1), view), (dependents) => {
    const refreshing = { ...editing, refreshes: view.scope.form?.isPost === true };
    const last = fields.indexOf(dependents.at(-1)!);
    const write = (field: Field, at: number) =>
      (field === dependents[0] ? refreshButton(view) : "") + editor(field, at < last ? refreshing : editing);
    return view.joined(fields, write);
  });
}

function membersEditor(owner: Field, members: readonly Member[], editing: Editing): string {
  const { editable, isDynamic } = editableAmong(members);
  const fieldOf = ({ name }: Member) => owner.child(name)!;
  if (isDynamic) return dynamicEditor(editable.map(fieldOf), editing);
  return editing.view.joined(editable, (member) => editor(fieldOf(member), editing));
}

/** A variant's own members follow its radio button, so that a style sheet can hide those of the others. */
function unionEditor(field: Field, shape: UnionShape, editing: Editing): string {
  const { culture } = editing.view.request;
  const tag = field.child(shape.tagName)!;
  const isShared = ({ name }: Member) => shape.variants.filter((variant) => variant.member(name)).length > 1;
  const radio = (value: unknown, text: string) => {
    const input = new HelpedElement("input", { "asp-for": "", type: "radio", value, "asp-refresh": editing.refreshes });
    return `<label>${input.write(referenceOf(tag), undefined)} ${escapeHtml(text)}</label>`;
  };
  const variants = shape.variants.map((variant) => {
    const radios = shape.tagOf(variant).choices!.map(({ name, value }) => radio(value, culture.displayName(name)));
    const unshared = variant.members.filter((member) => !isShared(member));
    const own = membersEditor(field, unshared, editing);
    return `<div class="variant">${radios.join("")}${own && `<div class="variant-fields">${own}</div>`}</div>`;
  });
  const none = field.declaration.optional ? `<div class="variant">${radio("", culture.say("noVariant"))}</div>` : "";
  const shared = new Map(shape.variants.flatMap(({ members }) => members.filter(isShared).map((it) => [it.name, it])));
  shared.delete(shape.tagName);
  return variants.join("") + none + messageHtml(tag) + membersEditor(field, [...shared.values()], editing);
}

function collectionEditor(field: Field, label: string, editing: Editing): string {
  const { shape } = field;
  const { view } = editing;
  const elements = elementsOf(field, label);
  if (shape.kind !== "list" || shape.set || shape.tuple)
    return view.joined(elements, ([name, element]) => editor(element, editing, name));
  const rows = view.joined(elements, ([name, row]) => {
    const reference = referenceOf(row);
    let html = `<div class="row">${editor(row, editing, name)}<div class="row-buttons">`;
    for (const button of ROW_BUTTONS) html += button.write(reference, undefined);
    return `${html}</div></div>`;
  });
  return rows + ADD.write(referenceOf(field), undefined);
}

function insideOf(field: Field, label: string, editing: Editing): string {
  const { shape } = field;
  const message = field.errors && editing.view.scope.hinted !== field.name ? messageHtml(field) : "";
  const hinted = hintedHtml(field, editing);
  if (hinted !== undefined) return message + hinted;
  if (shape.kind === "union") return message + unionEditor(field, shape, editing);
  if (shape.kind === "object") return message + membersEditor(field, shape.members, editing);
  return message + collectionEditor(field, label, editing);
}

function hasOneControl(field: Field, view: View): boolean {
  const { shape } = field;
  if (isWhole(field, view)) return true;
  return shape.kind === "list" && (shape.element.shape.kind === "file" || controlKindOf(field) === "group");
}

function plainEditor(field: Field, editing: Editing, name: string | undefined, isOutermost: boolean): string {
  const { view } = editing;
  if (hasOneControl(field, view)) return fieldEditor(field, editing, name);
  if (isEndless(field)) return "";
  const label = name ?? field.member.label(view.request.culture);
  if (isOutermost && field.shape.kind === "object") return insideOf(field, label, editing);
  const legend = `<legend>${escapeHtml(label)}</legend>${descriptionHtml(field, view)}`;
  return `<fieldset>${legend}${insideOf(field, label, editing)}</fieldset>`;
}

function editor(field: Field, editing: Editing, name?: string, isOutermost = false): string {
  const { view } = editing;
  const hasCondition = isOutermost
    ? field.plan.isConditional
    : field.declaration === field.member && field.member.notes.when;
  if (!hasCondition) return plainEditor(field, editing, name, isOutermost);
  const isHidden = !applies(field, view.request.conditions);
  const html = view.within({ ...view.scope, isHidden }, () => plainEditor(field, editing, name, isOutermost));
  return `<div class="conditional"${isHidden ? " hidden" : ""}>${html}</div>`;
}

/**
 * The label, description, control and message of a member, or of every member of an object: nested objects as fieldsets,
 * lists with their row buttons, and unions as radio buttons.
 *
 * @example <EditorFor asp-for={this.Order} />
 */
export function EditorFor(props: { "asp-for": AspFor; "asp-refresh"?: boolean }, context?: unknown): VNode {
  const view = currentView("EditorFor");
  const field = resolve(referenceTo(props["asp-for"], "<EditorFor>"), view.fields);
  const editing = { view, context: context as Context, refreshes: props["asp-refresh"] === true };
  return raw(editor(field, editing, undefined, true));
}

hookless.add(EditorFor);
