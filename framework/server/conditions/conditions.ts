// Decides which members with `@When` apply. No other code asks a predicate.
import { Member, type ObjectShape, type Shape } from "../../model/shape/shape.ts";
import { usesOf } from "../../model/shape/within.ts";
import { BoundField, fieldsWithin, keptWithin } from "../../model/state/bound-field.ts";
import { restore, restoring, withhold } from "../../model/state/put-values.ts";

export interface ConditionalPage {
  readonly model: object;
  /** What the page's properties with `@When` held when it was constructed. */
  readonly initialisers: Readonly<Record<string, unknown>>;
}

/** What the handler sees in place of a hidden member. */
export function initialiserOf({ owner, member }: BoundField, page: ConditionalPage): unknown {
  return owner === page.model ? page.initialisers[member.name] : member.parent?.create()[member.name];
}

function conditionalsWithin(roots: readonly BoundField[]): BoundField[] {
  const mayApply = ({ status }: BoundField) => status === "active" || status === "hidden";
  const fields = fieldsWithin(roots, (field) => mayApply(field) && usesOf(field.shape).conditions);
  return fields.filter((field) => field.member.notes.when && field.isMember && field.status !== "converted");
}

/**
 * Withholds the members that do not apply, at and under these fields. A predicate sees other hidden members as the
 * handler will, wherever they are declared, so all are asked until none changes its answer.
 */
export function withholdHidden(
  page: ConditionalPage,
  roots: readonly BoundField[],
  instead = (field: BoundField) => initialiserOf(field, page),
): void {
  const conditionals = conditionalsWithin(roots);
  // Predicates that contradict each other would never settle.
  let roundsLeft = new Set(conditionals.map(({ member }) => member)).size + 1;
  for (let isSettled = false; !isSettled && roundsLeft-- > 0;) {
    isSettled = true;
    for (const field of conditionals) {
      // A parameter has no object, so its predicate is asked about the page.
      const applies = Boolean(field.member.notes.when!(field.member.parent ? field.owner : page.model));
      if (applies === (field.status !== "hidden")) continue;
      isSettled = false;
      if (applies) restore(field);
      else withhold(field, "hidden", instead(field));
    }
  }
}

/** Which members apply in objects that must not be changed, such as those of a view or a stored record. */
export class Conditions {
  /** The names of the hidden members, by their object. */
  readonly #hidden = new Map<unknown, Set<unknown>>();

  constructor(private readonly page: ConditionalPage) {}

  /** Decides for an object and all that is in it. The predicates are asked about copies, wherever a member is hidden. */
  decide(shape: Shape, object: object): this {
    const isPage = object === this.page.model;
    const roots = isPage
      ? BoundField.top(object, "made", true, shape as ObjectShape).fields
      : [BoundField.top([object], "made", true).newMember(new Member({ name: "", shape }, {}, 0), 0)];
    const names = isPage ? roots.map(({ member }) => member.name) : [];
    restoring(object, names, () => withholdHidden(this.page, roots));
    if (!this.#hidden.has(object)) this.#hidden.set(object, new Set());
    for (const { parent, at, status, initial, children } of keptWithin(roots)) {
      if (children && !this.#hidden.has(initial)) this.#hidden.set(initial, new Set());
      if (status === "hidden") this.#hidden.get(parent!.initial)?.add(at);
    }
    return this;
  }

  /** Whether a member of this object does not apply. */
  hides(shape: Shape, object: object, { name, notes }: Member): boolean {
    if (!notes.when) return false;
    if (!this.#hidden.has(object)) this.decide(shape, object);
    return this.#hidden.get(object)!.has(name);
  }

  /** The same for a field, if its object has been decided for as it was before a post. */
  hid({ parent, at }: BoundField): boolean {
    return this.#hidden.get(parent!.initial)?.has(at) === true;
  }

  /** Has a property of the page count as one that applies. */
  show({ name }: Member): void {
    this.#hidden.get(this.page.model)?.delete(name);
  }
}
