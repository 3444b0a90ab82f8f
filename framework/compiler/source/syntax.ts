// Questions about the source that several parts of the compiler ask.
import * as ts from "typescript/ast";
import { SymbolFlags, type Checker, type Symbol } from "typescript/sync";
import { isFramework } from "./files.ts";

export function walk(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  node.forEachChild((child) => walk(child, visit));
}

export function hasModifier(node: ts.Node, flags: ts.ModifierFlags): boolean {
  return (((node as Partial<ts.ModifiersBase>).modifierFlags ?? 0) & flags) !== 0;
}

export function unaliased(checker: Checker, symbol: Symbol): Symbol {
  return symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function symbolOf(checker: Checker, node: ts.Node): Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(node);
  return symbol && unaliased(checker, symbol);
}

export function fileOf(symbol: Symbol | undefined): string {
  return symbol?.declarations[0]?.path ?? "";
}

export function isFrameworks(symbol: Symbol | undefined, name: string): boolean {
  return symbol?.name === name && isFramework(fileOf(symbol));
}

/** The name under which pagebind exports what an expression refers to, however it was imported. */
export function frameworkName(checker: Checker, node: ts.Node): string | undefined {
  const symbol = symbolOf(checker, ts.isPropertyAccessExpression(node) ? node.name : node);
  return isFramework(fileOf(symbol)) ? symbol!.name : undefined;
}

export interface Decoration {
  readonly name: string;
  readonly args: readonly ts.Node[];
}

/** pagebind's decorators on a declaration. */
export function decorationsOf(checker: Checker, node: ts.Node | undefined): Decoration[] {
  const modifiers: readonly ts.Node[] = (node as Partial<ts.ModifiersBase> | undefined)?.modifiers ?? [];
  return modifiers.filter(ts.isDecorator).map(({ expression }) => {
    const [callee, args] = ts.isCallExpression(expression)
      ? [expression.expression, expression.arguments]
      : [expression, []];
    return { name: frameworkName(checker, callee) ?? "", args };
  });
}

/** An expression without the parentheses, casts and "!" around it. */
export function bare(node: ts.Node): ts.Node {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node);
  return isWrapper ? bare(node.expression) : node;
}

export function literalText(node: ts.Node | undefined): string | undefined {
  const inner = node && bare(node);
  return inner && (ts.isStringLiteral(inner) || ts.isNoSubstitutionTemplateLiteral(inner)) ? inner.text : undefined;
}

/** The names in `@Bind({ include: ["A", "B"] })`. */
export function includedBy(decorations: readonly Decoration[]): string[] | undefined {
  const options = decorations.find(({ name }) => name === "Bind")?.args[0];
  const properties =
    options && ts.isObjectLiteralExpression(options) ? options.properties.filter(ts.isPropertyAssignment) : [];
  const list = properties.find(({ name }) => name.getText() === "include")?.initializer;
  const names = list && ts.isArrayLiteralExpression(list) ? list.elements.map(literalText) : undefined;
  return names?.every((name) => name !== undefined) ? names : undefined;
}

export function isHidden(node: ts.Node): boolean {
  return hasModifier(node, ts.ModifierFlags.Private | ts.ModifierFlags.Protected);
}
