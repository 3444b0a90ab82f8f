import { awaitedLater } from "../../model/maybe-promise.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import { annotate, type Decorator } from "../../model/shape/annotations.ts";
import type { Scope } from "../services/scope.ts";
import type { PageModel } from "./page-model.ts";

/** What a filter is told. Binding and validation have run. */
export interface FilterContext {
  readonly page: PageModel;
  /** Such as "onPostRemove"; undefined for a page that renders with no handler, and for a row button. */
  readonly handler: string | undefined;
  /** The handler's arguments, which a filter may change. */
  readonly args: unknown[];
  readonly httpContext: HttpContext;
}

type Invoke = (context: FilterContext, next: () => Promise<unknown>) => unknown;

/**
 * Runs around a handler. `next()` runs the handler and gives its result; a result that the filter returns is used
 * instead. A class gets services through its constructor.
 */
export type Filter = Invoke | (new (...services: never[]) => { invoke: Invoke });

/**
 * Puts filters around a handler, or around all the handlers of a page.
 *
 * @example \@UseFilter(({ httpContext }, next) => (httpContext.query.has("key") ? next() : notFound()))
 */
export function UseFilter(...filters: Filter[]): Decorator {
  return annotate({ filters });
}

export function isFilterClass(filter: Filter): filter is Exclude<Filter, Invoke> {
  return typeof filter.prototype?.invoke === "function" || /^class\b/.test(Function.prototype.toString.call(filter));
}

export async function runFilters(
  filters: readonly Filter[],
  context: FilterContext,
  services: Scope,
  handle: () => unknown,
): Promise<unknown> {
  const [filter, ...inner] = filters;
  if (!filter) return handle();
  let handled: Promise<unknown> | undefined;
  // A filter may answer without waiting for it.
  const next = (): Promise<unknown> => (handled ??= awaitedLater(runFilters(inner, context, services, handle)));
  const own = await (isFilterClass(filter) ? services.construct(filter).invoke(context, next) : filter(context, next));
  return own === undefined ? handled : own;
}
