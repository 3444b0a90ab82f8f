// What a control holds, as data that can be compared, stored and put back.
import type { Control } from "./dom.ts";

export type State = string | boolean | string[];

export const isTickable = ({ type }: Control): boolean => type === "checkbox" || type === "radio";

export function stateOf(control: Control): State {
  if (control instanceof HTMLSelectElement) return Array.from(control.selectedOptions, ({ value }) => value);
  return isTickable(control) ? (control as HTMLInputElement).checked : control.value;
}

export const holds = (control: Control, state: State | undefined): boolean =>
  JSON.stringify(stateOf(control)) === JSON.stringify(state);

/** Leaves a control that holds it alone, with its caret and its undo history. */
export function setState(control: Control, state: State): void {
  if (holds(control, state)) return;
  if (control instanceof HTMLSelectElement)
    for (const option of control.options) option.selected = (state as string[]).includes(option.value);
  else if (isTickable(control)) (control as HTMLInputElement).checked = state as boolean;
  else control.value = control.type === "file" ? "" : (state as string);
}
