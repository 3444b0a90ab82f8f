import type { RowCommand } from "../../model/markup/command.ts";
import { overLimit } from "../../model/request/limits.ts";
import { fallbackOf } from "../../model/shape/fallback.ts";
import { splitPath } from "../../model/shape/field-path.ts";
import { elementAt } from "../../model/shape/shape.ts";
import type { ModelStateDictionary } from "../../model/state/model-state.ts";
import type { PageToBind } from "./bind-page.ts";
import { listAt, noSuchList, type BoundList } from "./find-list.ts";

/** Puts the rows in a new order, in which a row may be missing. What was typed for each goes with it. */
function reorder(rows: unknown[], order: readonly number[], modelState: ModelStateDictionary): void {
  const before = rows.splice(0);
  const positions = new Map<unknown, number>(order.map((from, to) => [from, to]));
  for (const from of order) rows.push(before[from]);
  modelState.attemptedValues = modelState.attemptedValues.filter(
    (attempted) => attempted.owner !== rows || positions.has(attempted.at),
  );
  for (const attempted of modelState.attemptedValues)
    if (attempted.owner === rows) attempted.at = positions.get(attempted.at);
}

function mostRows({ member, shape }: BoundList): number {
  const lengths = member.shape === shape ? member.rules.map(({ schema }) => schema?.maxItems ?? Infinity) : [];
  return Math.min(...(lengths as number[]), shape.tuple?.hasRest === false ? shape.tuple.positions.length : Infinity);
}

/** Edits a bound list. What it gives names the row that should get the focus: -1 if none is left. */
export function editRows({ model, handler, modelState, input }: PageToBind, command: RowCommand): RowCommand {
  const { action, row } = command;
  const { limits } = input;
  const path = splitPath(command.list) ?? [];
  if (path.length >= limits.maxModelBindingRecursionDepth) throw overLimit(limits, "maxModelBindingRecursionDepth");
  const properties = handler.properties.map(({ member }) => member);
  const list = listAt(model, properties, path, modelState);
  const { rows, shape } = list;
  if (action === "add") {
    if (rows.length >= limits.valueCountLimit) throw overLimit(limits, "valueCountLimit");
    if (rows.length < mostRows(list)) rows.push(fallbackOf(elementAt(shape, rows.length).shape));
    return { ...command, row: rows.length - 1 };
  }
  if (row >= rows.length) throw noSuchList();
  const others = [...rows.keys()].filter((position) => position !== row);
  if (action === "remove") {
    reorder(rows, others, modelState);
    return { ...command, row: Math.min(row, rows.length - 1) };
  }
  const to = action === "move-up" ? Math.max(row - 1, 0) : Math.min(row + 1, others.length);
  reorder(rows, others.toSpliced(to, 0, row), modelState);
  return { ...command, row: to };
}
