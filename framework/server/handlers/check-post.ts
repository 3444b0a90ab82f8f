// Between binding and the handler: a button's command is carried out, conditions are applied, and the rules run.
import type { Command } from "../../model/markup/command.ts";
import { andThen, type MaybePromise } from "../../model/maybe-promise.ts";
import type { Bound } from "../binding/bind-page.ts";
import { editRows } from "../binding/edit-rows.ts";
import { setAsideHidden } from "../conditions/hidden.ts";
import { validate } from "../validation/validator.ts";
import type { PageContext } from "./page-context.ts";

export interface Checked {
  readonly runsHandler: boolean;
  /** That of a row button names the row's new position. */
  readonly command?: Command;
}

const RUNS_HANDLER: Checked = { runsHandler: true };
const runsHandler = (): Checked => RUNS_HANDLER;

function carryOut(page: PageContext, command: Command): Command {
  if (command.action === "step") return command;
  page.modelState.forgetAllButLostFiles();
  return command.action === "refresh" ? command : editRows(page, command);
}

export function checkPost(page: PageContext, { targets }: Bound): MaybePromise<Checked> {
  const { plan, handler, wizard } = page;
  const command = page.command && carryOut(page, page.command);
  if (plan.hasConditions) setAsideHidden(page, targets);
  if (wizard && handler.steps) {
    const advanced = wizard.advance(page, targets, command ?? handler.steps);
    return advanced.then((runs) => ({ runsHandler: runs, command }));
  }
  return command ? { runsHandler: false, command } : andThen(validate(page, targets), runsHandler);
}
