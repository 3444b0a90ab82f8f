// Between binding and the handler: a button's command is carried out, conditions are applied, and the rules run.
import type { Command } from "../../model/markup/command.ts";
import { andThen, type MaybePromise } from "../../model/maybe-promise.ts";
import type { BoundField } from "../../model/state/bound-field.ts";
import type { Bound } from "../binding/bind-page.ts";
import { editRows } from "../binding/edit-rows.ts";
import { trackChanges } from "../changes/track-changes.ts";
import { withholdHidden } from "../conditions/conditions.ts";
import { withholdUnlisted } from "../validation/unlisted.ts";
import { validate } from "../validation/validator.ts";
import type { PageContext } from "./page-context.ts";

export interface Checked {
  readonly runsHandler: boolean;
  /** That of a row button names the row's new position. */
  readonly command?: Command;
}

const RUNS_HANDLER: Checked = { runsHandler: true };
const runsHandler = (): Checked => RUNS_HANDLER;

function carryOut({ modelState, input }: PageContext, fields: readonly BoundField[], command: Command): Command {
  if (command.action === "step") return command;
  modelState.forgetAllButLostFiles();
  return command.action === "refresh" ? command : editRows(fields, command, input.limits);
}

/** By its end, whichever way it takes, the model holds no value that is hidden, unchosen or unlisted. */
export function checkPost(page: PageContext, { fields }: Bound): MaybePromise<Checked> {
  const { plan, handler, wizard } = page;
  for (const field of fields) if (field.member.notes.trackChanges) trackChanges(page, field);

  const command = page.command && carryOut(page, fields, page.command);
  if (plan.hasConditions) withholdHidden(page, fields);
  if (wizard && handler.steps) {
    const advanced = wizard.advance(page, fields, command ?? handler.steps);
    return advanced.then((runs) => ({ runsHandler: runs, command }));
  }
  if (command) return andThen(withholdUnlisted(page, fields), () => ({ runsHandler: false, command }));
  return andThen(validate(page, fields), runsHandler);
}
