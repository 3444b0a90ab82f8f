// Between a tree of fields and a schema: the input that the schema is given, and the output that takes its place.
import { hasChildren, isCollection, isObject, membersOf, putAt, valueAt } from "../../model/shape/children.ts";
import { emptyCollection } from "../../model/shape/fallback.ts";
import type { Declaration } from "../../model/shape/shape.ts";
import type { BoundField } from "../../model/state/bound-field.ts";
import { Unread } from "../../model/state/put-values.ts";

/** An instance of a class that the schema asks for is given as it is. Anything else is given as plain data. */
function isTakenApart({ shape, value }: BoundField): boolean {
  if (!isObject(value) || !hasChildren(shape) || value instanceof Unread) return false;
  return isCollection(shape) || membersOf(shape, value).some(({ modelled }) => modelled && !modelled.isRoot);
}

/** What the schema is given. To ArkType a key that holds undefined is there, so such keys are left out. */
export function inputOf(field: BoundField): unknown {
  const { shape, value, status, variant } = field;
  if (status !== "active") return status === "unchosen" && field.given === null ? null : undefined;
  if (value instanceof Unread) return value.sent;
  if (!variant?.members.some(({ modelled }) => modelled && !modelled.isRoot) && !isTakenApart(field)) return value;
  const input = isCollection(shape) ? emptyCollection(shape) : {};
  // An object that the binder made holds stand-ins and defaults too. Only its nodes know what was sent.
  for (const child of variant ? field.children!.filter(({ isDraft }) => isDraft) : field.fields) {
    const inner = inputOf(child);
    if (inner !== undefined || !child.isMember) putAt(input, child.at, inner);
  }
  return input;
}

/** What stands in the output where a field stands in the input. */
export function outputAt(field: BoundField, root: BoundField, output: unknown): unknown {
  if (field === root) return output;
  const owner = outputAt(field.parent!, root, output);
  return isObject(owner) ? valueAt(owner, field.at) : undefined;
}

/**
 * Gives a field and its children their parts of the output, and the output's types. They keep what was typed, so it
 * comes back until a handler changes their values.
 */
export function takeOutput(field: BoundField, declaration: Declaration, value: unknown): void {
  const {
    children: inputs = [],
    declaration: { modelled },
    value: before,
  } = field;
  field.given = value instanceof Date ? new Date(value) : value;
  if (field.status !== "active") return;
  if (field.outcome === "failed") field.entries = undefined;
  if (field.outcome === "failed" || modelled?.converted) field.outcome = field.outcome === "absent" ? "absent" : "made";
  Object.assign(field, { declaration, value, isOwn: false, isDraft: false, variant: undefined, children: undefined });
  // If the schema has added or dropped rows, nobody can tell which row a text belongs to.
  if (inputs.length === 0 || (Array.isArray(before) && Array.isArray(value) && before.length !== value.length)) return;
  const unpaired = new Map(inputs.map((input) => [input.at, input]));
  const paired = field.fields.map((output) => {
    const input = modelled?.converted ? undefined : unpaired.get(output.at);
    if (!input) return output;
    unpaired.delete(output.at);
    input.member = output.member;
    takeOutput(input, output.declaration, output.value);
    return input;
  });
  const left = field.shape.kind === "list" && !modelled?.converted ? [] : [...unpaired.values()];
  for (const input of left) if (input.status === "active") input.status = "converted";
  field.children = [...paired, ...left];
}
