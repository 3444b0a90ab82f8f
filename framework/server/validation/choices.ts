// @Choices: one list for the control, for the rule and for what is displayed.
import { Culture, DEFAULT_CULTURE } from "../../model/culture/culture.ts";
import { oncePer } from "../../model/lazy.ts";
import { andThen } from "../../model/maybe-promise.ts";
import { annotate, type Decorator } from "../../model/shape/annotations.ts";
import { loadsOf } from "../../model/shape/choice-loads.ts";
import type { Rule, ValidationContext } from "../../model/shape/rule.ts";
import type { Member } from "../../model/shape/shape.ts";
import type { Scalar } from "../../model/values/scalars.ts";
import type { SelectItem } from "../../model/values/select-item.ts";
import { invariantText } from "../../model/values/value-text.ts";
import { itemsOf, misapplied, ruleOf } from "./rule-decorator.ts";

const INVARIANT = new Culture(DEFAULT_CULTURE);

function choicesRule(member: Member): Rule {
  const { shape } = member;
  const scalar = shape.kind === "list" ? shape.element.shape : shape;
  if (scalar.kind !== "scalar") throw misapplied("Choices", member, "Put it on one value, or on a list of values.");
  const allowedBy = oncePer(
    (items: readonly SelectItem[]) => new Set(items.flatMap((item) => spellings(item, scalar))),
  );
  const isListed = (value: unknown, items: readonly SelectItem[]) =>
    itemsOf(value).every((one) => one === null || one === undefined || allowedBy(items).has(invariantText(one)));
  return ruleOf({
    says: "notAChoice",
    caveat: "Must be one of the choices that the server lists.",
    withholds: true,
    check: (value, { model, httpContext }) =>
      andThen(loadsOf(member, httpContext).for(model), (items) => isListed(value, items)),
  });
}

/** An item may spell its value otherwise than the member does: an enum by its name, a number as text. */
function spellings({ value, disabled }: SelectItem, scalar: Scalar): string[] {
  if (disabled) return [];
  const parsed = scalar.parse(invariantText(value ?? ""), INVARIANT);
  return [invariantText(parsed ?? value)];
}

/**
 * Fills a member's `<select>` or `<fieldset>`, and refuses any other value. A load that does not read `model`, the
 * member's object, runs once a request.
 *
 * @example \@Choices<Address>(({ model, httpContext }) => httpContext.services.get(Places).regions(model.Country))
 */
export function Choices<Model = unknown>(
  load: (context: ValidationContext<Model>) => Iterable<unknown> | PromiseLike<Iterable<unknown>>,
): Decorator {
  return annotate({ choices: load as (context: ValidationContext) => Iterable<unknown>, rules: [choicesRule] });
}
