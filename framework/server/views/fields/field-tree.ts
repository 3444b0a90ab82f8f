import type { Culture } from "../../../model/culture/culture.ts";
import { oncePer } from "../../../model/lazy.ts";
import type { Member, ObjectShape } from "../../../model/shape/shape.ts";
import { keyOf, type FieldLocation } from "../../../model/state/field-location.ts";
import type { AttemptedValue, ModelError, ModelStateDictionary } from "../../../model/state/model-state.ts";
import { sameValue } from "../../../model/values/value-text.ts";
import { Field } from "./field.ts";

const holdsFields = ({ kind }: { kind: string }): boolean =>
  kind === "object" || kind === "list" || kind === "dictionary" || kind === "union";

const isHolder = ({ computed, shape }: Member): boolean => !computed && holdsFields(shape);
const holdersAmong = oncePer((members: readonly Member[]) => members.filter(isHolder));

function groupByOwner(attemptedValues: readonly AttemptedValue[]): Map<unknown, AttemptedValue[]> {
  const byOwner = new Map<unknown, AttemptedValue[]>();
  for (const attempted of attemptedValues)
    if (!byOwner.get(attempted.owner)?.push(attempted)) byOwner.set(attempted.owner, [attempted]);
  return byOwner;
}

/** Rows are numbered anew as they are bound. In a list that the handler has loaded again, the posted number holds. */
function postedName(attempted: AttemptedValue): string {
  const [key, posted] = [keyOf(attempted), attempted.entries[0]?.key ?? ""];
  const withoutNumbers = (name: string) => name.replace(/\[\d+\]/g, "[]");
  return withoutNumbers(posted) === withoutNumbers(key) ? posted : key;
}

/** A scalar has no identity, so when a handler has edited a list of them, typed text finds its row by value. */
function realign(attemptedValues: readonly AttemptedValue[]): void {
  const edited = new Map<object, AttemptedValue[]>();
  for (const attempted of attemptedValues) {
    const { owner, at, value } = attempted;
    if (Array.isArray(owner) && !sameValue(owner[at as number], value) && keyOf(attempted).endsWith("]"))
      edited.set(owner, []);
  }
  if (edited.size === 0) return;
  for (const attempted of attemptedValues) edited.get(attempted.owner)?.push(attempted);
  for (const [list, ofList] of edited as Map<unknown[], AttemptedValue[]>) {
    const positions = new Map<string, number[]>();
    for (let at = list.length - 1; at >= 0; at--) {
      if (!positions.get(String(list[at]))?.push(at)) positions.set(String(list[at]), [at]);
    }
    for (const attempted of ofList) attempted.at = positions.get(String(attempted.value))?.pop() ?? -1;
  }
}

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
  #byOwner: Map<unknown, AttemptedValue[]> | undefined;

  constructor(
    page: object,
    shape: ObjectShape,
    bound: readonly Member[],
    private readonly modelState: ModelStateDictionary,
    culture: Culture,
  ) {
    this.root = this.#lastFound = Field.root(page, shape, {
      culture,
      unbound: modelState.unbound,
    });
    this.#unsearched = [shape.members.filter((member) => !bound.includes(member)), bound];
    realign(modelState.attemptedValues);
    for (const attempted of modelState.attemptedValues) this.#placeAttempted(attempted);
    for (const error of modelState.modelErrors) this.#placeError(error);
  }

  /** The field that holds this very object. The model is walked once, however many rows ask. */
  locate(value: unknown): Field | undefined {
    if (value === this.#lastFound.value) return this.#lastFound;
    const found = value === this.root.value ? this.root : this.#search(value);
    if (found) this.#lastFound = found;
    return found;
  }

  #search(value: unknown): Field | undefined {
    let found = this.#byValue.get(value);
    for (let members; !found && (members = this.#unsearched.pop()); found = this.#byValue.get(value)) {
      for (const member of members.filter(isHolder)) this.#index(this.root.child(member.name)!, members);
    }
    return found;
  }

  /** `roots` are the page's properties that are being searched together. */
  #index(field: Field, roots: readonly Member[]): void {
    const { value, shape } = field;
    if (typeof value !== "object" || value === null || !holdsFields(shape)) return;
    const first = this.#byValue.get(value);
    if (first) {
      // A reference back to a parent, or from an unbound property to a bound row, is no second home.
      if (first !== field && !field.isUnder(first) && roots.includes(first.plan.property)) first.twin = field;
      return;
    }
    this.#byValue.set(value, field);
    if (shape.kind === "list") {
      const rows = shape.tuple || holdsFields(shape.element.shape) ? field.items.length : 0;
      for (let row = 0; row < rows; row++) this.#index(field.child(row)!, roots);
    } else if (shape.kind === "dictionary") {
      const keys = !holdsFields(shape.value.shape) ? [] : value instanceof Map ? value.keys() : Object.keys(value);
      for (const key of keys) this.#index(field.child(key)!, roots);
    } else {
      for (const member of holdersAmong(field.members)) this.#index(field.child(member.name)!, roots);
    }
  }

  /** For a place that is not in the page model: the field of its name, unless that is now another posted row's. */
  #byName(key: string): Field | undefined | "gone" {
    const field = this.root.descend(key);
    this.#byOwner ??= groupByOwner(this.modelState.attemptedValues);
    for (let step = field; step?.parent; step = step.parent) {
      if (step.plan.row === undefined) continue;
      if (step.plan.row >= step.parent.items.length || this.#byOwner.has(step.value)) return "gone";
    }
    return field;
  }

  #attemptedAt({ owner, at }: FieldLocation): AttemptedValue | undefined {
    this.#byOwner ??= groupByOwner(this.modelState.attemptedValues);
    return this.#byOwner.get(owner)?.find((attempted) => attempted.at === at);
  }

  #placeAttempted(attempted: AttemptedValue): void {
    const holder = this.locate(attempted.owner);
    const field = holder ? holder.child(attempted.at) : this.#byName(postedName(attempted));
    if (!field || field === "gone") return;
    if (holder) field.attempted = attempted;
    // The model that it was bound into is not the one shown. If the post failed, the text must not be lost.
    else field.attempted ??= this.modelState.isValid ? attempted : { ...attempted, failed: true };
  }

  /** "gone" if the error is about a row that the handler has removed. */
  #fieldOf({ key, location, within }: ModelError): Field | undefined | "gone" {
    if (!location) return this.root.descend(key);
    const holder = this.locate(location.owner);
    if (!holder) {
      const attempted = within ? undefined : this.#attemptedAt(location);
      return this.#byName(attempted ? postedName(attempted) : key);
    }
    const held = holder.child(location.at);
    return held ? held.descend(within ?? "") : "gone";
  }

  #placeError(error: ModelError): void {
    const found = this.#fieldOf(error);
    if (found === "gone") return;
    const field = found === this.root ? undefined : found;
    if (field) (field.errors ??= []).push(error.message);
    this.errors.push({ message: error.message, field });
  }
}
