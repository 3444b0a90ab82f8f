import type { Command } from "../../model/markup/command.ts";
import type { ModelStateDictionary } from "../../model/state/model-state.ts";
import type { PageRequest } from "../app/page-request.ts";
import type { HandlerPlan, PagePlan } from "../app/plan.ts";
import type { CheckedPage } from "../conditions/conditions.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { PageModel, ViewData } from "../page-model/page-model.ts";
import type { Wizard } from "../steps/wizard.ts";

/** A page model, together with the request that it was made for. */
export interface PageContext extends CheckedPage {
  readonly plan: PagePlan;
  readonly handler: HandlerPlan;
  /** That of the button, if one was pressed that does not save. */
  readonly command: Command | undefined;
  /** Set if the page has steps. */
  readonly wizard: Wizard | undefined;
  readonly request: PageRequest;
  readonly input: RequestInput;
  readonly model: PageModel;
  readonly modelState: ModelStateDictionary;
  readonly viewData: ViewData;
}
