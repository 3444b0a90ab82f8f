// Keeps a value that is not among its `@Choices` from the handler, whether or not the post is validated.
import { andThen, isThenable, type MaybePromise } from "../../model/maybe-promise.ts";
import { forgetDependentChoices } from "../../model/shape/choice-loads.ts";
import type { Rule, Verdict } from "../../model/shape/rule.ts";
import { usesOf } from "../../model/shape/within.ts";
import { fieldsWithin, type BoundField } from "../../model/state/bound-field.ts";
import { withhold } from "../../model/state/put-values.ts";
import { initialiserOf, modelOf, withholdHidden, type CheckedPage } from "../conditions/conditions.ts";
import { isMissing } from "./is-missing.ts";

/** Whether the rules of a field, and of what is inside it, are to run. */
export function isValidated(field: BoundField): boolean {
  const { member, parent, status } = field;
  if (status !== "active") return false;
  if (!field.isMember) return true;
  if (member.notes.validateNever || !parent!.member.admits(member)) return false;
  return member.omissible !== "mapped" || member.name in field.owner;
}

const choicesRuleOf = ({ member }: BoundField): Rule => member.rules.find(({ withholds }) => withholds)!;

/** Whether the user chose a value. A blank does not count if a schema has yet to judge it, or if it was left untouched. */
function wasSent({ outcome, held, isDraft, entries }: BoundField): boolean {
  if (outcome !== "bound" && outcome !== "made") return false;
  return held !== undefined && held !== null && !(isMissing(held) && (isDraft || entries?.[0]?.untouched));
}

function sentChoicesWithin(roots: readonly BoundField[]): BoundField[] {
  const isChoice = (field: BoundField) =>
    field.member.notes.choices && field.isMember && isValidated(field) && wasSent(field);
  return fieldsWithin(roots, (field) => usesOf(field.shape).choices && isValidated(field), isChoice);
}

/**
 * Gives each unlisted field what it held before the post. Other lists and conditions may have rested on that value, as
 * a town does on its region, so they are judged again.
 */
export function withholdUnlisted(page: CheckedPage, roots: readonly BoundField[]): MaybePromise<void> {
  const { httpContext } = page.request;
  const fields = sentChoicesWithin(roots);
  const verdicts = fields.map((field) =>
    choicesRuleOf(field).check(field.held, { model: modelOf(field, page), httpContext }),
  );
  const known = verdicts.some(isThenable) ? Promise.all(verdicts) : (verdicts as Verdict[]);
  return andThen(known, (listed) => {
    const unlisted = fields.filter((_, i) => listed[i] !== true);
    if (unlisted.length === 0) return;
    // Inside a value that a binder or a schema has made, there is nothing from before the post.
    const before = (field: BoundField) =>
      field.parent!.variant || !field.parent!.parent ? field.initial : initialiserOf(field, page);
    for (const field of unlisted) withhold(field, "unlisted", before(field));
    withholdHidden(page, roots);
    forgetDependentChoices(httpContext);
    return withholdUnlisted(page, roots);
  });
}

export function reportUnlisted({ modelState, input: { culture } }: CheckedPage, field: BoundField): void {
  const message = choicesRuleOf(field).message(field.member.label(culture), culture);
  if (!field.errors) modelState.addFieldError(field, "unlisted", message);
}
