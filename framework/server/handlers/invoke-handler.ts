import type { MaybePromise } from "../../model/maybe-promise.ts";
import { putAt, valueAt } from "../../model/shape/children.ts";
import { writeTagged } from "../../model/values/tagged-json.ts";
import { runFilters } from "../page-model/filters.ts";
import { badRequest } from "../page-model/results.ts";
import type { PageContext } from "./page-context.ts";

/** Sets the page's `@TempData` properties. The function that it gives stores those that have changed since. */
function loadTempData({ plan, model, request: { tempData } }: PageContext): () => void {
  const snapshot = (name: string) => writeTagged(valueAt(model, name), `@TempData ${name}`);
  const loaded = plan.tempData.map(({ name, notes }) => {
    const key = notes.tempData!.key ?? name;
    const stored = tempData.get(key);
    if (stored !== undefined) putAt(model, name, stored);
    return { name, key, before: snapshot(name) };
  });
  return () => {
    for (const { name, key, before } of loaded) if (snapshot(name) !== before) tempData.set(key, valueAt(model, name));
  };
}

/** Runs the handler inside its filters, and gives what it returned. A post that does not save passes the filters alone. */
export function invokeHandler(page: PageContext, args: unknown[], runsHandler: boolean): MaybePromise<unknown> {
  const { plan, handler, request, model, modelState } = page;
  const method = runsHandler ? handler.description?.method : undefined;
  const invoke = (): unknown => {
    if (plan.isApi && !modelState.isValid) return badRequest(modelState);
    return method && Reflect.apply(Reflect.get(model, method), model, args);
  };
  const storeTempData = plan.tempData.length > 0 ? loadTempData(page) : undefined;
  const context = { page: model, handler: method, args, httpContext: request.httpContext };
  const returned =
    handler.filters.length > 0 ? runFilters(handler.filters, context, request.services, invoke) : invoke();
  return storeTempData ? Promise.resolve(returned).then((result) => (storeTempData(), result)) : returned;
}
