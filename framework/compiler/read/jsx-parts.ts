// JSX syntax, read into the few things that matter to the writer.
import { decodeHTMLStrict } from "entities/decode";
import * as ts from "typescript/ast";
import { bare, literalText } from "../source/syntax.ts";

export type JsxNode = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

export function isJsx(node: ts.Node): node is JsxNode {
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

export interface Attribute {
  readonly node: ts.JsxAttribute;
  readonly name: string;
  /** Undefined for a bare attribute. */
  readonly value: ts.Node | undefined;
  /** Its value, if that is known now. */
  readonly constant: string | number | boolean | undefined;
}

export interface Tag {
  readonly node: ts.Node;
  /** Empty for a fragment. */
  readonly name: string;
  readonly isComponent: boolean;
  readonly attributes: readonly (Attribute | ts.JsxSpreadAttribute)[];
  /** Text is decoded, and its white space treated as JSX does. */
  readonly children: readonly (string | ts.Node)[];
}

function constantOf(value: ts.Node | undefined): Attribute["constant"] {
  if (!value) return true;
  if (ts.isJsxAttribute(value.parent) && ts.isStringLiteral(value))
    return decodeHTMLStrict(value.getText().slice(1, -1));
  const inner = bare(value);
  if (inner.kind === ts.SyntaxKind.TrueKeyword || inner.kind === ts.SyntaxKind.FalseKeyword)
    return inner.kind === ts.SyntaxKind.TrueKeyword;
  return ts.isNumericLiteral(inner) ? Number(inner.text) : literalText(inner);
}

function attributeOf(node: ts.JsxAttribute): Attribute {
  const { initializer } = node;
  const value = initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
  return { node, name: node.name.getText(), value, constant: constantOf(value) };
}

function textOf(node: ts.Node): string {
  const lines = node
    .getSourceFile()
    .text.slice(node.pos, node.end)
    .split(/[ \t]*\r?\n[ \t]*/);
  return decodeHTMLStrict(lines.filter(Boolean).join(" "));
}

function childOf(node: ts.Node): (string | ts.Node)[] {
  if (ts.isJsxText(node)) return textOf(node) ? [textOf(node)] : [];
  const expression = ts.isJsxExpression(node) ? node.expression : node;
  return expression ? [literalText(expression) ?? expression] : [];
}

export function tagOf(node: JsxNode): Tag {
  const children = ts.isJsxSelfClosingElement(node) ? [] : node.children.flatMap(childOf);
  if (ts.isJsxFragment(node)) return { node, name: "", isComponent: false, attributes: [], children };
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  const name = opening.tagName.getText();
  const attributes = opening.attributes.properties.map((property) =>
    ts.isJsxAttribute(property) ? attributeOf(property) : property,
  );
  return { node, name, isComponent: !/^[a-z][^.]*$/.test(name) && !name.includes("-"), attributes, children };
}

export function isNamed(attribute: Attribute | ts.JsxSpreadAttribute): attribute is Attribute {
  return "constant" in attribute;
}
