// The stages of a request that has been routed to a page, in order.
import type { PageRequest } from "./app/page-request.ts";
import type { PagePlan } from "./app/plan.ts";
import { bind, type Bound } from "./binding/bind-page.ts";
import { checkPost } from "./handlers/check-post.ts";
import { completeInput } from "./handlers/complete-input.ts";
import { createPage } from "./handlers/create-page.ts";
import { invokeHandler } from "./handlers/invoke-handler.ts";
import { allowForLostFiles } from "./handlers/lost-files.ts";
import type { PageContext } from "./handlers/page-context.ts";
import { selectCommand, selectHandler } from "./handlers/select-handler.ts";
import { readBody } from "./input/read-body.ts";
import { formAfterOutage } from "./replies/interrupted.ts";
import type { Answer } from "./replies/reply.ts";
import { refuseAccess, respond } from "./replies/respond.ts";
import { checkToken, refuseOtherSites } from "./security/antiforgery.ts";
import { authorize } from "./security/authorize.ts";
import { Wizard } from "./steps/wizard.ts";

export interface Served {
  readonly answer: Answer;
  /** For the inspector, unless the request was turned away before a page was made. */
  readonly handled?: { readonly page: PageContext; readonly bound: Bound };
}

export async function servePage(plan: PagePlan, request: PageRequest): Promise<Served> {
  const handler = selectHandler(plan, request);
  const access = await authorize(handler, request);
  if (access !== "granted") return { answer: await refuseAccess(access, { plan, handler, request }) };

  refuseOtherSites(handler, request);
  const posted = (request.input = await readBody(handler, request));
  const command = allowForLostFiles(selectCommand(plan, handler, posted), plan, request);
  checkToken(handler, request, posted);
  const wizard = plan.steps && new Wizard(plan.steps, plan.entry.name, request);
  const input = await completeInput(handler, request, posted, wizard);

  const page = createPage({ plan, handler, command, wizard, request, input });
  const bound = await bind(page);
  const checked = await checkPost(page, bound);
  let result: unknown;
  try {
    result = await invokeHandler(page, bound.args, checked.runsHandler);
  } catch (error) {
    return { answer: await formAfterOutage(page, error) };
  }
  return { answer: await respond(page, result, checked), handled: { page, bound } };
}
