// A member with a schema holds three values in turn: what was bound, a draft of the declared type, and the output.
import { fillEmpty, fallbackOf } from "../../model/shape/fallback.ts";
import {
  classOf,
  elementAt,
  type Declaration,
  type Member,
  type ObjectShape,
  type Shape,
} from "../../model/shape/shape.ts";
import { shapesWithin } from "../../model/shape/within.ts";
import { isStandIn } from "../../model/shape/stand-in.ts";
import { putAt, valueAt, type FieldLocation } from "../../model/state/field-location.ts";
import type { AttemptedValue, ModelStateDictionary } from "../../model/state/model-state.ts";

type Part = readonly [at: unknown, declaration: Declaration];

/** Text that is not of its member's type. The schema still sees it, since it may catch or coerce that. */
export class Unread {
  constructor(readonly sent: unknown) {}
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

function objectShapeOf(shape: Shape, value: unknown): ObjectShape | undefined {
  return shape.kind === "union" ? shape.variantOf(value) : shape.kind === "object" ? shape : undefined;
}

/** The places in a value. Undefined for one that is taken whole: a scalar, a Set, or an instance that the schema asks for. */
function partsOf(shape: Shape, value: unknown): Part[] | undefined {
  if (!isObject(value) || (shape.kind !== "object" && classOf(shape))) return undefined;
  if (shape.kind === "list") return Array.isArray(value) ? value.map((_, at) => [at, elementAt(shape, at)]) : undefined;
  if (shape.kind === "dictionary")
    return (value instanceof Map ? [...value.keys()] : Object.keys(value)).map((at) => [at, shape.value]);
  const members = objectShapeOf(shape, value)?.members.filter(({ computed }) => !computed);
  return members?.some(({ modelled }) => modelled && !modelled.isRoot)
    ? members.map((member) => [member.name, member])
    : undefined;
}

function declarationsIn(shape: Shape): readonly Declaration[] {
  if (shape.kind === "list") return [shape.element, ...(shape.tuple?.positions ?? [])];
  return shape.kind === "dictionary" ? [shape.value] : shape.kind === "object" ? shape.members : [];
}

/** Whether a value of the output's type would not do as the input. */
export function convertsAnything(declaration: Declaration): boolean {
  const within = [...shapesWithin(declaration.shape)].flatMap(declarationsIn);
  return [declaration, ...within].some(({ modelled }) => modelled?.converted);
}

export function objectsIn(shape: Shape, value: unknown): unknown[] {
  const inner = partsOf(shape, value)?.flatMap(([at, part]) => objectsIn(part.shape, valueAt(value as object, at)));
  return inner ? [value, ...inner] : [];
}

const emptyLike = (value: unknown): object => (Array.isArray(value) ? [] : value instanceof Map ? new Map() : {});

/** Plain data for the schema. To ArkType a key that holds undefined is there, so such keys are left out. */
export function sentOf({ shape }: Declaration, value: unknown): unknown {
  if (value instanceof Unread) return value.sent;
  const parts = partsOf(shape, value);
  if (!parts) return value;
  const sent = emptyLike(value);
  for (const [at, declaration] of parts) {
    const part = isStandIn(value, at) ? undefined : sentOf(declaration, valueAt(value as object, at));
    if (part !== undefined || shape.kind === "list" || shape.kind === "dictionary") putAt(sent, at, part);
  }
  return sent;
}

function fitsOutput({ shape, modelled }: Declaration, value: unknown): boolean {
  if (!modelled) return true;
  if (value === undefined || (value === null && modelled.output?.optional !== "null")) return false;
  const isStillText = modelled.takesText && typeof value === "string" && typeof fallbackOf(shape) !== "string";
  return !modelled.converted && !isStillText && !(value instanceof Unread);
}

/** A copy, since what the request did not mention may be an initialiser that all requests share. */
function putDraft(owner: object, at: unknown, declaration: Declaration, value: unknown): void {
  const { shape } = declaration;
  if (!fitsOutput(declaration, value)) return fillEmpty(owner, at, declaration);
  const parts = partsOf(shape, value);
  if (!parts) return putAt(owner, at, value);
  const object = objectShapeOf(shape, value);
  const draft = object ? Object.assign(object.create(), value) : emptyLike(value);
  for (const [key, part] of parts) putDraft(draft, key, part, valueAt(value as object, key));
  for (const member of object?.members ?? [])
    if (member.computed && !(member.name in draft)) fillEmpty(draft, member.name, member);
  // The schema may read these again, but a handler that spreads or stores the draft must not pass them on.
  for (const { name, modelled } of object?.members ?? [])
    if (modelled?.undeclared && name in draft) Object.defineProperty(draft, name, { enumerable: false });
  putAt(owner, at, draft);
}

/** Pairs each object of one value with that of the next. Rows that the schema has added to or thinned out pair with none. */
function pair(shape: Shape, before: unknown, after: unknown, pairs: Map<unknown, object | undefined>): void {
  const parts = partsOf(shape, before);
  if (!parts) return;
  const isSame = isObject(after) && (!Array.isArray(before) || (after as unknown[]).length === before.length);
  pairs.set(before, isSame ? after : undefined);
  for (const [at, { shape: inner, modelled }] of parts) {
    if (!modelled?.converted)
      pair(inner, valueAt(before as object, at), isSame ? valueAt(after, at) : undefined, pairs);
  }
}

/** Ties what was typed to the value that the member holds now, so that it comes back until a handler changes that. */
export function follow(
  { owner, at }: FieldLocation,
  member: Member,
  before: unknown,
  attemptedValues: readonly AttemptedValue[],
  { aliases, setAside }: ModelStateDictionary,
): Map<unknown, object | undefined> {
  const pairs = new Map<unknown, object | undefined>([[owner, owner]]);
  if (!member.modelled!.converted) pair(member.shape, before, valueAt(owner, at), pairs);
  for (const [old, current] of pairs) if (current && aliases?.has(old)) aliases.set(current, aliases.get(old)!);
  const aside = new Map<object, string[]>();
  for (const value of setAside) {
    value.owner = pairs.get(value.owner) ?? value.owner;
    if (value.given && pairs.size > 1) value.given = { value: valueAt(value.owner, value.at) };
    aside.set(value.owner, [...(aside.get(value.owner) ?? []), value.at]);
  }
  for (const attempted of attemptedValues) {
    const current = pairs.get(attempted.owner);
    if (current && aside.get(current)?.includes(attempted.at as string)) Object.assign(attempted, { owner: current });
    else if (current) {
      const value = isStandIn(current, attempted.at) ? undefined : valueAt(current, attempted.at);
      Object.assign(attempted, { owner: current, value: value instanceof Date ? new Date(value) : value });
    } else if (pairs.has(attempted.owner)) Object.assign(attempted, { entries: [] });
    // The page model has no place for it, so its field is found by name and shows the text.
    else attempted.failed = true;
  }
  return pairs;
}

/** Replaces what was bound by a value that views can rely on. */
export function holdDraft(target: FieldLocation & { readonly member: Member }, modelState: ModelStateDictionary): void {
  const { owner, at, member } = target;
  const bound = valueAt(owner, at);
  if (bound !== undefined || !member.hasDefault) putDraft(owner, at, member, bound);
  const pairs = follow(target, member, bound, modelState.attemptedValues, modelState);
  modelState.modelErrors = modelState.modelErrors.map((error) => {
    const current = pairs.get(error.location?.owner);
    return current ? { ...error, location: { ...error.location!, owner: current } } : error;
  });
}
