// A brand tells types apart for TypeScript, and is nothing at run time.
import { SymbolFlags, TypeFlags, type Checker, type Symbol, type Type } from "typescript/sync";
import { isLibrary } from "../../source/files.ts";
import { fileOf } from "../../source/syntax.ts";

/** Zod, Valibot and Effect use a symbol, and ArkType a name that begins with a space. */
const BRAND_NAME = /^(__@| |_+(brand|flavou?r|nominal|opaque)|__(tag|type__)$)/i;
const NO_DATA = TypeFlags.Unit | TypeFlags.Never | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.ESSymbolLike;

export const hasBrandName = ({ name }: Symbol): boolean => BRAND_NAME.test(name);

/** An array, a Date, a Decimal and the like, which have no members that a request could set. */
function isBuiltIn(checker: Checker, type: Type): boolean {
  const symbol = type.getSymbol();
  const isNamed = symbol !== undefined && !symbol.name.startsWith("__") && isLibrary(fileOf(symbol));
  const hasMethods = () => checker.getPropertiesOfType(type).some(({ flags }) => flags & SymbolFlags.Method);
  return checker.isTupleType(type) || (isNamed && hasMethods());
}

/** The one part of an intersection that is left without its brands, or else the type itself. */
export function unbranded(checker: Checker, type: Type): Type {
  if (!type.isIntersectionType()) return type;
  const parts = type.getTypes();
  const primitives = parts.filter(({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
  if (primitives.length > 0) return primitives.length === 1 ? primitives[0]! : type;

  const isOnBuiltIn = parts.some((part) => isBuiltIn(checker, part));
  const holdsNoData = (property: Symbol) =>
    (checker.getNonNullableType(checker.getTypeOfSymbol(property)).flags & NO_DATA) !== 0;
  const isBrand = (part: Type) =>
    checker.getIndexInfosOfType(part).length === 0 &&
    checker.getPropertiesOfType(part).every((one) => hasBrandName(one) || (isOnBuiltIn && holdsNoData(one)));
  const rest = parts.filter((part) => !isBrand(part));
  return rest.length === 1 ? rest[0]! : type;
}

/** Whether it adds members of its own to a type that a request can only give whole. */
export function extendsBuiltIn(checker: Checker, type: Type): boolean {
  return type.isIntersectionType() && type.getTypes().some((part) => isBuiltIn(checker, part));
}

/** A brand that a mapped type has merged into its object. */
export const isBrandMember = (property: Symbol): boolean => /^(__@| |__brand$)/.test(property.name);
