import * as ts from "typescript/ast";
import { SignatureKind, SymbolFlags, type Checker, type Symbol, type Type } from "typescript/sync";
import { parseTemplate, templatesOf } from "../../server/routing/template.ts";
import { isFramework } from "../source/files.ts";
import { locationAt, locationOf, Mistake } from "../source/mistake.ts";
import type { Project } from "../source/project.ts";
import { decorationsOf, fileOf, hasModifier, literalText, unaliased } from "../source/syntax.ts";

/** What a page's file exports: a model, or else a default function. */
export interface FoundModel {
  readonly symbol: Symbol;
  readonly type: Type;
  readonly declaration: ts.ClassDeclaration;
}

function modelOf(checker: Checker, symbol: Symbol): FoundModel | undefined {
  const declaration = symbol.flags & SymbolFlags.Class ? symbol.valueDeclaration?.resolve() : undefined;
  if (!declaration || !ts.isClassDeclaration(declaration) || hasModifier(declaration, ts.ModifierFlags.Abstract))
    return undefined;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  return isFramework(fileOf(checker.getPropertyOfType(type, "modelState"))) ? { symbol, type, declaration } : undefined;
}

export function findPage(project: Project, source: ts.SourceFile): FoundModel | "component" | Mistake {
  const { checker } = project;
  const module = checker.getSymbolOfSourceFile(source.fileName);
  const exported = (module ? checker.getExportsOfModule(module) : []).map((symbol) => ({
    name: symbol.name,
    symbol: unaliased(checker, symbol),
  }));
  const main = exported.find(({ name }) => name === "default")?.symbol;
  const models = [...new Set(exported.map(({ symbol }) => symbol))].flatMap((symbol) => modelOf(checker, symbol) ?? []);
  const model = models.find(({ symbol }) => symbol === main) ?? (models.length === 1 ? models[0] : undefined);
  const isComponent = main && checker.getSignaturesOfType(checker.getTypeOfSymbol(main), SignatureKind.Call).length > 0;

  if (model && isComponent)
    return new Mistake(
      project,
      locationOf(model.declaration),
      "This file exports both a page model and a default function.\nMove the function's JSX into the model's render().",
    );
  if (model ?? isComponent) return model ?? "component";
  if (models[1])
    return new Mistake(
      project,
      locationOf(models[1].declaration),
      "This file exports two page models.\nExport the page's own as default, or move one to another file.",
    );
  const candidate = source.statements.findLast(
    (statement) => ts.isClassDeclaration(statement) || ts.isFunctionDeclaration(statement),
  );
  const remedy =
    'Write "export default class MyPage extends PageModel { ... }", or "export default function MyPage() { ... }".';
  return new Mistake(
    project,
    candidate ? locationOf(candidate) : locationAt(source, 0),
    `This file exports no page.\n${remedy}`,
  );
}

/** The decorations of a class, or if it has none of that name, of its nearest base that has. */
export function inheritedDecorations(checker: Checker, type: Type | undefined, name: string): (readonly ts.Node[])[] {
  const symbol = type?.getSymbol();
  if (!symbol?.valueDeclaration || isFramework(fileOf(symbol))) return [];
  const own = decorationsOf(checker, symbol.valueDeclaration.resolve()).filter(
    (decoration) => decoration.name === name,
  );
  return own.length > 0
    ? own.map(({ args }) => args)
    : inheritedDecorations(checker, checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes()?.[0], name);
}

/** Throws a Mistake for a template that is wrong. */
export function readTemplates(project: Project, file: string, pageName: string, mayHaveRoutes: boolean): string[] {
  const found = mayHaveRoutes ? findPage(project, project.source(file)) : undefined;
  const declared =
    typeof found === "object" && "type" in found ? inheritedDecorations(project.checker, found.type, "Route") : [];
  const checked = (route: string | undefined, node?: ts.Node): string[] => {
    const templates = templatesOf(pageName, route === undefined ? [] : [route]);
    try {
      templates.forEach(parseTemplate);
    } catch (error) {
      const location = node ? locationOf(node) : { file, line: 1, column: 1 };
      throw new Mistake(project, location, `The route ${templates[0]} is wrong: ${(error as Error).message}`);
    }
    return templates;
  };
  if (declared.length === 0) return checked(undefined);
  return declared.flatMap(([node = (found as FoundModel).declaration]) => {
    const type = literalText(node) === undefined ? project.checker.getTypeAtLocation(node) : undefined;
    const route = type?.isStringLiteralType() ? type.value : literalText(node);
    if (route !== undefined) return checked(route, node);
    throw new Mistake(
      project,
      locationOf(node),
      'A route must be known at build time.\nWrite it as a string or a const: @Route("{id:int}").',
    );
  });
}
