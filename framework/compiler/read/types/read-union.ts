import type { Checker, Type } from "typescript/sync";
import { inDeclaredOrder } from "./declared-order.ts";
import type { DeclaredType } from "./declared-type.ts";
import { discriminatorOf, literalsAt } from "./read-literals.ts";
import { unbindable, type Around } from "./reading.ts";

/** A union of objects. `types` are what its `parts` were read as. */
export function readUnion(
  checker: Checker,
  whole: Type,
  parts: readonly Type[],
  types: readonly DeclaredType[],
  around: Around,
): DeclaredType {
  const variants = types.filter((type) => type.kind === "object");
  const tag = variants.length === parts.length ? discriminatorOf(checker, parts) : undefined;
  if (tag === undefined)
    return unbindable(
      checker,
      whole,
      'Use one type, or objects that differ in one literal member, such as kind: "card"',
    );
  const name = checker.typeToString(checker.getNonNullableType(whole));
  const tagOf = (variant: (typeof variants)[number]) => literalsAt(checker, parts[variants.indexOf(variant)]!, tag)[0]!;
  return { kind: "union", name, tag, variants: inDeclaredOrder(checker, variants, tagOf, around) };
}
