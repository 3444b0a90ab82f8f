// Finds the members of a model that have `@When`, and decides which of them apply.
import { oncePer } from "../../model/lazy.ts";
import { elementAt, type Shape } from "../../model/shape/shape.ts";
import { membersWithin } from "../../model/shape/within.ts";
import { valueAt, type FieldLocation } from "../../model/state/field-location.ts";
import type { ModelStateDictionary } from "../../model/state/model-state.ts";
import { heldAt, reset, restorerOf, type MemberLocation } from "../../model/state/set-aside.ts";
import { invariantText } from "../../model/values/value-text.ts";

export interface Conditional extends MemberLocation {
  /** What its predicate is asked about. */
  readonly model: object;
  /** What it held before anything was decided. */
  readonly value: unknown;
  readonly restore: () => void;
  applies: boolean;
}

export const holdsConditions = oncePer((shape: Shape) => membersWithin(shape).some(({ notes }) => notes.when));

class Search {
  readonly found: Conditional[] = [];
  readonly #seen = new Set<unknown>();

  constructor(private readonly modelState: ModelStateDictionary) {}

  member(location: MemberLocation, model: object): void {
    const { owner, at, member } = location;
    if (member.notes.when) {
      const restore = restorerOf(owner, at as string);
      this.found.push({ ...location, model, value: heldAt(owner, at), restore, applies: true });
    }
    this.#within(member.shape, location);
  }

  #within(shape: Shape, parent: FieldLocation): void {
    const owner = holdsConditions(shape) ? valueAt(parent.owner, parent.at) : undefined;
    if (typeof owner !== "object" || owner === null || this.#seen.has(owner)) return;
    this.#seen.add(owner);
    if (shape.kind === "list") {
      const rows = [...(owner as Iterable<unknown>)];
      for (const at of rows.keys()) this.#element(elementAt(shape, at).shape, { owner: rows, at, parent, step: at });
    } else if (shape.kind === "dictionary") {
      for (const at of owner instanceof Map ? owner.keys() : Object.keys(owner))
        this.#element(shape.value.shape, { owner, at, parent, step: invariantText(at) });
    } else {
      const object = shape.kind === "union" ? shape.variantOf(owner) : shape;
      for (const member of object?.kind === "object" ? object.members : [])
        if (!member.computed) this.member({ owner, at: member.name, parent, step: member, member }, owner);
    }
  }

  /** A row may have been posted under another name than its position. */
  #element(shape: Shape, location: FieldLocation): void {
    const { parent, step } = this.modelState.aliases?.get(valueAt(location.owner, location.at)) ?? location;
    this.#within(shape, { ...location, parent, step });
  }
}

/**
 * Gives those that do not apply, each of which then holds its initialiser. No predicate is swayed by such a member,
 * wherever it is declared, so they are asked until none changes its answer.
 */
export function resetHidden(
  page: object,
  roots: readonly MemberLocation[],
  modelState: ModelStateDictionary,
): Conditional[] {
  const search = new Search(modelState);
  for (const root of roots) search.member(root, page);
  const { found } = search;
  // Predicates that contradict each other would never settle.
  for (let rounds = new Set(found.map(({ member }) => member)).size + 1; rounds > 0; rounds--) {
    let isSettled = true;
    for (const conditional of found) {
      if (Boolean(conditional.member.notes.when!(conditional.model)) === conditional.applies) continue;
      conditional.applies = !conditional.applies;
      isSettled = false;
      if (conditional.applies) conditional.restore();
      else if (!Object.isFrozen(conditional.owner)) reset(conditional, page, modelState.unbound);
    }
    if (isSettled) break;
  }
  return found.filter(({ applies }) => !applies);
}
