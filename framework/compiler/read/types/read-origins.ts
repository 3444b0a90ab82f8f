// Which classes a type such as Pick or Omit was made from. A member's declaration would name only the base that has it.
import * as ts from "typescript/ast";
import { SymbolFlags, type Checker, type Symbol, type Type } from "typescript/sync";
import { classNameOf } from "../../source/class-names.ts";
import { isLibrary } from "../../source/files.ts";
import { decorationsOf, fileOf } from "../../source/syntax.ts";
import type { DeclaredOrigin } from "./declared-type.ts";

/** The classes that a type is written in terms of, and for each whether a Pick names what is taken from it. */
function classesBehind(checker: Checker, whole: Type): Map<Type, boolean> {
  const found = new Map<Type, boolean>();
  const seen = new Set<Symbol>();

  const visitNode = (node: ts.Node, isPicked: boolean): void => {
    if (ts.isTypeLiteralNode(node) || ts.isTypeElement(node)) return;
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : (node as Partial<ts.ExpressionWithTypeArguments>).expression;
    if (name) visit(checker.getTypeAtLocation(node), isPicked);
    node.forEachChild((child) => visitNode(child, isPicked || name?.getText() === "Pick"));
  };
  const visit = (type: Type, isPicked: boolean): void => {
    const [own, alias] = [type.getSymbol(), type.getAliasSymbol()];
    if (own && own.flags & SymbolFlags.Class) return void found.set(type, isPicked || found.get(type) === true);
    if (type.isIntersectionType()) for (const part of type.getTypes()) visit(part, isPicked);
    for (const argument of type.getAliasTypeArguments()) visit(argument, isPicked || alias?.name === "Pick");
    const named = alias ?? (own && own.flags & SymbolFlags.Interface ? own : undefined);
    if (!named || seen.has(named) || isLibrary(fileOf(named))) return;
    seen.add(named);
    for (const declaration of named.declarations)
      declaration.resolve()?.forEachChild((node) => visitNode(node, isPicked));
  };
  visit(whole, false);
  return found;
}

function isDecorated(checker: Checker, symbol: Symbol | undefined): boolean {
  if (!symbol || isLibrary(fileOf(symbol))) return false;
  if (decorationsOf(checker, symbol.valueDeclaration?.resolve()).length > 0) return true;
  return isDecorated(checker, checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes()?.[0]?.getSymbol());
}

const declarationOf = (property: Symbol | undefined): ts.Node | undefined => {
  const handle = property?.declarations[0];
  return handle && !isLibrary(handle.path) ? handle.resolve() : undefined;
};

/** Only the classes with decorators of their own. */
export function originsOf(checker: Checker, type: Type, properties: readonly Symbol[]): DeclaredOrigin[] {
  const taken = properties.filter((property) => {
    const node = declarationOf(property);
    return node && (ts.isParameterDeclaration(node) || ts.isClassDeclaration(node.parent));
  });
  if (taken.length === 0) return [];
  return [...classesBehind(checker, type)].flatMap(([origin, isPicked]) => {
    const from = isDecorated(checker, origin.getSymbol()) ? classNameOf(origin.getSymbol()) : undefined;
    const isItsOwn = (property: Symbol) =>
      declarationOf(checker.getPropertyOfType(origin, property.name)) === declarationOf(property);
    const kept = from ? taken.filter(isItsOwn).map(({ name }) => name) : [];
    if (!from || kept.length === 0) return [];
    const all = checker.getPropertiesOfType(origin).map(({ name }) => name);
    const lacking = all.filter((name) => !properties.some((property) => property.name === name));
    return [{ from, kept, lacking: lacking.filter((name) => !/^(__[#@]|#)/.test(name)), isPicked }];
  });
}
