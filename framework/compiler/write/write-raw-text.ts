// Tells the author's own text in a <script> or a <style> from the values that are put into it.
import * as ts from "typescript/ast";
import { RUNTIME, type ModuleOutput, type Piece } from "../source/module-output.ts";
import { bare, literalText, symbolOf } from "../source/syntax.ts";

type Write = (node: ts.Node) => Piece[];

export const authored = (text: string): string => `new ${RUNTIME}.Authored(${JSON.stringify(text)})`;

function isOperation(node: ts.Node, operator: ts.SyntaxKind): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
}

/** Whether it is surely a string, so that a "+" beside it joins and does not add. */
function isText(given: ts.Node): boolean {
  const node = bare(given);
  if (isOperation(node, ts.SyntaxKind.PlusToken)) return isText(node.left) || isText(node.right);
  return literalText(node) !== undefined || ts.isTemplateExpression(node);
}

/** A constant that is set to a literal, or a file imported with "?raw". */
function namesOwnText({ project }: ModuleOutput, node: ts.Node): boolean {
  if (!ts.isIdentifier(node)) return false;
  const imported = project.checker.getSymbolAtLocation(node)?.declarations[0]?.resolve();
  if (imported && ts.isImportClause(imported) && /\?raw["'];?$/.test(imported.parent.getText())) return true;
  const declaration = symbolOf(project.checker, node)?.valueDeclaration?.resolve();
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  return (declaration.parent.flags & ts.NodeFlags.Const) !== 0 && literalText(declaration.initializer) !== undefined;
}

/** A value inside a string becomes text as JavaScript would make it. */
const interpolated: Write = (node) => textPieces(node, (value) => ["`${", value, "}`"]);

function textPieces(given: ts.Node, writeValue: Write): Piece[] {
  const node = bare(given);
  const literal = literalText(node);
  if (literal !== undefined) return [authored(literal)];
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [
      ", ",
      ...interpolated(span.expression),
      `, ${authored(span.literal.text)}`,
    ]);
    return [`[${authored(node.head.text)}`, ...spans, "]"];
  }
  if (ts.isConditionalExpression(node)) {
    const [whenTrue, whenFalse] = [textPieces(node.whenTrue, writeValue), textPieces(node.whenFalse, writeValue)];
    return ["((", node.condition, ") ? ", ...whenTrue, " : ", ...whenFalse, ")"];
  }
  if (isOperation(node, ts.SyntaxKind.PlusToken) && isText(node))
    return ["[", ...interpolated(node.left), ", ", ...interpolated(node.right), "]"];
  if (isOperation(node, ts.SyntaxKind.AmpersandAmpersandToken) && isText(node.right))
    return ["((", node.left, ") && ", ...textPieces(node.right, writeValue), ")"];
  return listPieces(node) ?? writeValue(node);
}

/** The object and the only argument of a call of this method. */
function methodCall(node: ts.Node, name: string): { object: ts.Node; argument: ts.Node } | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const isWanted =
    node.expression.name.text === name && node.arguments.length === 1 && !node.expression.questionDotToken;
  return isWanted ? { object: node.expression.expression, argument: node.arguments[0]! } : undefined;
}

/** `items.map((item) => text)`, with or without `.join("text")`. */
function listPieces(node: ts.Node): Piece[] | undefined {
  const join = methodCall(node, "join");
  const separator = join ? literalText(join.argument) : "";
  const map = methodCall(join?.object ?? node, "map");
  if (separator === undefined || !map || !ts.isArrowFunction(map.argument) || !isText(map.argument.body))
    return undefined;
  const parameters = map.argument.parameters.flatMap((parameter) => [parameter, ", "]);
  const joined = `).flatMap((item, i) => (i > 0 ? [${authored(separator)}, item] : [item]))`;
  return ["(", map.object, ").map((", ...parameters, ") => ", ...interpolated(map.argument.body), joined];
}

/** Compiles one `{child}` of such an element. */
export function rawTextPieces(output: ModuleOutput, child: ts.Node): Piece[] {
  return textPieces(child, (value) =>
    namesOwnText(output, value) ? [`new ${RUNTIME}.Authored(`, value, ")"] : ["(", value, ")"],
  );
}
