import { ElementFlags, type Checker, type TupleTypeReference, type Type } from "typescript/sync";
import type { DeclaredList, DeclaredValue } from "./declared-type.ts";

/** Undefined if it is empty or goes on after its rest element, since a form could not say where that ends. */
export function readTuple(
  checker: Checker,
  tuple: TupleTypeReference,
  read: (element: Type) => DeclaredValue,
): DeclaredList | undefined {
  const { elementFlags, fixedLength } = tuple.getTarget();
  if (elementFlags.length === 0 || elementFlags.length > fixedLength + 1) return undefined;
  const types = checker.getTypeArguments(tuple).slice(0, elementFlags.length);
  const elements = types.map(read);
  const hasRest = types.length > fixedLength;
  // [T, ...T[]] is a list like any other, but for its length.
  const isUniform = hasRest && types.every(({ id }) => id === types[0]!.id);
  return {
    kind: "list",
    set: false,
    element: elements.at(-1)!,
    tuple: {
      positions: isUniform ? [] : elements.slice(0, fixedLength),
      fewest: elementFlags.filter((flags) => flags & ElementFlags.Required).length,
      hasRest,
    },
  };
}
