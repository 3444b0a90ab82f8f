import { fallbackOf } from "../model/fallback.ts";
import { splitPath } from "../model/field-path.ts";
import { overLimit, Refusal, type Limits } from "../model/limits.ts";
import type { Ledger } from "../model/model-state.ts";
import { putAt, valueAt } from "../model/place.ts";
import type { RowCommand } from "../model/row-command.ts";
import { isIncluded, type ListShape, type Member, type Slot } from "../model/shape.ts";
import type { Target } from "./target.ts";

interface BoundList {
  readonly rows: unknown[];
  readonly shape: ListShape;
  readonly member: Member;
}

const forged = (): Refusal => new Refusal(400, "The row button names no list that this page binds. Reload the page.");

/** Follows a path as the binder would, and so reaches nothing that a form could not set. */
function listAt(page: object, properties: readonly Member[], segments: readonly string[], ledger: Ledger): BoundList {
  let [owner, slot, member] = [page as unknown, undefined as Slot | undefined, undefined as Member | undefined];
  for (let i = 0; i < segments.length;) {
    const shape = slot?.shape;
    let at: unknown;
    if (shape?.kind === "list" || shape?.kind === "dictionary") {
      const text = segments[i++]!;
      at = (owner instanceof Map ? [...owner.keys()] : Object.keys(owner as object)).find(
        (key) => String(key) === text,
      );
      if (at === undefined) throw forged();
      slot = shape.kind === "list" ? shape.element : shape.value;
    } else {
      const variants =
        shape?.kind === "union"
          ? [shape.variantOf(owner)!, ...shape.variants]
          : shape?.kind === "object"
            ? [shape]
            : [];
      const include = member?.notes.include;
      member = (shape ? variants.flatMap(({ members }) => members) : properties).find(({ path }) =>
        path.every((name, j) => name === segments[i + j]?.toLowerCase()),
      );
      const isFromForm = (member?.notes.source ?? "form") === "form" && !member?.notes.binder;
      if (!member?.bindable || !isFromForm || (include && !isIncluded(member.name, include))) throw forged();
      if (shape?.kind === "union" && member.parent !== variants[0]) owner = ledger.unchosen?.get(owner) ?? {};
      [i, at, slot] = [i + member.path.length, member.name, member];
    }
    const value = valueAt(owner as object, at) ?? fallbackOf(slot.shape);
    if (typeof value !== "object" || value === null) throw forged();
    // What the form did not mention is still the initialiser, which requests may share.
    const own = holdsInput(value, ledger) ? value : copyOf(value);
    putAt(owner as object, at, own);
    owner = own;
  }
  if (slot?.shape.kind !== "list" || !Array.isArray(owner)) throw forged();
  return { rows: owner, shape: slot.shape, member: member! };
}

function holdsInput(value: object, { attempts, unchosen }: Ledger): boolean {
  return unchosen?.has(value) || attempts.some(({ owner }) => owner === value);
}

function copyOf(value: object): object {
  if (Array.isArray(value)) return [...value];
  return value instanceof Map ? new Map(value) : Object.assign(Object.create(Object.getPrototypeOf(value)), value);
}

/** Puts the rows in a new order, in which a row may be missing. What was typed for each goes with it. */
function reorder(rows: unknown[], order: readonly number[], ledger: Ledger): void {
  const before = rows.splice(0);
  const positions = new Map<unknown, number>(order.map((from, to) => [from, to]));
  for (const from of order) rows.push(before[from]);
  ledger.attempts = ledger.attempts.filter((attempt) => attempt.owner !== rows || positions.has(attempt.at));
  for (const attempt of ledger.attempts) if (attempt.owner === rows) attempt.at = positions.get(attempt.at);
}

function mostRows({ member, shape }: BoundList): number {
  const lengths = member.shape === shape ? member.rules.map(({ schema }) => schema?.maxItems ?? Infinity) : [];
  return Math.min(...(lengths as number[]));
}

/** Edits a bound list, and gives the position of the row that should get the focus; -1 if none is left. */
export function runRowCommand(
  { action, list: path, row }: RowCommand,
  page: object,
  properties: readonly Member[],
  ledger: Ledger,
  limits: Limits,
): number {
  const segments = splitPath(path) ?? [];
  if (segments.length >= limits.maxModelBindingRecursionDepth) throw overLimit(limits, "maxModelBindingRecursionDepth");
  const list = listAt(page, properties, segments, ledger);
  const { rows, shape } = list;
  // No message is shown, unless a kept file has been lost.
  ledger.faults = ledger.faults.filter(({ place }) => (place as Partial<Target> | undefined)?.member?.notes.keepUpload);
  if (action === "add") {
    if (rows.length >= limits.valueCountLimit) throw overLimit(limits, "valueCountLimit");
    if (rows.length < mostRows(list)) rows.push(fallbackOf(shape.element.shape));
    return rows.length - 1;
  }
  if (row >= rows.length) throw forged();
  const order = [...rows.keys()].filter((position) => position !== row);
  const to = Math.max(0, Math.min(row + (action === "move-up" ? -1 : 1), order.length));
  reorder(rows, action === "remove" ? order : order.toSpliced(to, 0, row), ledger);
  return action === "remove" ? Math.min(row, rows.length - 1) : to;
}
