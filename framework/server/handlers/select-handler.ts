import { readCommand, type Command } from "../../model/markup/command.ts";
import { COMMAND_FIELD } from "../../model/markup/reserved-names.ts";
import { Refusal } from "../../model/request/limits.ts";
import type { PageRequest } from "../app/page-request.ts";
import type { HandlerPlan, PagePlan } from "../app/plan.ts";
import type { RequestInput } from "../input/request-input.ts";

const VERBS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

function find(plan: PagePlan, verb: string, name: string): HandlerPlan | undefined {
  const own = plan.handlers.get(verb)?.get(name);
  if (own || (verb !== "GET" && verb !== "HEAD")) return own;
  const gets = plan.handlers.get("GET");
  // Reloading the page that ?handler=Remove showed is a GET under that name.
  const isKnown = name === "" || [...plan.handlers.values()].some((byName) => byName.has(name));
  return gets?.get(name) ?? (isKnown ? (gets?.get("") ?? (plan.hasView ? plan.viewOnly : undefined)) : undefined);
}

/** 404 for a name that the verb does not have; 405 for a verb that the page does not have. */
function noHandler(plan: PagePlan, verb: string, name: string): Refusal {
  const hasVerb = plan.handlers.has(verb) || verb === "GET" || verb === "HEAD";
  if (name !== "" && hasVerb) return new Refusal(404, `This page has no ${verb} handler of that name.`);
  const allow = VERBS.filter((other) => find(plan, other, name.toLowerCase())).join(", ");
  const cause = hasVerb && plan.handlers.has(verb) ? `${verb} only with ?handler=` : `no ${verb}`;
  return new Refusal(405, `This page takes ${cause}. It allows: ${allow || "nothing at this URL"}.`, { allow });
}

export function selectHandler(plan: PagePlan, { method: verb, handlerName: name }: PageRequest): HandlerPlan {
  const handler = find(plan, verb, name.toLowerCase());
  if (handler) return handler;
  // Only its body can tell whether this is a command, which needs no handler.
  if (verb === "POST" && name === "" && plan.hasView && plan.bound.length > 0) return plan.commandsOnly;
  throw noHandler(plan, verb, name);
}

/** What a button asks for in place of the handler: to edit rows, to refresh, or to go to another step. */
export function selectCommand(plan: PagePlan, handler: HandlerPlan, input: RequestInput): Command | undefined {
  const value = plan.hasView && input.body ? input.field(COMMAND_FIELD) : undefined;
  if (value === undefined && handler === plan.commandsOnly) throw noHandler(plan, "POST", "");
  if (value === undefined) return undefined;
  const command = readCommand(value);
  if (!command || (command.action === "step" && !plan.steps))
    throw new Refusal(400, `${COMMAND_FIELD} is not the value of one of this page's buttons. Reload the page.`);
  return command;
}
