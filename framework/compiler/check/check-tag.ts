import { didYouMean } from "../../model/nearest.ts";
import {
  FLAG_ATTRIBUTES,
  helperAttributeProblem,
  isHelperAttribute,
  SUMMARY_MODES,
} from "../../server/views/helpers/asp-attributes.ts";
import { isNamed, type Tag } from "../read/jsx-parts.ts";
import type { ModuleOutput } from "../source/module-output.ts";
import { checkCondition } from "./check-condition.ts";
import type { NameCheck } from "./check-names.ts";
import { checkStepNames } from "./check-steps.ts";

/** TypeScript lets any attribute with a hyphen pass, so asp-* attributes are checked here. */
export function checkTag(output: ModuleOutput, names: NameCheck, tag: Tag): void {
  const attributes = tag.attributes.filter(isNamed).filter(({ name }) => isHelperAttribute(name));
  for (const { node, name, value, constant } of attributes) {
    const problem = helperAttributeProblem(tag.isComponent ? undefined : tag.name, name);
    if (problem) output.report(node, problem);
    else if (!value && !FLAG_ATTRIBUTES.includes(name))
      output.report(node, `${name} needs a value.\nWrite ${name}={...} or ${name}="...".`);
    else if (name === "asp-validation-summary" && typeof constant === "string" && !SUMMARY_MODES.includes(constant)) {
      output.report(
        node,
        `There is no summary "${constant}".${didYouMean(constant, SUMMARY_MODES, (mode) => `"${mode}"`)}`,
      );
    }
  }
  const condition = attributes.find(({ name }) => name === "asp-when");
  if (condition && !tag.isComponent) checkCondition(output, names.page, condition);
  checkStepNames(output, names.page, tag);
  const [page, handler] = ["asp-page", "asp-page-handler"].map((wanted) =>
    attributes.find(({ name }) => name === wanted),
  );
  const isUnknown = (page && typeof page.constant !== "string") || (!page && !tag.attributes.every(isNamed));
  const named = typeof handler?.constant === "string" ? { name: handler.constant, at: handler.node } : undefined;
  if (page ?? named)
    names.link(isUnknown ? null : (page?.constant as string | undefined), page?.node ?? tag.node, named);
}
