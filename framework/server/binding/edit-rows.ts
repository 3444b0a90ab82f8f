// Carries out a row button. Its path is followed as the binder would, and so reaches nothing that a form could not set.
import type { RowCommand } from "../../model/markup/command.ts";
import { overLimit, Refusal, type Limits } from "../../model/request/limits.ts";
import { hasChildren, isCollection, isObject, membersOf } from "../../model/shape/children.ts";
import { fallbackOf } from "../../model/shape/fallback.ts";
import { splitPath, unescapeKey } from "../../model/shape/field-path.ts";
import { elementAt, type ListShape, type Member } from "../../model/shape/shape.ts";
import type { BoundField } from "../../model/state/bound-field.ts";
import { putAgain, putElements, putValue, Unread } from "../../model/state/put-values.ts";
import { invariantText } from "../../model/values/value-text.ts";

const noSuchList = (): Refusal =>
  new Refusal(400, "The row button names no list that this page binds. Reload the page.");

/** The member that a path begins with. One that is named "" fits every path. */
function memberAt(members: readonly Member[], path: readonly string[]): Member {
  const fitting = members.filter((candidate) => candidate.path.every((name, i) => name === path[i]?.toLowerCase()));
  const member = fitting.find(({ key }) => key !== "") ?? fitting[0];
  if (!member?.isFromForm || member.notes.binder) throw noSuchList();
  return member;
}

/** A button in an optional object that is not there yet brings that object into being. */
function filled(field: BoundField): BoundField {
  if (!hasChildren(field.shape)) throw noSuchList();
  field.attach();
  if (isObject(field.value) && !(field.value instanceof Unread)) return field;
  // An optional union gets an object that only the view sees, since a button does not choose a variant.
  if (field.shape.kind === "union" && field.declaration.optional)
    Object.assign(field, { value: {}, status: "unchosen" });
  else field.value = fallbackOf(field.shape);
  field.isOwn = true;
  if (field.status === "active") putValue(field);
  return field;
}

function fieldAt(field: BoundField, path: readonly string[]): BoundField {
  const { shape, value } = filled(field);
  if (path.length === 0) return field;
  if (isCollection(shape)) {
    const element = field.fields.find(({ at }) => invariantText(at) === unescapeKey(path[0]!));
    if (!element) throw noSuchList();
    return fieldAt(element, path.slice(1));
  }
  const chosen = membersOf(shape, value);
  const others = shape.kind === "union" ? shape.variants.flatMap(({ members }) => members) : [];
  const member = memberAt([...chosen, ...others], path);
  if (!field.member.admits(member)) throw noSuchList();
  const child = field.fieldOf(member);
  if (chosen.length > 0 && !chosen.includes(member)) child.status = "unchosen";
  return fieldAt(child, path.slice(member.path.length));
}

function mostRows({ member, isMember }: BoundField, { tuple }: ListShape): number {
  const lengths = isMember ? member.rules.map(({ schema }) => schema?.maxItems ?? Infinity) : [];
  return Math.min(...(lengths as number[]), tuple?.hasRest === false ? tuple.positions.length : Infinity);
}

/** Adds, removes or moves a node among the rows, and gives the position that should get the focus: -1 if none is left. */
function edit(list: BoundField, shape: ListShape, rows: BoundField[], { action, row }: RowCommand): number {
  if (action === "add") {
    const declaration = elementAt(shape, rows.length);
    if (rows.length < mostRows(list, shape))
      rows.push(list.newElement(0, 0, declaration, fallbackOf(declaration.shape)));
    return rows.length - 1;
  }
  // The first positions of a tuple each have a type of their own.
  const fixed = shape.tuple?.positions.length ?? 0;
  if (row >= rows.length || row < (action === "remove" && row === rows.length - 1 ? 0 : fixed)) throw noSuchList();
  const [taken] = rows.splice(row, 1);
  if (action === "remove") return Math.min(row, rows.length - 1);
  const to = action === "move-up" ? Math.max(row - 1, fixed) : Math.min(row + 1, rows.length);
  rows.splice(to, 0, taken!);
  return to;
}

/** Edits a bound list. What was typed for a row is on the row's node, and so goes with it. */
export function editRows(fields: readonly BoundField[], command: RowCommand, limits: Limits): RowCommand {
  const path = splitPath(command.list) ?? [];
  if (path.length >= limits.maxModelBindingRecursionDepth) throw overLimit(limits, "maxModelBindingRecursionDepth");
  const properties = fields.filter(({ member }) => member.parent);
  const property = memberAt(
    properties.map(({ member }) => member),
    path,
  );
  const list = fieldAt(
    properties.find(({ member }) => member === property)!,
    path.slice(property.path.length),
  );
  const { shape } = list;
  if (shape.kind !== "list" || shape.set) throw noSuchList();
  const rows = [...list.fields];
  if (command.action === "add" && rows.length >= limits.valueCountLimit) throw overLimit(limits, "valueCountLimit");
  const row = edit(list, shape, rows, command);
  rows.forEach((one, at) => void (one.at = one.naming = at));
  list.children = rows;
  putElements(list);
  if (list.status === "active") putAgain(list);
  return { ...command, row };
}
