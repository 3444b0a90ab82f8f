// Checks the names of steps.
import * as ts from "typescript/ast";
import type { Checker, Type } from "typescript/sync";
import { editDistance, nearest } from "../../model/nearest.ts";
import { STEP_MOVES, stepsProblem } from "../../server/steps/steps.ts";
import { noSuchStep } from "../../server/views/shown-steps.ts";
import { inheritedDecorations } from "../read/find-page.ts";
import { isNamed, type Tag } from "../read/jsx-parts.ts";
import type { ModuleOutput } from "../source/module-output.ts";
import { bare, frameworkName, literalText } from "../source/syntax.ts";
import type { PageClass } from "./check-names.ts";

/** Null if the page has steps whose names are not written out. */
export function readSteps(output: ModuleOutput, page: Type, bound: readonly string[]): string[] | null | undefined {
  const [argument] = inheritedDecorations(output.project.checker, page, "Steps")[0] ?? [];
  if (!argument) return undefined;
  const list = bare(argument);
  const names = ts.isArrayLiteralExpression(list) ? list.elements.map(literalText) : [undefined];
  if (!names.every((name) => name !== undefined)) return null;
  const problem = stepsProblem(names) ?? names.map((name) => nearMiss(name, names, bound)).find(Boolean);
  if (problem && argument.getSourceFile() === output.source) output.report(argument, problem);
  return names;
}

/** A step need not have a property. But one that is all but named after a property that is no step was meant to. */
function nearMiss(name: string, steps: readonly string[], bound: readonly string[]): string | undefined {
  const guess = nearest(
    name,
    bound.filter((property) => !steps.includes(property)),
  );
  if (bound.includes(name) || !guess || editDistance(name, guess) > Math.min(2, name.length / 4)) return undefined;
  return `The step "${name}" has no bound property of its name.\nDid you mean "${guess}"?`;
}

export function isStep(checker: Checker, { node, name }: Tag): boolean {
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  return name.endsWith("Step") && frameworkName(checker, (opening as ts.JsxOpeningElement).tagName) === "Step";
}

/** A component may serve any page, so a step is checked only inside the page's own class. */
export function checkStepNames(output: ModuleOutput, page: PageClass | undefined, tag: Tag): void {
  if (!page || page.steps === null || tag.node.pos < page.declaration.pos || tag.node.end > page.declaration.end)
    return;
  const wanted = tag.isComponent && isStep(output.project.checker, tag) ? "name" : "asp-step";
  const { node, constant } = tag.attributes.filter(isNamed).find(({ name }) => name === wanted) ?? {};
  if (!node || typeof constant !== "string") return;
  const known = [...(page.steps ?? []), ...(wanted === "name" ? [] : STEP_MOVES)];
  if (!page.steps) output.report(node, `${node.getText()}: the page has no steps.\nMark its class @Steps([...]).`);
  else if (!known.includes(constant)) output.report(node, `${node.getText()}: ${noSuchStep(constant, known)}`);
}
