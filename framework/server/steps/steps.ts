import { annotate, type Decorator } from "../../model/shape/annotations.ts";
import type { Member } from "../../model/shape/shape.ts";
import { membersWithin } from "../../model/shape/within.ts";

/**
 * Makes a page's form go step by step. A step is named after the bound property that it fills; one with no property, such
 * as a review, only shows things. A handler runs only once every step that applies is valid.
 *
 * @example \@Steps(["About", "Home", "Review"])
 */
export function Steps(names: readonly string[]): Decorator {
  return annotate({ steps: names });
}

export const STEP_MOVES: readonly string[] = ["next", "back"];

export interface Step {
  readonly name: string;
  readonly property: Member | undefined;
}

export interface StepsPlan {
  readonly steps: readonly Step[];
  /** The bound properties that a form can set, be they steps or not. */
  readonly properties: readonly Member[];
}

export function stepsProblem(names: readonly string[]): string | undefined {
  if (names.length === 0) return "@Steps names no step.\nList them in their order.";
  const move = names.find((name) => STEP_MOVES.includes(name));
  if (move) return `A step cannot be named "${move}", which asp-step takes for a move.\nGive it another name.`;
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  return repeated && `@Steps names "${repeated}" twice.\nList each step once.`;
}

export function planSteps(names: readonly string[], bound: readonly Member[], file: string): StepsPlan {
  const problem = stepsProblem(names);
  if (problem) throw new Error(`${file}: ${problem}`);
  const properties = bound.filter(({ isFromForm }) => isFromForm);
  // Every file must outlast its step. These members are this page's own: each module has its own shapes.
  for (const { shape, notes } of properties.flatMap((member) => [member, ...membersWithin(member.shape)]))
    if ((shape.kind === "list" ? shape.element.shape : shape).kind === "file") notes.keepUpload = true;
  return { properties, steps: names.map((name) => ({ name, property: properties.find((it) => it.name === name) })) };
}
