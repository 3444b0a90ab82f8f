// Tells the author's own text in a <script>, a <style> or an attribute of code from the values that are put into it.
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
const asText: Write = (value) => ["`${", value, "}`"];

/** Writes what stands inside a text, which may be more text. */
function interpolating(writeValue: Write): Write {
  const write: Write = (node) => textPieces(node, writeValue, write);
  return write;
}

/** `writeValue` is for an expression that is no text at all, and `interpolated` for what stands inside one that is. */
function textPieces(given: ts.Node, writeValue: Write, interpolated: Write): Piece[] {
  const branch: Write = (inner) => textPieces(inner, writeValue, interpolated);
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
    const [whenTrue, whenFalse] = [branch(node.whenTrue), branch(node.whenFalse)];
    return ["((", node.condition, ") ? ", ...whenTrue, " : ", ...whenFalse, ")"];
  }
  if (isOperation(node, ts.SyntaxKind.PlusToken) && isText(node))
    return ["[", ...interpolated(node.left), ", ", ...interpolated(node.right), "]"];
  if (isOperation(node, ts.SyntaxKind.AmpersandAmpersandToken) && isText(node.right))
    return ["((", node.left, ") && ", ...branch(node.right), ")"];
  return listPieces(node, interpolated) ?? writeValue(node);
}

/** The object and the only argument of a call of this method. */
function methodCall(node: ts.Node, name: string): { object: ts.Node; argument: ts.Node } | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const isWanted =
    node.expression.name.text === name && node.arguments.length === 1 && !node.expression.questionDotToken;
  return isWanted ? { object: node.expression.expression, argument: node.arguments[0]! } : undefined;
}

/** `items.map((item) => text)`, with or without `.join("text")`. */
function listPieces(node: ts.Node, interpolated: Write): Piece[] | undefined {
  const join = methodCall(node, "join");
  const separator = join ? literalText(join.argument) : "";
  const map = methodCall(join?.object ?? node, "map");
  if (separator === undefined || !map || !ts.isArrowFunction(map.argument) || !isText(map.argument.body))
    return undefined;
  const parameters = map.argument.parameters.flatMap((parameter) => [parameter, ", "]);
  const joined = `).flatMap((item, i) => (i > 0 ? [${authored(separator)}, item] : [item]))`;
  return ["(", map.object, ").map((", ...parameters, ") => ", ...interpolated(map.argument.body), joined];
}

/** Marks a constant as the author's, and writes any other value with `write`. */
function unlessOwnText(output: ModuleOutput, write: Write): Write {
  return (value) => (namesOwnText(output, value) ? [`new ${RUNTIME}.Authored(`, value, ")"] : write(value));
}

const asItIs: Write = (value) => ["(", value, ")"];

/** Compiles one `{child}` of such an element. */
export function rawTextPieces(output: ModuleOutput, child: ts.Node): Piece[] {
  return textPieces(child, unlessOwnText(output, asItIs), interpolating(asText));
}

/** A custom element's "once" or "online" holds no code. */
export const holdsCode = (attribute: string): boolean => /^(style|on(?!line$)[a-z]{3,})$/i.test(attribute);

const CHOICES = new Set([
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.QuestionQuestionToken,
]);

/** Compiles the value of such an attribute. Undefined unless it puts values into text. */
export function attributeCodePieces(output: ModuleOutput, name: string, given: ts.Node): Piece[] | undefined {
  const node = bare(given);
  const choice = (first: ts.Node, between: string, second: ts.Node): Piece[] | undefined => {
    const [left, right] = [first, second].map((side) => attributeCodePieces(output, name, side));
    return (left ?? right) && [...(left ?? asItIs(first)), between, ...(right ?? asItIs(second))];
  };
  if (ts.isConditionalExpression(node)) {
    const branches = choice(node.whenTrue, " : ", node.whenFalse);
    return branches && ["((", node.condition, ") ? ", ...branches, ")"];
  }
  if (ts.isBinaryExpression(node) && CHOICES.has(node.operatorToken.kind)) {
    const sides = choice(node.left, node.operatorToken.getText(), node.right);
    return sides && ["(", ...sides, ")"];
  }
  const isJoined = methodCall(node, "join") && listPieces(node, asItIs);
  if (literalText(node) !== undefined || !(isText(node) || isJoined)) return undefined;
  const pieces = interpolating(unlessOwnText(output, asText))(node);
  return [`${RUNTIME}.attributeCode(${JSON.stringify(name.toLowerCase())}, `, ...pieces, ")"];
}
