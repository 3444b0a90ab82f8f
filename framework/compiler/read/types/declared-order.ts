import * as ts from "typescript/ast";
import type { Checker } from "typescript/sync";
import { isLibrary } from "../../source/files.ts";
import { symbolOf, walk } from "../../source/syntax.ts";

/**
 * Sorts the members of a union as the author wrote them, since the checker sorts them its own way. It reads the
 * declarations around the use, the nearest first, and follows each name in them to its own declaration.
 */
export function inDeclaredOrder<T>(
  checker: Checker,
  items: readonly T[],
  spell: (item: T) => string,
  around: readonly ts.Node[],
): T[] {
  const wanted = new Set(items.map(spell));
  const order: string[] = [];
  const seen = new Set<ts.Node>();
  const note = (text: string): unknown => wanted.delete(text) && order.push(text);
  const read = (declaration: ts.Node): void => {
    if (seen.has(declaration)) return;
    seen.add(declaration);
    walk(declaration, (node) => {
      if (wanted.size === 0) return;
      if (ts.isStringLiteral(node)) note(node.text);
      else if (ts.isNumericLiteral(node)) note(ts.isPrefixUnaryExpression(node.parent) ? `-${node.text}` : node.text);
      else if (ts.isEnumMember(node)) note(String(checker.getConstantValue(node)));
      else if (ts.isIdentifier(node) && ts.isPropertyAssignment(node.parent) && node.parent.name === node)
        note(node.text);
      else if (ts.isIdentifier(node)) {
        const handle = symbolOf(checker, node)?.declarations[0];
        if (handle && !isLibrary(handle.path)) read(handle.resolve()!);
      }
    });
  };
  if (items.length > 1) around.forEach(read);
  const rank = (item: T) => (order.includes(spell(item)) ? order.indexOf(spell(item)) : order.length);
  return items.toSorted((a, b) => rank(a) - rank(b));
}
