import type { MaybePromise } from "../../model/maybe-promise.ts";
import { Refusal } from "../../model/request/limits.ts";
import type { PageRequest } from "../app/page-request.ts";
import type { HandlerPlan } from "../app/plan.ts";
import { readableTypes } from "../input/document/document.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { Wizard } from "../steps/wizard.ts";

async function complete(
  handler: HandlerPlan,
  { app, visitor }: PageRequest,
  posted: RequestInput,
  wizard: Wizard | undefined,
): Promise<RequestInput> {
  const claimed = handler.keepsUploads ? await app.keptUploads.claimAll(posted, visitor) : posted;
  const input = wizard && handler.steps ? await wizard.join(claimed) : claimed;
  const hasContent = input.body !== undefined && input.body.bytes?.length !== 0;
  if (handler.takesBody && hasContent && !(await input.parseDocument(app.formatters))) {
    const types = readableTypes(app.formatters).join(", ");
    throw new Refusal(415, `This Content-Type is not supported here. Send one of: ${types}.`);
  }
  return input;
}

/** What is done only for a trusted request, and a handler that wants it: kept files and other steps are fetched, JSON or XML is parsed. */
export function completeInput(
  handler: HandlerPlan,
  request: PageRequest,
  posted: RequestInput,
  wizard: Wizard | undefined,
): MaybePromise<RequestInput> {
  if (handler.needsForm && !handler.takesBody && posted.body?.bytes?.length && !posted.body.form)
    throw new Refusal(
      415,
      "This Content-Type is not supported here, since a file may be sent. Send multipart/form-data.",
    );
  return handler.keepsUploads || handler.takesBody || wizard ? complete(handler, request, posted, wizard) : posted;
}
