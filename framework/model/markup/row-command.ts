/** The name of a row button; its value is the command. */
export const ROW_FIELD = "__Row";

export type RowAction = "add" | "remove" | "move-up" | "move-down";

export interface RowCommand {
  readonly action: RowAction;
  /** The list's field name. */
  readonly list: string;
  /** Unused by "add". */
  readonly row: number;
}

export function writeRowCommand({ action, list, row }: RowCommand): string {
  return action === "add" ? `add:${list}` : `${action}:${list}[${row}]`;
}

export function readRowCommand(text: string): RowCommand | undefined {
  if (text.startsWith("add:")) return { action: "add", list: text.slice(4), row: 0 };
  const [, action, list, row] = /^(remove|move-up|move-down):(.+)\[(\d{1,9})\]$/s.exec(text) ?? [];
  return list === undefined ? undefined : { action: action as RowAction, list, row: Number(row) };
}
