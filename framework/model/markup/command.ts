// A post that does not save: that of a row button, a refresh or a step's button. A stored format, since pages stay open.

export type RowAction = "add" | "remove" | "move-up" | "move-down";

export interface RowCommand {
  readonly action: RowAction;
  /** The list's field name. */
  readonly list: string;
  /** Unused by "add". */
  readonly row: number;
}

export interface RefreshCommand {
  readonly action: "refresh";
  /** Which of the page's refresh buttons was pressed. Undefined if the script asks by itself. */
  readonly button?: number;
}

export interface StepCommand {
  readonly action: "step";
  /** "next", "back" or the name of a step. */
  readonly to: string;
}

export type Command = RowCommand | RefreshCommand | StepCommand;

export function writeCommand(command: Command): string {
  if (command.action === "step") return `step:${command.to}`;
  if (command.action === "refresh") return `refresh:${command.button ?? ""}`;
  const { action, list, row } = command;
  return action === "add" ? `add:${list}` : `${action}:${list}[${row}]`;
}

export function readRowCommand(text: string): RowCommand | undefined {
  if (text.startsWith("add:")) return { action: "add", list: text.slice(4), row: 0 };
  const [, action, list, row] = /^(remove|move-up|move-down):(.+)\[(\d{1,9})\]$/s.exec(text) ?? [];
  return list === undefined ? undefined : { action: action as RowAction, list, row: Number(row) };
}

export function readCommand(text: string): Command | undefined {
  if (text.startsWith("step:")) return { action: "step", to: text.slice(5) };
  const button = /^refresh:(\d*)$/.exec(text)?.[1];
  if (button === undefined) return readRowCommand(text);
  return { action: "refresh", button: button === "" ? undefined : Number(button) };
}

/** What the script posts when a control with `asp-refresh` has changed. */
export const BACKGROUND_REFRESH = "refresh:";
