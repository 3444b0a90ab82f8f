// What EditorFor and DisplayFor both ask about a field.
import { childrenOf, hasChildren } from "../../../model/shape/children.ts";
import type { Member } from "../../../model/shape/shape.ts";
import { invariantText } from "../../../model/values/value-text.ts";
import type { Field } from "../fields/field.ts";
import type { View } from "../view.ts";

/** Whether it is one value, however many members its class has. */
export function isWhole({ shape, member, declaration }: Field, { request }: View): boolean {
  return (
    !hasChildren(shape) || (declaration === member && member.notes.binder !== undefined) || request.hasBinder(shape)
  );
}

export const holdsData = ({ shape, private: isPrivate, notes }: Member): boolean =>
  !isPrivate && shape.kind !== "form" && shape.kind !== "signal" && notes.source !== "services";

/** Whether to go into it would never end: it holds itself, or is a missing object of a type that holds itself. */
export function isEndless(field: Field): boolean {
  for (let around = field.parent; around; around = around.parent)
    if (field.value ? around.value === field.value : around.shape === field.shape) return true;
  return false;
}

/** The rows of a list, or the entries of a dictionary, each with its name. */
export function elementsOf(field: Field, label: string): [name: string, element: Field][] {
  const { shape, value } = field;
  if (shape.kind === "list") {
    const count = Math.max(field.items.length, shape.tuple?.positions.length ?? 0);
    return Array.from({ length: count }, (_, row) => [`${label} ${row + 1}`, field.child(row)!]);
  }
  return childrenOf(shape, value).map(({ at }) => [invariantText(at), field.child(at)!]);
}
