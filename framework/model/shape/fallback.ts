// A type never lies: these are the values of places that a request gave nothing to.
import type { Class } from "../class.ts";
import {
  elementAt,
  type DictionaryShape,
  type ListShape,
  type Member,
  type ObjectShape,
  type Shape,
  type Declaration,
} from "./shape.ts";
import { standIn } from "./stand-in.ts";

export function emptyOf(declaration: Declaration): null | undefined {
  return declaration.optional === "null" ? null : undefined;
}

/** What a member holds in a new object. Undefined if the class, as that of a loaded record may, needs arguments. */
export function newInitialiser({ parent, name }: Member): unknown {
  try {
    return parent?.create()[name];
  } catch {
    return undefined;
  }
}

/** Whether leaving it out is an error where it has no initialiser. */
export function isNeededShape(shape: Shape): boolean {
  if (shape.kind === "list") return Boolean(shape.tuple?.fewest);
  return shape.kind === "scalar" ? shape.needed === true : shape.kind !== "dictionary";
}

/** `around` holds the shapes being made, since a type that must contain itself has to end somewhere. */
export function fallbackOf(shape: Shape, around: readonly Shape[] = []): unknown {
  switch (shape.kind) {
    case "scalar":
      return shape.fallback();
    case "list":
      if (shape.class) return instanceOf(shape.class());
      if (shape.set) return new Set();
      return shape.tuple ? shortestTuple(shape, around) : [];
    case "dictionary":
      return shape.class ? instanceOf(shape.class()) : shape.map ? new Map() : {};
    case "union":
      return fallbackOf(shape.variants[0]!, around);
    case "object":
      return around.includes(shape) ? undefined : completed(shape, around);
    default:
      return undefined;
  }
}

const instanceOf = (type: Class): object => Reflect.construct(type, []) as object;

export function clear<T extends object>(collection: T): T {
  if (collection instanceof Set || collection instanceof Map) collection.clear();
  else if (Array.isArray(collection)) collection.length = 0;
  else for (const key of Object.keys(collection)) Reflect.deleteProperty(collection, key);
  return collection;
}

/** A subclass of Array, Set or Map comes without what its constructor put in: a form shows that, and posts it back. */
export function emptyCollection(shape: ListShape | DictionaryShape): object {
  return shape.kind === "list" && !shape.class && !shape.set ? [] : clear(fallbackOf(shape) as object);
}

function shortestTuple(shape: ListShape, around: readonly Shape[]): unknown[] {
  const elements = Array.from({ length: shape.tuple!.fewest }, (_, position) => elementAt(shape, position));
  return elements.map((element) => (element.optional ? emptyOf(element) : fallbackOf(element.shape, around)));
}

/** For a place under a schema. A view can read it, but its field shows no 0 or first choice that nobody gave. */
export function fillEmpty(owner: object, at: unknown, declaration: Declaration, around: readonly Shape[] = []): void {
  const { output, converted, initial } = declaration.modelled ?? { output: declaration };
  const { shape } = converted ? output! : declaration;
  const isChoice = shape.kind === "scalar" && shape.choices !== undefined;
  const value =
    initial ?? (!output || output.optional || isChoice ? output && emptyOf(output) : fallbackOf(shape, around));
  if (owner instanceof Map) owner.set(at, value);
  else if (owner instanceof Set) owner.add(value);
  else if (Array.isArray(owner)) owner[at as number] = value;
  else if (value === undefined) Reflect.deleteProperty(owner, at as string);
  else if (shape.kind === "scalar" && initial === undefined && value !== null) standIn(owner, at as string, value);
  else Object.defineProperty(owner, at as string, { value, enumerable: true, writable: true, configurable: true });
}

function completed(shape: ObjectShape, around: readonly Shape[]): object {
  const object = shape.create();
  for (const member of shape.members) {
    if (member.modelled && object[member.name] === undefined)
      fillEmpty(object, member.name, member, [...around, shape]);
    if (member.computed || member.modelled || object[member.name] !== undefined || member.mayStayUnset) continue;
    object[member.name] = member.optional ? null : fallbackOf(member.shape, [...around, shape]);
  }
  return object;
}
