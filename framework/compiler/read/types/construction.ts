// What it takes to make an object of a type.
import * as ts from "typescript/ast";
import { SignatureKind, SymbolFlags, type Checker, type Symbol } from "typescript/sync";
import { classNameOf, type ClassName } from "../../source/class-names.ts";
import { isLibrary } from "../../source/files.ts";
import { hasModifier, isHidden } from "../../source/syntax.ts";
import type { DeclaredMember } from "./declared-type.ts";

/** Why the binder could not construct a class, and the remedy. */
export function obstacleOf(checker: Checker, symbol: Symbol): string | undefined {
  const declaration = symbol.valueDeclaration?.resolve();
  if (!declaration || !classNameOf(symbol)) return "Declare the class at the top level of its file";
  if (hasModifier(declaration, ts.ModifierFlags.Abstract))
    return "It is abstract. Use a union of its subclasses, told apart by a literal member";
  const made = checker
    .getSignaturesOfType(checker.getTypeOfSymbol(symbol), SignatureKind.Construct)[0]
    ?.declaration?.resolve();
  const parameters: readonly ts.ParameterDeclaration[] =
    made && ts.isConstructorDeclaration(made) ? made.parameters : [];
  const isNeeded = (parameter: ts.ParameterDeclaration) =>
    !parameter.questionToken &&
    !parameter.initializer &&
    !(hasModifier(parameter, ts.ModifierFlags.Public | ts.ModifierFlags.Readonly) && !isHidden(parameter));
  return parameters.some(isNeeded) || (made && isHidden(made))
    ? `Its constructor needs arguments or is private. Give it a static tryParse(text), or a binder of its own`
    : undefined;
}

export function omissibilityOf({ flags }: Symbol, node: ts.Node | undefined): DeclaredMember["omissible"] {
  if (!(flags & SymbolFlags.Optional)) return undefined;
  const { postfixToken, questionToken } = (node ?? {}) as { postfixToken?: ts.Node; questionToken?: ts.Node };
  return (postfixToken ?? questionToken)?.kind === ts.SyntaxKind.QuestionToken ? "declared" : "mapped";
}

/** For a property of a type such as Pick: the class that has its initialiser, or its code. Partial takes neither. */
export function borrowedBy(checker: Checker, property: Symbol): { name: string; from: ClassName } | undefined {
  const handle = property.declarations[0];
  const node = handle && !isLibrary(handle.path) ? handle.resolve() : undefined;
  if (!node || !ts.isClassDeclaration(node.parent) || omissibilityOf(property, node) === "mapped") return undefined;
  const owner = checker.getTypeAtLocation(node.parent).getSymbol()!;
  const isBorrowed = ts.isPropertyDeclaration(node)
    ? node.initializer && !obstacleOf(checker, owner)
    : !hasModifier(node, ts.ModifierFlags.Abstract);
  const from = isBorrowed && !property.name.startsWith("__@") ? classNameOf(owner) : undefined;
  return from && { name: property.name, from };
}
