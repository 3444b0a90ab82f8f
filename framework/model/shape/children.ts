// How a value is taken apart by its shape. Every walk over a model goes through `childrenOf`.
import { oncePer } from "../lazy.ts";
import { emptyCollection } from "./fallback.ts";
import { elementAt, type Declaration, type DictionaryShape, type ListShape, type Member, type Shape } from "./shape.ts";
import { isStandIn } from "./stand-in.ts";

/** A member of an object, a row of a list, or an entry of a dictionary. */
export interface Child {
  /** A member's name, a position, or a dictionary's key. */
  readonly at: unknown;
  /** For a member, this is the `Member`. */
  readonly declaration: Declaration;
  readonly value: unknown;
}

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

export const isCollection = (shape: Shape): shape is ListShape | DictionaryShape =>
  shape.kind === "list" || shape.kind === "dictionary";

export const hasChildren = (shape: Shape): boolean =>
  shape.kind === "object" || shape.kind === "union" || isCollection(shape);

/** The members of an object, or of the variant that a union's value has. Any other shape has none. */
export function membersOf(shape: Shape, value: unknown): readonly Member[] {
  const object = shape.kind === "union" ? shape.variantOf(value) : shape;
  return object?.kind === "object" ? object.members : [];
}

/** What a value holds. Getters are left out, since no request can set them and reading one runs the app's code. */
export function childrenOf(shape: Shape, value: unknown): Child[] {
  if (!isObject(value)) return [];
  if (shape.kind === "list")
    return Array.from(value as Iterable<unknown>, (row, at) => ({ at, declaration: elementAt(shape, at), value: row }));
  if (shape.kind === "dictionary") {
    const pairs: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
    return pairs.map(([at, item]) => ({ at, declaration: shape.value, value: item }));
  }
  const members = membersOf(shape, value).filter(({ computed }) => !computed);
  return members.map((member) => ({ at: member.name, declaration: member, value: heldAt(value, member) }));
}

export function valueAt(owner: object, at: unknown): unknown {
  if (owner instanceof Map) return owner.get(at);
  return ((owner instanceof Set ? [...owner] : owner) as Record<string, unknown>)[at as string];
}

/** A member's value, or undefined if it has only a stand-in. */
export function heldAt(owner: object, { name, modelled }: Member): unknown {
  return modelled && isStandIn(owner, name) ? undefined : (owner as Record<string, unknown>)[name];
}

export function putAt(owner: object, at: unknown, value: unknown): void {
  if (owner instanceof Map) owner.set(at, value);
  else if (typeof at === "number" && owner instanceof Set) putInSet(owner, at, value);
  else if (at !== "__proto__") (owner as Record<string, unknown>)[at as string] = value;
  else Object.defineProperty(owner, at, writable(value));
}

function putInSet(set: Set<unknown>, at: number, value: unknown): void {
  if (at >= set.size) return void set.add(value);
  const rows = [...set].with(at, value);
  set.clear();
  for (const row of rows) set.add(row);
}

const writable = (value: unknown) => ({ value, enumerable: true, writable: true, configurable: true });

function withOwnProperties(copy: object, value: object): object {
  for (const [name, own] of Object.entries(Object.getOwnPropertyDescriptors(value)))
    Object.defineProperty(copy, name, { ...own, configurable: true, ...("value" in own && { writable: true }) });
  return copy;
}

/** A shallow copy of the same class, which can be changed even if the value is frozen. */
export function copyOf(shape: Shape, value: object): object {
  if (isCollection(shape)) {
    const copy = shape.class ? Object.assign(emptyCollection(shape), value) : emptyCollection(shape);
    for (const child of childrenOf(shape, value)) putAt(copy, child.at, child.value);
    return copy;
  }
  // Only a constructor can give an object its #private fields. Those behind a setter are then filled through it.
  const object = shape.kind === "union" ? shape.variantOf(value) : shape;
  const isConstructed = object?.kind === "object" && value.constructor === object.class && object.class.length === 0;
  const copy = withOwnProperties(isConstructed ? object.create() : Object.create(Object.getPrototypeOf(value)), value);
  for (const child of isConstructed ? childrenOf(shape, value) : [])
    if (!Object.hasOwn(value, child.at as string)) putAt(copy, child.at, child.value);
  return copy;
}

/** Only its source tells whether a class, or one that it extends, reads #private members. */
const readsPrivate: (type: object) => boolean = oncePer(
  (type: object) =>
    typeof type === "function" && (String(type).includes(".#") || readsPrivate(Object.getPrototypeOf(type))),
);

/** A copy for a view or a predicate. No copy has the original's #private state, so getters and methods then run on the original. */
export function copyToRead(shape: Shape, value: object): object {
  if (isCollection(shape) || typeof value.constructor !== "function" || !readsPrivate(value.constructor))
    return copyOf(shape, value);
  const inherited = new Proxy(Object.create(Object.getPrototypeOf(value)), {
    get(_, name) {
      const found: unknown = Reflect.get(value, name);
      return typeof found === "function" && name !== "constructor" ? found.bind(value) : found;
    },
    set: (_, name, given, copy) => Reflect.defineProperty(copy, name, writable(given)),
  });
  return withOwnProperties(Object.create(inherited), value);
}
