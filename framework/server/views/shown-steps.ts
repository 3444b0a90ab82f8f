// The steps of a form, as its view sees them.
import { didYouMean } from "../../model/nearest.ts";

export interface ShownStep {
  readonly name: string;
  readonly label: string;
  readonly applies: boolean;
  readonly isCurrent: boolean;
  readonly isDone: boolean;
}

export interface ShownSteps {
  readonly all: readonly ShownStep[];
  /** Whether the user has just come from another step. */
  readonly hasMoved: boolean;
  /** The values of the hidden fields. `optional` are the steps that the user may save without seeing. */
  seal(optional: readonly string[]): string[];
}

export function stepsOf({ request }: { request: { steps: ShownSteps | undefined } }, user: string): ShownSteps {
  if (request.steps) return request.steps;
  throw new Error(`${user} needs a page with steps.\nMark its class @Steps([...]).`);
}

export function noSuchStep(name: string, known: readonly string[]): string {
  return `The page has no step "${name}".${didYouMean(name, known, (step) => `"${step}"`)}`;
}

export function stepNamed({ all }: ShownSteps, name: string, at: string, others: readonly string[] = []): ShownStep {
  const step = all.find((candidate) => candidate.name === name);
  if (step) return step;
  throw new Error(`${at}: ${noSuchStep(name, [...all.map((known) => known.name), ...others])}`);
}

/** Those after the current one that apply. */
export function laterSteps({ all }: ShownSteps): ShownStep[] {
  return all.slice(all.findIndex(({ isCurrent }) => isCurrent) + 1).filter(({ applies }) => applies);
}
