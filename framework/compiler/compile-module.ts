import { existsSync } from "node:fs";
import * as ts from "typescript/ast";
import { BindableCheck } from "./check/check-bindable.ts";
import { checkCopiedEngines } from "./check/copied-engines.ts";
import { NameCheck } from "./check/check-names.ts";
import { checkRules } from "./check/check-rules.ts";
import { isJsx } from "./read/jsx-parts.ts";
import { isLayout, type PageList } from "./read/page-list.ts";
import { TypeReader } from "./read/types/read-type.ts";
import { frameworkFile, isIsland, isPage } from "./source/files.ts";
import type { Mistake } from "./source/mistake.ts";
import { ModuleOutput, RUNTIME } from "./source/module-output.ts";
import type { Project } from "./source/project.ts";
import { frameworkName, literalText } from "./source/syntax.ts";
import { writeClasses } from "./write/write-classes.ts";
import { JsxWriter } from "./write/write-jsx.ts";
import { writePage, type Shapes } from "./write/write-page.ts";
import { ShapeWriter } from "./write/write-shape.ts";

export interface CompiledModule {
  /** Undefined if the module needs no change. */
  readonly result: { code: string; map: string } | undefined;
  readonly mistakes: readonly Mistake[];
  readonly warnings: readonly string[];
  /** The files whose types it was compiled from. */
  readonly dependencies: ReadonlySet<string>;
}

/** Types are gone at run time, so the model's shape is passed as one more argument. */
function passShape(
  output: ModuleOutput,
  { reader, writer, check }: Shapes,
  call: ts.CallExpression,
  binds: boolean,
): void {
  const [model, options] = call.arguments;
  if (!model) return;
  const { type } = reader.value(reader.checker.getTypeAtLocation(model), [model]);
  if (type.kind === "opaque") return;
  // The object exists already, and with `include` the members that cannot be bound may never be reached.
  if (binds && !options?.getText().includes("include")) {
    if (type.kind === "list" || type.kind === "dictionary") check.type(type, model.getText(), model);
    if (type.kind === "object")
      for (const member of type.members) check.member(member, `${type.name}.${member.name}`, model);
  }
  const comma = call.arguments.hasTrailingComma ? "" : ", ";
  const name = `$model${call.end}`;
  output.append(`function ${name}() { return ${writer.shape(type)}; }`);
  output.code.appendLeft(call.end - 1, `${comma}${options ? "" : "undefined, "}${name}()`);
}

function compileCall(output: ModuleOutput, shapes: Shapes, names: NameCheck, call: ts.CallExpression): void {
  const called = (
    ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression
  ) as Partial<ts.Identifier>;
  if (!["tryUpdateModel", "tryValidateModel", "redirectToPage"].includes(called.text ?? "")) return;
  const name = frameworkName(output.project.checker, call.expression);
  if (name === "redirectToPage") names.link(literalText(call.arguments[0]) ?? null, call);
  else if (name) passShape(output, shapes, call, name === "tryUpdateModel");
}

/** X.client.ts goes with X.page.tsx, and _layout.client.ts with _layout.tsx. An import is how a module asks for a script. */
function importScripts(output: ModuleOutput): void {
  const { fileName, statements } = output.source;
  const script = fileName.replace(/(\.page)?\.tsx?$/, ".client.ts");
  if ((isPage(fileName) || isLayout(fileName)) && existsSync(script))
    output.append(`import ${JSON.stringify(script)};`);
  for (const { moduleSpecifier } of statements.filter(ts.isImportDeclaration)) {
    // By its package's name, Vite would hand it to Node, unseen.
    if (literalText(moduleSpecifier) === "pagebind/client")
      output.replace(moduleSpecifier, [JSON.stringify(frameworkFile("client"))]);
  }
}

/** Compiles one server module: its page, its classes, its JSX. The rest of TypeScript is left to Vite. */
export function compileModule(project: Project, list: PageList, file: string): CompiledModule {
  const dependencies = project.closureOf(file);
  const syntaxErrors = [...dependencies].flatMap((dependency) => project.syntaxErrorsOf(dependency));
  if (syntaxErrors.length > 0) return { result: undefined, mistakes: syntaxErrors, warnings: [], dependencies };

  const output = new ModuleOutput(project, project.source(file));
  const shapes = {
    reader: new TypeReader(project.checker),
    writer: new ShapeWriter(output),
    check: new BindableCheck(output),
  };
  const page = isPage(file) ? writePage(output, shapes) : undefined;
  const names = new NameCheck(output, list, page);
  const jsx = new JsxWriter(output, names);
  const visit = (node: ts.Node): void => {
    if (isJsx(node)) return jsx.write(node).forEach(visit);
    node.forEachChild(visit);
    checkRules(output, shapes.reader, node);
    if (ts.isCallExpression(node)) compileCall(output, shapes, names, node);
  };
  visit(output.source);
  checkCopiedEngines(output, file);
  writeClasses(output);
  shapes.writer.flush();
  importScripts(output);
  if (isIsland(file))
    output.append(`${RUNTIME}.markIslands(${JSON.stringify(project.relative(file))}, ${output.namespace(file)});`);

  for (const consulted of names.consulted)
    for (const dependency of project.closureOf(consulted)) dependencies.add(dependency);
  return { result: output.finish(), mistakes: output.mistakes, warnings: output.warnings, dependencies };
}
