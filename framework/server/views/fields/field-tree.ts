import { oncePer } from "../../../model/lazy.ts";
import { hasChildren, isCollection, isObject } from "../../../model/shape/children.ts";
import type { Member, ObjectShape } from "../../../model/shape/shape.ts";
import { declarationsIn } from "../../../model/shape/within.ts";
import { keptWithin, type BoundField, type FieldError } from "../../../model/state/bound-field.ts";
import type { ModelStateDictionary } from "../../../model/state/model-state.ts";
import { sameValue } from "../../../model/values/value-text.ts";
import { Field, type FieldsRequest } from "./field.ts";

const isHolder = ({ computed, shape }: Member): boolean => !computed && hasChildren(shape);

const holdersAmong = oncePer((members: readonly Member[]) => members.filter(isHolder));

/** Rows are numbered anew as they are bound. In a list that the handler has loaded again, the posted number holds. */
function postedName({ key, entries }: BoundField): string {
  const posted = entries?.[0]?.key ?? "";
  const withoutNumbers = (name: string) => name.replace(/\[\d+\]/g, "[]");
  return withoutNumbers(posted) === withoutNumbers(key) ? posted : key;
}

const isConverted = ({ status, declaration }: BoundField): boolean =>
  status === "converted" || Boolean(declaration.modelled?.converted || declaration.modelled?.undeclared);

/** The fields of one page, each with the text that was typed for it and its errors. */
export class FieldTree {
  readonly root: Field;
  /** Every error that still applies, with its field if the page has one. */
  readonly errors: { readonly message: string; readonly field: Field | undefined }[] = [];
  /** A label, its control and its message name one field in turn. */
  lastNamed: { readonly root: unknown; readonly path: unknown; readonly field: Field } | undefined;
  readonly #byValue = new Map<unknown, Field>();
  /** Bound properties are searched first. The others may be large, and are walked only if that fails. */
  readonly #unsearched: (readonly Member[])[];
  /** The fields of a row ask for it one after another. */
  #lastFound: Field;
  /** The nodes of the objects that the post was bound into. */
  #bound: Map<unknown, BoundField> | undefined;
  /** The new positions of scalars, in lists that the handler has edited. */
  #moved: Map<BoundField, number> | undefined;
  readonly #isValid: boolean;

  constructor(
    page: object,
    shape: ObjectShape,
    bound: readonly Member[],
    private readonly modelState: ModelStateDictionary,
    private readonly request: FieldsRequest,
  ) {
    this.root = this.#lastFound = Field.root(page, shape, request);
    this.#unsearched = [shape.members.filter((member) => !bound.includes(member)), bound];
    this.#isValid = modelState.isValid;
    for (const posted of modelState.fields) this.#place(posted, posted.owner === page ? this.root : undefined);
    if (!this.#isValid) for (const error of modelState.all) this.#placeError(error);
  }

  /** The field that holds this very object. The model is walked once, however many rows ask. */
  locate(shown: unknown): Field | undefined {
    if (shown === this.#lastFound.value) return this.#lastFound;
    const value = this.request.withheld?.originalOf(shown) ?? shown;
    if (value === this.root.value) return this.root;
    let found = this.#byValue.get(value);
    for (let members; !found && (members = this.#unsearched.pop()); found = this.#byValue.get(value)) {
      for (const member of members.filter(isHolder)) this.#index(this.root.child(member.name)!, members);
    }
    if (found) this.#lastFound = found;
    return found;
  }

  /** `roots` are the page's properties that are being searched together. */
  #index(field: Field, roots: readonly Member[]): void {
    const { value, shape } = field;
    if (!isObject(value) || !hasChildren(shape)) return;
    const first = this.#byValue.get(value);
    if (first) {
      // A reference back to a parent, or from an unbound property to a bound row, is no second home.
      if (first !== field && !field.isUnder(first) && roots.includes(first.plan.property)) first.twin = field;
      return;
    }
    this.#byValue.set(value, field);
    if (!isCollection(shape))
      for (const member of holdersAmong(field.members)) this.#index(field.child(member.name)!, roots);
    else if (declarationsIn(shape).some((inner) => hasChildren(inner.shape)))
      for (const element of field.elements) this.#index(element, roots);
  }

  /** For a place that is not in the page model: the field of its name, unless that is now another posted row's. */
  #byName(key: string): Field | undefined | "gone" {
    const field = this.root.descend(key);
    this.#bound ??= new Map(keptWithin(this.modelState.fields).flatMap((it) => (it.children ? [[it.value, it]] : [])));
    for (let around = field; around?.parent; around = around.parent) {
      if (around.plan.row === undefined) continue;
      const row = this.#bound.get(around.value);
      if (around.plan.row >= around.parent.items.length || (row && row.at !== around.plan.row)) return "gone";
    }
    return field;
  }

  /** A scalar has no identity, so when a handler has edited a list of them, typed text finds its row by value. */
  #realign(list: readonly unknown[], rows: readonly BoundField[]): void {
    if (rows.every(({ entries, at, given }) => !entries || sameValue(list[at as number], given))) return;
    const positions = new Map<string, number[]>();
    for (let at = list.length - 1; at >= 0; at--)
      if (!positions.get(String(list[at]))?.push(at)) positions.set(String(list[at]), [at]);
    for (const row of rows)
      if (row.entries) (this.#moved ??= new Map()).set(row, positions.get(String(row.given))?.pop() ?? -1);
  }

  /** The field that shows a node of the post: in the same object, wherever that is now, or else under the same name. */
  #fieldFor(posted: BoundField, holder: Field | undefined): Field | undefined | "gone" {
    if (!holder) return this.#byName(postedName(posted));
    return holder.child(this.#moved?.get(posted) ?? posted.at) ?? "gone";
  }

  /** `holder` is the field of the object that the node was bound into, if the page still has that. */
  #place(posted: BoundField, holder: Field | undefined): void {
    const { entries, children, value, outcome } = posted;
    const field = entries && this.#fieldFor(posted, holder);
    if (field && field !== "gone" && (holder || !field.posted)) {
      field.posted = posted;
      // Where the model that it was bound into is not the one shown, the text of a post that failed must not be lost.
      const isStray = holder ? posted.status === "converted" : !this.#isValid || posted.isIn(isConverted);
      field.hasFailed = outcome === "failed" || isStray;
    }
    if (!children) return;
    if (Array.isArray(value) && children[0]?.entries) this.#realign(value, children);
    const own = this.locate(value);
    for (const child of children) this.#place(child, own);
  }

  #placeError({ key, message, field: posted, within }: FieldError): void {
    const isRow = posted && !posted.isMember && hasChildren(posted.shape) && isObject(posted.value);
    const whole = posted && ((isRow && this.locate(posted.value)) || this.#fieldFor(posted, this.locate(posted.owner)));
    // The error is about a row that the handler has removed.
    if (whole === "gone" && posted!.isIn(({ owner }) => owner === this.root.value)) return;
    const found =
      whole === "gone" ? undefined : whole && !within ? whole : (whole ?? this.root).descend(whole ? within! : key);
    const field = found === this.root ? undefined : found;
    for (let around = field?.errors ? undefined : field?.parent; around; around = around.parent)
      (around.faultyInside ??= []).push(field!);
    if (field) (field.errors ??= []).push(message);
    this.errors.push({ message, field });
  }
}
