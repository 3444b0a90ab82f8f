import { valueAt, putAt } from "../model/place.ts";
import { writeTagged } from "../model/tagged-json.ts";
import { updateModel, validateModel } from "./bind-by-hand.ts";
import type { Exchange } from "./exchange.ts";
import { constructWith, type PageContext, type PageModel } from "./page-model.ts";

export function createPage(exchange: Exchange): PageModel {
  const { plan, services, ledger, tempData, viewData, httpContext } = exchange;
  const context: PageContext = {
    ledger,
    tempData,
    viewData,
    httpContext,
    update: (model, options, shape) => updateModel(exchange, model, options, shape),
    validate: (model, options, shape) => validateModel(exchange, model, options, shape),
  };
  return constructWith(context, () => services.construct(plan.type) as PageModel);
}

/** Sets the page's `@TempData` properties. The function that it gives stores those that have changed since. */
export function loadTempData({ plan, page, tempData }: Exchange): () => void {
  const snapshot = (name: string) => writeTagged(valueAt(page, name), `@TempData ${name}`);
  const loaded = plan.tempData.map(({ name, notes }) => {
    const key = notes.tempData!.key ?? name;
    const stored = tempData.get(key);
    if (stored !== undefined) putAt(page, name, stored);
    return { name, key, before: snapshot(name) };
  });
  return () => {
    for (const { name, key, before } of loaded) if (snapshot(name) !== before) tempData.set(key, valueAt(page, name));
  };
}
