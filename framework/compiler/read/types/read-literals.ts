// Enums, unions of literals, and the literal member that tells the variants of a union apart.
import type { Node } from "typescript/ast";
import { TypeFlags, type Checker, type LiteralType, type Type } from "typescript/sync";
import { inDeclaredOrder } from "./declared-order.ts";
import type { DeclaredType } from "./declared-type.ts";

export const LITERAL = TypeFlags.StringLiteral | TypeFlags.NumberLiteral | TypeFlags.BooleanLiteral;

export function readChoice(checker: Checker, literals: readonly LiteralType[], around: readonly Node[]): DeclaredType {
  if (literals.length === 2 && literals.every(({ flags }) => flags & TypeFlags.BooleanLiteral))
    return { kind: "scalar", name: "boolean" };
  const members = literals.map((literal) => (literal.flags & TypeFlags.EnumLiteral ? literal.getSymbol() : undefined));
  const choices = literals.map(({ value }, i) => ({
    value,
    name: members[i]?.name ?? String(value),
    position: members[i]?.declarations[0]?.index ?? -1,
  }));
  const ordered = members.every(Boolean)
    ? choices.sort((a, b) => a.position - b.position)
    : inDeclaredOrder(checker, choices, ({ value }) => String(value), around);
  return { kind: "choice", choices: ordered.map(({ name, value }) => ({ name, value })) };
}

/** A union of scalars. In an open one, such as `"a" | (string & {})`, the wider type is all that counts. */
export function eitherOf(types: readonly DeclaredType[]): DeclaredType {
  const has = (name: string) => types.some((type) => type.kind === "scalar" && type.name === name);
  const isCovered = (value: unknown) =>
    typeof value === "string" ? has("string") : typeof value === "number" && has("double");
  const needed = types.filter((type, i) => {
    if (type.kind === "choice") return !type.choices.every(({ value }) => isCovered(value));
    if (type.kind === "template") return !has("string");
    return (
      type.kind !== "scalar" || types.findIndex((other) => other.kind === "scalar" && other.name === type.name) === i
    );
  });
  return needed.length === 1 ? needed[0]! : { kind: "either", alternatives: needed };
}

/** The values that a member may have, or none if they are not all literals. */
export function literalsAt(checker: Checker, variant: Type, name: string): string[] {
  const type = checker.getTypeOfPropertyOfType(variant, name);
  const parts = type?.isUnionType() ? type.getTypes() : type ? [type] : [];
  return parts.every(({ flags }) => flags & LITERAL) ? parts.map((part) => String((part as LiteralType).value)) : [];
}

/** The first member whose literals no two variants share. */
export function discriminatorOf(checker: Checker, variants: readonly Type[]): string | undefined {
  const names = variants[0] ? checker.getPropertiesOfType(variants[0]).map(({ name }) => name) : [];
  return names.find((name) => {
    const tags = variants.map((variant) => literalsAt(checker, variant, name));
    return tags.every(({ length }) => length > 0) && new Set(tags.flat()).size === tags.flat().length;
  });
}
