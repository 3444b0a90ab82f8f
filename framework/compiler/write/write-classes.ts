// Tells the server who each class is and which services it asks for.
import * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import { ANONYMOUS_DEFAULT, classNameOf, nameOfDeclaration, type ClassName } from "../source/class-names.ts";
import { isLibrary } from "../source/files.ts";
import { RUNTIME, type ModuleOutput } from "../source/module-output.ts";
import { decorationsOf, fileOf, hasModifier } from "../source/syntax.ts";
import { objectCode } from "./write-shape.ts";

const idOf = ({ project }: ModuleOutput, { module, local }: ClassName): string =>
  JSON.stringify(`${project.relative(module!)}#${local}`);

export function dependencyCode(
  output: ModuleOutput,
  node: ts.ParameterDeclaration | ts.PropertyDeclaration,
  declared?: Type,
): string {
  const { checker } = output.project;
  const type = declared ?? checker.getTypeAtLocation(node);
  const present = checker.getNonNullableType(type);
  const symbol = present.getSymbol();
  const name = classNameOf(symbol);
  const isForeign = isLibrary(fileOf(symbol));
  // A library's class is looked up by name at run time, so a class that is only declared breaks no build.
  const foreign =
    name?.module === undefined
      ? name && output.classCode(name)
      : isForeign && `Reflect.get(${output.namespace(name.module)}, ${JSON.stringify(name.exported)})`;
  return objectCode({
    declared: JSON.stringify(`${node.name.getText()}: ${checker.typeToString(present)}`),
    id: name && !isForeign && idOf(output, name),
    class: foreign && `() => ${foreign}`,
    optional: present.id !== type.id || node.initializer !== undefined,
  });
}

function describe(output: ModuleOutput, declaration: ts.ClassDeclaration): void {
  const name = nameOfDeclaration(declaration);
  const { members } = declaration;
  const parameters = members
    .findLast(ts.isConstructorDeclaration)
    ?.parameters.map((parameter) => dependencyCode(output, parameter));
  const properties = members
    .filter(ts.isPropertyDeclaration)
    .filter((property) =>
      decorationsOf(output.project.checker, property).some((decoration) => decoration.name === "FromServices"),
    )
    .map((property) => [property.name.getText(), dependencyCode(output, property)]);
  const description = objectCode({
    id: idOf(output, name),
    parameters: parameters && `[${parameters.join(", ")}]`,
    properties: properties.length > 0 && objectCode(Object.fromEntries(properties)),
  });
  output.code.appendLeft(declaration.end, `;${RUNTIME}.describeClass(${name.local}, ${description});`);
  if (!hasModifier(declaration, ts.ModifierFlags.Export))
    output.append(`export { ${name.local} as ${name.exported} };`);
  if (!declaration.name) {
    const keyword = declaration.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword)!;
    output.code.appendLeft(keyword.end, ` ${ANONYMOUS_DEFAULT}`);
  }
}

export function writeClasses(output: ModuleOutput): void {
  for (const statement of output.source.statements) {
    if (ts.isClassDeclaration(statement) && !hasModifier(statement, ts.ModifierFlags.Ambient))
      describe(output, statement);
  }
}
