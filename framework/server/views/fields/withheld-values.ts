// What was kept from the handler is still shown: the text in a hidden member, and the rows of an unchosen variant.
//
// Helpers read such a value from its node. A view's own code, such as `this.Order.Rows.map(...)`, reads the model, and
// nothing may be written into an object that the handler has seen. So that code gets copies which hold the values.
import { childrenOf, copyToRead, isObject, putAt, type Child } from "../../../model/shape/children.ts";
import { clear } from "../../../model/shape/fallback.ts";
import type { ObjectShape, Shape } from "../../../model/shape/shape.ts";
import { usesOf } from "../../../model/shape/within.ts";
import { keptWithin, type BoundField } from "../../../model/state/bound-field.ts";
import { fitsModel, restoring } from "../../../model/state/put-values.ts";
import { sameValue } from "../../../model/values/value-text.ts";

/** If the handler has put something else in a withheld value's place, the view shows that. */
function isShown(field: BoundField): boolean {
  const { status, value, given, declaration } = field;
  if (status === "active" || status === "converted" || sameValue(value, given)) return false;
  return fitsModel(field) && (value !== undefined || !!declaration.optional) && sameValue(given, field.held);
}

export class WithheldValues {
  /** By the object that lacks them, and their place in it. */
  readonly #fields = new Map<unknown, Map<unknown, BoundField>>();
  readonly #copies = new Map<unknown, unknown>();
  readonly #originals = new Map<unknown, unknown>();
  readonly #properties: readonly Child[];

  private constructor(
    fields: readonly BoundField[],
    shape: ObjectShape,
    private readonly page: object,
  ) {
    for (const field of fields)
      if (!this.#fields.get(field.owner)?.set(field.at, field))
        this.#fields.set(field.owner, new Map([[field.at, field]]));
    this.#properties = this.#changedChildren(shape, page);
  }

  /** Undefined if nothing is withheld, as for most posts. */
  static of(roots: readonly BoundField[], shape: ObjectShape, page: object): WithheldValues | undefined {
    const mayWithhold = (root: BoundField) => root.status !== "active" || usesOf(root.member.shape).withholds;
    const fields = keptWithin(roots.filter(mayWithhold)).filter(isShown);
    return fields.length > 0 ? new WithheldValues(fields, shape, page) : undefined;
  }

  /** What a helper is to show for a place in one of the model's objects, where it has found `held`. */
  valueAt(owner: unknown, at: unknown, held: unknown): unknown {
    const field = this.#fields.get(owner)?.get(at);
    return field ? field.value : this.originalOf(held);
  }

  /** What the view's own code has for an object of the model. */
  copyOf(value: unknown): unknown {
    return this.#copies.get(value) ?? value;
  }

  /** JSX that a handler has made for `partial()`, or an async component after it has waited, holds the model's own objects. */
  inProps<T extends object>(props: T): T {
    return Object.fromEntries(Object.entries(props).map(([name, value]) => [name, this.copyOf(value)])) as T;
  }

  originalOf(value: unknown): unknown {
    return this.#originals.get(value) ?? value;
  }

  /** Runs a piece of the view while the page's properties hold the copies. It is synchronous, so no other code sees them. */
  shownTo<T>(render: () => T): T {
    const names = this.#properties.map(({ at }) => at as string);
    return restoring(this.page, names, () => {
      for (const { at, value } of this.#properties) putAt(this.page, at, value);
      return render();
    });
  }

  /** The children of an object that the view is to see otherwise than the handler did. */
  #changedChildren(shape: Shape, owner: object): Child[] {
    const withheld = this.#fields.get(owner);
    const others = childrenOf(shape, owner).filter(({ at }) => !withheld?.has(at));
    return [...others, ...(withheld?.values() ?? [])].flatMap(({ at, declaration, value }) => {
      const shown = this.#shown(declaration.shape, value);
      return shown !== value || withheld?.has(at) ? { at, declaration, value: shown } : [];
    });
  }

  #shown(shape: Shape, value: unknown): unknown {
    if (!isObject(value) || !usesOf(shape).withholds) return value;
    if (this.#copies.has(value)) return this.#copies.get(value);
    // An object may lead back to itself.
    this.#copies.set(value, value);
    const changed = this.#changedChildren(shape, value);
    if (changed.length === 0) return value;
    const copy = copyToRead(shape, value);
    // A Set has no positions, so it is filled once, from an array.
    const target = copy instanceof Set ? [...copy] : copy;
    for (const child of changed) putAt(target, child.at, child.value);
    if (target !== copy) clear(copy);
    if (copy instanceof Set) for (const row of target as unknown[]) copy.add(row);
    this.#copies.set(value, copy);
    this.#originals.set(copy, value);
    return copy;
  }
}
