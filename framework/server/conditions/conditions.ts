// Decides which members with `@When` apply. No other code asks a predicate.
import type { HttpContext } from "../../model/request/http-context.ts";
import { newInitialiser } from "../../model/shape/fallback.ts";
import { Member, type ObjectShape, type Shape } from "../../model/shape/shape.ts";
import { usesOf } from "../../model/shape/within.ts";
import { BoundField, fieldsWithin, keptWithin } from "../../model/state/bound-field.ts";
import type { ModelStateDictionary } from "../../model/state/model-state.ts";
import { restore, restoring, withhold } from "../../model/state/put-values.ts";
import type { RequestInput } from "../input/request-input.ts";

/** A page, as the stages that judge its fields need it. */
export interface CheckedPage {
  readonly model: object;
  /** What the page's properties with `@When` held when it was constructed. */
  readonly initialisers: Readonly<Record<string, unknown>>;
  readonly modelState: ModelStateDictionary;
  readonly input: RequestInput;
  readonly request: { readonly httpContext: HttpContext };
}

/** The object that a member's predicate and rules are asked about. For a handler's parameter it is the page. */
export const modelOf = (field: BoundField, page: CheckedPage): object =>
  field.member.parent ? field.owner : page.model;

/** What the handler sees in place of a hidden member. */
export function initialiserOf({ owner, member }: BoundField, page: CheckedPage): unknown {
  return owner === page.model ? page.initialisers[member.name] : newInitialiser(member);
}

function conditionalsWithin(roots: readonly BoundField[]): BoundField[] {
  const mayApply = ({ status }: BoundField) => status === "active" || status === "hidden";
  const isConditional = (field: BoundField) =>
    field.member.notes.when && field.isMember && field.status !== "converted";
  return fieldsWithin(roots, (field) => mayApply(field) && usesOf(field.shape).conditions, isConditional);
}

/**
 * Withholds the members that do not apply, at and under these fields. A predicate sees other hidden members as the
 * handler will, wherever they are declared, so all are asked until none changes its answer.
 */
export function withholdHidden(page: CheckedPage, roots: readonly BoundField[]): void {
  const conditionals = conditionalsWithin(roots);
  // Predicates that contradict each other would never settle.
  let roundsLeft = new Set(conditionals.map(({ member }) => member)).size + 1;
  for (let isSettled = false; !isSettled && roundsLeft-- > 0;) {
    isSettled = true;
    for (const field of conditionals) {
      const applies = Boolean(field.member.notes.when!(modelOf(field, page)));
      if (applies === (field.status !== "hidden")) continue;
      isSettled = false;
      if (applies) restore(field);
      else withhold(field, "hidden", initialiserOf(field, page));
    }
  }
}

/** Which members apply in objects that must not be changed, such as those of a view or a stored record. */
export class Conditions {
  /** The names of the hidden members, by their object. */
  readonly #hidden = new Map<unknown, Set<unknown>>();

  constructor(private readonly page: CheckedPage) {}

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

  /** Whether the field's member was hidden in this object when `decide` ran. The object may have changed since. */
  hid(object: unknown, { at }: BoundField): boolean {
    return this.#hidden.get(object)?.has(at) === true;
  }

  /** Marks a property of the page as applying, whatever its predicate says. The current step is always shown. */
  show({ name }: Member): void {
    this.#hidden.get(this.page.model)?.delete(name);
  }
}

/** The fields that do not apply in a model of the app's own. Nothing in it is changed to find that out. */
export function hiddenWithin(page: CheckedPage, root: BoundField): BoundField[] {
  const conditionals = conditionalsWithin([root]).filter((field) => field !== root);
  const conditions =
    conditionals.length > 0 ? new Conditions(page).decide(root.shape, root.value as object) : undefined;
  return conditionals.filter((field) => conditions!.hid(field.owner, field));
}
