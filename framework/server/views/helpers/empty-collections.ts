// A collection with no elements has no controls. Unless the form says that it is empty, it would get its initialiser back.
import { oncePer } from "../../../model/lazy.ts";
import { childrenOf, isCollection, isObject, membersOf } from "../../../model/shape/children.ts";
import type { Member, Shape } from "../../../model/shape/shape.ts";
import { declarationsIn, shapesWithin } from "../../../model/shape/within.ts";
import type { Field } from "../fields/field.ts";
import type { Form } from "../fields/forms.ts";
import type { View } from "../view.ts";
import { shownField } from "./controls/shown.ts";

/** A list of files has its input whether it is empty or not. */
const mayHaveNoControl = (shape: Shape): boolean =>
  isCollection(shape) && !(shape.kind === "list" && shape.element.shape.kind === "file");

const holdsCollections = oncePer((shape: Shape) => [...shapesWithin(shape)].some(mayHaveNoControl));

const mayBeEmptied = ({ isFromForm, shape, notes }: Member): boolean =>
  isFromForm && !notes.binder && !notes.mustBeSent && holdsCollections(shape);

/** `isCovered` says whether the form edits the object around the field. A list that it has emptied counts in any case. */
function* emptyWithin(field: Field, isCovered: boolean, form: Form, view: View, seen: Set<unknown>): Generator<Field> {
  const { shape, value, declaration, member } = field;
  if (!isObject(value) || seen.has(value)) return;
  seen.add(value);
  const isShown = () => field.some((inner) => form.shows(inner));
  if (isCollection(shape)) {
    const isEmpty = (shape.kind === "list" ? field.items : childrenOf(shape, value)).length === 0;
    const wasEmptied = field.posted !== undefined || view.request.rowCommand?.list === field.name;
    if (isEmpty && (isCovered || wasEmptied) && !field.isMentioned && !form.shows(field)) yield field;
    if (!declarationsIn(shape).some((inner) => holdsCollections(inner.shape))) return;
    const hasRows = isShown();
    for (const element of field.elements) yield* emptyWithin(element, hasRows, form, view, seen);
    return;
  }
  // Naming a row or an optional object that the form does not show would bring it into being.
  const isGiven =
    isCovered && declaration === member && !declaration.optional && shape.kind === "object" && field.parent?.parent;
  const isEdited = Boolean(isGiven) || isShown();
  for (const inner of membersOf(shape, value).filter(mayBeEmptied))
    yield* emptyWithin(field.child(inner.name)!, isEdited, form, view, seen);
}

/** `postsHere` says whether the form is for the page whose model it shows. */
export function emptyCollections(form: Form, view: View, postsHere: boolean): string {
  let html = "";
  for (const property of view.request.bound) {
    if (!mayBeEmptied(property) || !(postsHere || form.properties.has(property))) continue;
    for (const { name } of emptyWithin(view.fields.root.child(property.name)!, true, form, view, new Set()))
      html += shownField(name, { posted: [], stored: [] });
  }
  return html;
}
