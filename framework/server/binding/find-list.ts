// Follows a row button's path as the binder would, and so reaches nothing that a form could not set.
import { Refusal } from "../../model/request/limits.ts";
import { emptySubclass, fallbackOf } from "../../model/shape/fallback.ts";
import { elementAt, isIncluded, type ListShape, type Member, type Shape } from "../../model/shape/shape.ts";
import { putAt, valueAt } from "../../model/state/field-location.ts";
import type { ModelStateDictionary } from "../../model/state/model-state.ts";

export interface BoundList {
  readonly rows: unknown[];
  readonly shape: ListShape;
  readonly member: Member;
}

/** One member or element on the way. */
interface Step {
  readonly owner: object;
  readonly at: unknown;
  readonly shape: Shape;
  /** The member that it is, or that it is an element of. */
  readonly member: Member;
  /** The segments of the path that follow it. */
  readonly rest: readonly string[];
}

export const noSuchList = (): Refusal =>
  new Refusal(400, "The row button names no list that this page binds. Reload the page.");

function toMember(
  owner: object,
  members: readonly Member[],
  path: readonly string[],
  include?: readonly string[],
): Step {
  const fitting = members.filter((candidate) => candidate.path.every((name, i) => name === path[i]?.toLowerCase()));
  const member = fitting.find(({ key }) => key !== "") ?? fitting[0];
  if (!member?.bindable || (include && !isIncluded(member.name, include))) throw noSuchList();
  if ((member.notes.source ?? "form") !== "form" || member.notes.binder) throw noSuchList();
  return { owner, at: member.name, shape: member.shape, member, rest: path.slice(member.path.length) };
}

function toElement(owner: object, shape: Shape, member: Member, [name, ...rest]: readonly string[]): Step {
  const keys: unknown[] = owner instanceof Map ? [...owner.keys()] : Object.keys(owner);
  const at = keys.find((key) => String(key) === name);
  if (at === undefined) throw noSuchList();
  return { owner, at, shape, member, rest };
}

function stepInto(value: object, { shape, member, rest }: Step, modelState: ModelStateDictionary): Step {
  switch (shape.kind) {
    case "list":
      return toElement(value, elementAt(shape, Number(rest[0])).shape, member, rest);
    case "dictionary":
      return toElement(value, shape.value.shape, member, rest);
    case "object":
      return toMember(value, shape.members, rest, member.notes.include);
    case "union": {
      const chosen = shape.variantOf(value)!;
      const members = [chosen, ...shape.variants].flatMap((variant) => variant.members);
      const step = toMember(value, members, rest, member.notes.include);
      if (step.member.parent === chosen) return step;
      const { setAside } = modelState;
      const known = setAside.find(({ owner, at }) => owner === value && at === step.at);
      const unchosen = known ?? { owner: value, at: step.member.name, value: undefined };
      if (!known) setAside.push(unchosen);
      return { ...step, owner: unchosen, at: "value" };
    }
    default:
      throw noSuchList();
  }
}

function holdsInput(value: object, { attemptedValues, setAside }: ModelStateDictionary): boolean {
  return [attemptedValues, setAside].some((held) => held.some(({ owner }) => owner === value));
}

function copyOf(value: object, shape: Shape): object {
  if (shape.kind === "list" && shape.class && !shape.set) return Object.assign(emptySubclass(shape)!, value);
  if (shape.kind === "dictionary" && shape.class) {
    const copy = Object.assign(emptySubclass<Map<unknown, unknown>>(shape)!, value);
    for (const [key, item] of value as Map<unknown, unknown>) copy.set(key, item);
    return copy;
  }
  if (Array.isArray(value)) return [...value];
  return value instanceof Map ? new Map(value) : Object.assign(Object.create(Object.getPrototypeOf(value)), value);
}

/** What the form did not mention is still the initialiser, which requests may share. So a copy takes its place. */
function ownValue({ owner, at, shape }: Step, modelState: ModelStateDictionary): object {
  const value = valueAt(owner, at) ?? fallbackOf(shape);
  if (typeof value !== "object" || value === null) throw noSuchList();
  const own = holdsInput(value, modelState) ? value : copyOf(value, shape);
  putAt(owner, at, own);
  return own;
}

export function listAt(
  model: object,
  properties: readonly Member[],
  path: readonly string[],
  modelState: ModelStateDictionary,
): BoundList {
  let step = toMember(model, properties, path);
  while (step.rest.length > 0) step = stepInto(ownValue(step, modelState), step, modelState);
  const { shape, member } = step;
  const rows = ownValue(step, modelState);
  if (shape.kind !== "list" || !Array.isArray(rows)) throw noSuchList();
  return { rows, shape, member };
}
