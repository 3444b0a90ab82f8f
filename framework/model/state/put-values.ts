// The only code that writes a request's values into the model, and the only code that withholds one.
//
// It writes into objects that this request made, and into the members that `tryUpdateModel` may bind. Any other object
// on the way to a field, such as an initialiser that requests share, is replaced by a copy first.
import { copyOf, copyToRead, isCollection, isObject, putAt, valueAt } from "../shape/children.ts";
import { clear, emptyOf, fallbackOf, fillEmpty } from "../shape/fallback.ts";
import { Member, type Declaration, type ObjectShape } from "../shape/shape.ts";
import { sameValue } from "../values/value-text.ts";
import type { BoundField, Status } from "./bound-field.ts";

/** Whether a value that was bound for a schema is of the declared type too, so that the model can hold it meanwhile. */
export function fitsModel({ isDraft, declaration: { shape, modelled }, value }: BoundField): boolean {
  if (!isDraft || !modelled) return true;
  if (value === undefined || (value === null && modelled.output?.optional !== "null")) return false;
  const isStillText = modelled.takesText && typeof value === "string" && typeof fallbackOf(shape) !== "string";
  return !modelled.converted && !modelled.undeclared && !isStillText && !(value instanceof Unread);
}

/** Text that is not of its member's type. A schema still gets it, since it may catch or coerce that. */
export class Unread {
  constructor(readonly sent: unknown) {}
}

/** A type never lies: a place that has no value gets undefined or null if it is optional, and else its type's fallback. */
function putNothing(owner: object, at: unknown, declaration: Declaration): void {
  const member = declaration instanceof Member ? declaration : undefined;
  if (declaration.modelled && !member?.hasDefault) fillEmpty(owner, at, declaration);
  else if (member?.omissible === "mapped") Reflect.deleteProperty(owner, at as string);
  else if (!member?.mayStayUnset && !member?.hasDefault)
    putAt(owner, at, declaration.optional ? emptyOf(declaration) : fallbackOf(declaration.shape));
  else if (valueAt(owner, at) !== undefined) putAt(owner, at, undefined);
}

function mayChange({ parent, isMember, member }: BoundField): boolean {
  if (!parent!.parent) return parent!.isOwn;
  return !(parent!.isInPlace && isMember && !parent!.member.admits(member)) && mayChange(parent!);
}

/** Whether the tree is one that `Conditions` has made for its predicates, and that no handler sees. */
const isOnlyRead = ({ parent, outcome }: BoundField): boolean => (parent ? isOnlyRead(parent) : outcome === "made");

/** A field's object or collection, as one that may be written to. */
export function ownValue(field: BoundField): object {
  if (field.isOwn) return field.value as object;
  // To replace one row of a Set is to fill the Set again, so all its rows are copied at once.
  const isInSet = field.owner instanceof Set;
  for (const one of isInSet ? field.parent!.fields : [field]) {
    if (one.isOwn || !isObject(one.value)) continue;
    one.value = (isOnlyRead(one) ? copyToRead : copyOf)(one.shape, one.value);
    one.isOwn = true;
  }
  if (isInSet) putElements(field.parent!);
  else if (field.status === "active") putValue(field);
  return field.value as object;
}

/** Gives the model a field's value or, if the field is withheld, what the handler is to see `instead`. */
export function putValue(field: BoundField, instead?: unknown): void {
  const { at, status, outcome, isDraft } = field;
  const parent = field.parent!;
  if (outcome !== "bound" && !isDraft && !mayChange(field)) return;
  let value = status !== "active" ? instead : !isDraft || fitsModel(field) ? field.value : undefined;
  if (!parent.isOwn && sameValue(value, field.given)) return;
  const owner = ownValue(parent);
  // A blank that was posted for an optional member is put as it is.
  if (value !== undefined || (status === "active" && outcome === "bound" && !isDraft)) putAt(owner, at, value);
  else {
    putNothing(owner, at, field.declaration);
    value = field.held;
  }
  // A Date can be changed in place, and must then count as changed.
  field.given = value instanceof Date ? new Date(value) : value;
}

