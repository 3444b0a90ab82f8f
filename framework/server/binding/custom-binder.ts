import type { Class } from "../../model/class.ts";
import { oncePer } from "../../model/lazy.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import { annotationsOf } from "../../model/shape/annotations.ts";
import { classOf, type Shape } from "../../model/shape/shape.ts";

/** What a custom binder is told. */
export interface BindingContext {
  /** The field's name, such as "Order.Total". */
  readonly key: string;
  /** The first text that was sent under that name. */
  readonly text: string | undefined;
  /** Every text that was sent under that name. */
  readonly texts: readonly string[];
  /** The culture of that text: the request's for a form, "en-US" for a URL or a body. */
  readonly culture: string;
  readonly httpContext: HttpContext;
  /** The text of a field under this one: `member("Currency")` reads "Order.Total.Currency". */
  member(name: string): string | undefined;
  /** Gives the field an error; with no message, the usual one for text that is not valid. */
  fail(message?: string): undefined;
}

/**
 * Makes a value from the request; undefined means that there is none. It may be async.
 * A class gets services through its constructor.
 */
export type Binder<T = unknown> =
  | ((context: BindingContext) => T | undefined | Promise<T | undefined>)
  | (new (...services: never[]) => { bind(context: BindingContext): T | undefined | Promise<T | undefined> });

export interface TypeBinder {
  readonly type: Class;
  readonly binder: Binder;
}

/**
 * Pairs a class with the binder of all its values, for `binders` in `_app.ts`.
 *
 * @example defineApp({ binders: [binderFor(URL, ({ text }) => (text ? new URL(text) : undefined))] })
 */
export function binderFor<T>(type: Class<T>, binder: Binder<NoInfer<T>>): TypeBinder {
  return { type, binder };
}

/** Whether it is a class that extends Array, Set or Map. */
export const isSubclass = (shape: Shape): boolean =>
  (shape.kind === "list" || shape.kind === "dictionary") && shape.class !== undefined;

const notesOn = oncePer((type: Class) => annotationsOf(type));

/** The binder that the class itself, or the app, names for all values of a shape. */
export function typeBinderOf(shape: Shape, binders: ReadonlyMap<Class, Binder>): Binder | undefined {
  if (shape.kind === "object" && shape.notes.binder) return shape.notes.binder as Binder;
  const own = isSubclass(shape) && notesOn(classOf(shape)!).binder;
  if (own) return own as Binder;
  const type = binders.size > 0 ? classOf(shape) : undefined;
  return type && binders.get(type);
}
