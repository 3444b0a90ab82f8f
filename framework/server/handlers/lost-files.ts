import type { Command } from "../../model/markup/command.ts";
import type { PageRequest } from "../app/page-request.ts";
import { holdsFiles, type PagePlan } from "../app/plan.ts";

/**
 * If the disk could not take a post's files, no handler may run. The form comes back as it does after a refresh button:
 * with its text, and asking for the files again. A page that has no such form fails.
 */
export function allowForLostFiles(
  command: Command | undefined,
  plan: PagePlan,
  request: PageRequest,
): Command | undefined {
  const { uploadFailure } = request;
  if (!uploadFailure) return command;
  if (plan.isApi || !plan.hasView || !plan.bound.some(({ shape }) => holdsFiles(shape))) throw uploadFailure;
  request.logError(uploadFailure);
  return command ?? { action: "refresh" };
}
