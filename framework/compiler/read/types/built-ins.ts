// Types made from one that binds whole, such as Readonly<Date> or a class that extends Map. None of them is an object.
import * as ts from "typescript/ast";
import { SymbolFlags, type Checker, type Type } from "typescript/sync";
import { isFramework, isLibrary, isStandardLibrary } from "../../source/files.ts";
import { fileOf } from "../../source/syntax.ts";
import { hasBrandName } from "./brands.ts";
import { scalarNameOf } from "./scalar-types.ts";

/** Each such type has one of these methods, whose declaration names it. */
const TELLTALES = ["getTime", "toFixed", "equals", "stream", "forEach", "toJSON"];

export function isCollection(type: Type): boolean {
  const symbol = type.getSymbol();
  return isStandardLibrary(fileOf(symbol)) && /^(Readonly)?(Array|Set|Map)$/.test(symbol!.name);
}

/** A type such as Record<"EUR" | "USD", T>, or a Partial of one, whose keys are data though they are known. */
export function isRecord(type: Type): boolean {
  const handle = type.getSymbol()?.declarations[0];
  const alias = handle && isStandardLibrary(handle.path) ? handle.resolve()?.parent : undefined;
  if (!alias || !ts.isTypeAliasDeclaration(alias)) return false;
  return alias.name.text === "Record" || type.getAliasTypeArguments().slice(0, 1).some(isRecord);
}

function bindsWhole(checker: Checker, type: Type): boolean {
  const symbol = type.getSymbol();
  if (isFramework(fileOf(symbol))) return symbol!.name === "FormFile";
  return isCollection(type) || scalarNameOf(checker, type) !== undefined;
}

/** The scalar, file or collection whose methods it has. */
export function builtInBehind(checker: Checker, type: Type): Type | undefined {
  for (const property of checker.getPropertiesOfType(type).filter(({ name }) => TELLTALES.includes(name))) {
    const [handle] = property.declarations;
    const owner = handle && isLibrary(handle.path) ? handle.resolve()?.parent : undefined;
    const builtIn = owner && checker.getTypeAtLocation(owner);
    if (builtIn && bindsWhole(checker, builtIn)) return builtIn;
  }
  return undefined;
}

export function addsNothing(checker: Checker, type: Type, builtIn: Type): boolean {
  return checker
    .getPropertiesOfType(type)
    .every((one) => hasBrandName(one) || checker.getPropertyOfType(builtIn, one.name));
}

/** Whether a value of the built-in type is all that the other asks for at run time. */
export function standsFor(checker: Checker, type: Type, builtIn: Type): boolean {
  const isClass = ((type.getSymbol()?.flags ?? 0) & SymbolFlags.Class) !== 0;
  return !isClass && addsNothing(checker, type, builtIn);
}