/** Gives the model what the binder has read. If the request had no value for a member, its setter is not called. */
export function putBound(field: BoundField): void {
  const { outcome, isDraft, value, initial } = field;
  const held = outcome !== "bound" && outcome !== "made" && !isDraft && value === initial ? field.held : undefined;
  if (held === undefined || field.status !== "active") return putValue(field, emptyOf(field.declaration));
  // The setter of an earlier member may have filled it in, and then it is not missing.
  field.value = field.given = held;
  if (outcome === "absent" && !field.member.notes.mustBeSent) field.errors = undefined;
}

/**
 * Changes the model after binding. A setter such as `set Rows(rows) { this.#rows = [...rows]; }` keeps a copy, which
 * would miss a change to one of its rows. So each such setter around the field is called again.
 */
export function putAgain(field: BoundField, instead?: unknown): void {
  putValue(field, instead);
  for (let inner = field, around = field.parent!; around.parent; inner = around, around = around.parent) {
    const held = around.isOwn && around.isMember && around.status === "active" && around.held;
    if (isObject(held) && held !== around.value && valueAt(held, inner.at) !== inner.given) putValue(around);
  }
}

/** Keeps a field's value from the handler. The node still has it, for the view. */
export function withhold(field: BoundField, status: Exclude<Status, "active">, instead: unknown): void {
  field.status = status;
  field.attach();
  putAgain(field, instead);
}

/** Lets a hidden value reach the handler after all, unless it is a union for which no variant was chosen. */
export function restore(field: BoundField): void {
  const { shape, isOwn, variant, value } = field;
  field.status = shape.kind === "union" && isOwn && !variant && !shape.variantOf(value) ? "unchosen" : "active";
  putAgain(field, emptyOf(field.declaration));
}

/** Gives a field a value that was not typed, such as a stored one. */
export function replaceValue(field: BoundField, value: unknown): void {
  Object.assign(field, { value, status: "active", outcome: "absent", isOwn: false, isDraft: false });
  field.entries = field.children = field.variant = undefined;
  field.attach();
  putAgain(field);
}

/** Fills a collection with the values of its children, in their order. */
export function putElements(collection: BoundField): void {
  clear(ownValue(collection));
  for (const element of collection.fields) putValue(element, emptyOf(element.declaration));
}

function putMembers(object: BoundField, { members }: ObjectShape, children: readonly BoundField[]): void {
  const owner = object.value as Record<string, unknown>;
  // The children are in the order of the members, but those that the request does not mention are missing.
  let next = 0;
  for (const member of members) {
    const child = children[next]?.at === member.name ? children[next++] : undefined;
    if (child) putBound(child);
    else if (member.computed) {
      if (object.isDraft && !(member.name in owner)) fillEmpty(owner, member.name, member);
    } else if (owner[member.name] === undefined && (!object.isInPlace || object.member.admits(member)))
      putNothing(owner, member.name, member);
  }
}

/** Fills what the binder has made for a field, from the inside out. The field itself is left to `putBound`. */
export function putChildren(field: BoundField): void {
  const { children, variant } = field;
  if (!children) return;
  for (const child of children) if (child.children) putChildren(child);
  if (variant) putMembers(field, variant, children);
  else if (isCollection(field.shape)) putElements(field);
  else for (const child of children) if (child.status === "active") putValue(child);
}

/** Runs `work`, which may set these properties of a page, and then gives them back what they hold now. */
export function restoring<T>(page: object, names: readonly string[], work: () => T): T {
  const before = names.map((name) => ({
    name,
    own: Object.getOwnPropertyDescriptor(page, name),
    was: valueAt(page, name),
  }));
  try {
    return work();
  } finally {
    for (const { name, own, was } of before) {
      if (own) Object.defineProperty(page, name, own);
      else if (Object.hasOwn(page, name)) Reflect.deleteProperty(page, name);
      else if (valueAt(page, name) !== was) putAt(page, name, was);
    }
  }
}
