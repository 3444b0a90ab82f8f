import { valueAt } from "../../model/shape/children.ts";
import { ModelStateDictionary } from "../../model/state/model-state.ts";
import { constructWith, type PageMembers, type PageModel, type ViewData } from "../page-model/page-model.ts";
import { updateModel, validateModel } from "./bind-by-hand.ts";
import type { PageContext } from "./page-context.ts";

type Admitted = Omit<PageContext, "model" | "modelState" | "viewData" | "initialisers">;

/** Constructs the page model, with its services. */
export function createPage({ plan, handler, command, wizard, request, input }: Admitted): PageContext {
  request.input = input;
  const { services, tempData, httpContext } = request;
  const modelState = new ModelStateDictionary(handler.limits);
  const viewData: ViewData = {};
  const members: PageMembers = {
    modelState,
    tempData,
    viewData,
    httpContext,
    update: (object, options, declared) => updateModel(page, { ...options, model: object, declared }),
    validate: (object, options, declared) => validateModel(page, { ...options, model: object, declared }),
  };
  const model = constructWith(members, () => services.construct(plan.type) as PageModel);
  const initialisers: Record<string, unknown> = {};
  for (const { name } of plan.conditionalProperties) initialisers[name] = valueAt(model, name);
  const page = { plan, handler, command, wizard, request, input, model, modelState, viewData, initialisers };
  return page;
}
