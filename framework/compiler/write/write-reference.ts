import * as ts from "typescript/ast";
import type { NameCheck } from "../check/check-names.ts";
import { RUNTIME, type ModuleOutput, type Piece } from "../source/module-output.ts";
import { bare, literalText } from "../source/syntax.ts";

/** Compiles the value of asp-for, or of another attribute that names a field, to a root and a path. */
export function referencePieces(
  output: ModuleOutput,
  names: NameCheck,
  attribute: ts.JsxAttribute,
  value: ts.Node,
): Piece[] {
  const expression = bare(value);
  if (ts.isConditionalExpression(expression)) {
    const [whenTrue, whenFalse] = [expression.whenTrue, expression.whenFalse].map((branch) =>
      referencePieces(output, names, attribute, branch),
    );
    return ["(", expression.condition, " ? ", ...whenTrue!, " : ", ...whenFalse!, ")"];
  }
  const path: (string | null)[] = [];
  const keys: ts.Node[] = [];
  let root = expression;
  for (; ts.isPropertyAccessExpression(root) || ts.isElementAccessExpression(root); root = bare(root.expression)) {
    if (ts.isPropertyAccessExpression(root)) names.member(root, attribute);
    const name = ts.isPropertyAccessExpression(root) ? root.name.text : literalText(root.argumentExpression);
    if (name === undefined) keys.unshift((root as ts.ElementAccessExpression).argumentExpression);
    path.unshift(name ?? null);
  }
  const at = `${output.placeOf(attribute)}  ${attribute.getText()}`;
  const site = output.constant(`{ at: ${JSON.stringify(at)}, path: ${output.constant(JSON.stringify(path))} }`);
  const start = `new ${RUNTIME}.Reference(${site}, `;

  const isText =
    literalText(root) !== undefined ||
    ts.isTemplateExpression(root) ||
    (ts.isBinaryExpression(root) && root.operatorToken.kind === ts.SyntaxKind.PlusToken);
  const isConstant = path.length === 0 && ts.isIdentifier(root) && isConstantPath(output, root);
  if (path.length === 0 && (isText || isConstant)) {
    names.path(root, attribute);
    return [start, ts.isJsxAttribute(root.parent) ? JSON.stringify(literalText(root)) : root, ", undefined, true)"];
  }
  if (path.length === 0 && ts.isIdentifier(root)) names.variable(root, attribute);
  const keyPieces = keys.length > 0 ? [", [", ...keys.flatMap((key) => [key, ","]), "]"] : [];
  return [start, root, ...keyPieces, ")"];
}

/** A variable that was set to a string or a template holds a path, not a field's value. */
function isConstantPath({ project: { checker } }: ModuleOutput, node: ts.Identifier): boolean {
  const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration?.resolve();
  const initializer = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return (
    initializer !== undefined && (literalText(initializer) !== undefined || ts.isTemplateExpression(bare(initializer)))
  );
}
