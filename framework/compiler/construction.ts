import * as ts from "typescript/ast";
import { SignatureKind, type Checker, type Symbol } from "typescript/sync";
import { classNameOf } from "./class-names.ts";
import { hasModifier, isHidden } from "./syntax.ts";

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
