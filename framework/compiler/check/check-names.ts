// Checks, where the source says enough, the names of fields, pages and handlers.
import * as ts from "typescript/ast";
import { TypeFlags, type Type } from "typescript/sync";
import { didYouMean } from "../../model/nearest.ts";
import { itemPath, memberPath, splitPath } from "../../model/shape/field-path.ts";
import { pageNamed } from "../../server/routing/links.ts";
import { BARE_VALUE, noSuchMember } from "../../server/views/fields/reference.ts";
import { findPage } from "../read/find-page.ts";
import type { ListedPage, PageList } from "../read/page-list.ts";
import { findHandlers } from "../read/read-handlers.ts";
import type { DeclaredObject, DeclaredType } from "../read/types/declared-type.ts";
import type { ModuleOutput } from "../source/module-output.ts";
import { bare, literalText, symbolOf } from "../source/syntax.ts";

/** What the JSX in a page's class can be checked against. */
export interface PageClass {
  readonly declaration: ts.Node;
  readonly type: Type;
  readonly model: DeclaredObject;
  /** The names in its `@Steps`; null if they are not written out. */
  readonly steps: readonly string[] | null | undefined;
}

/** Stands for a `${...}` in a path. */
const UNKNOWN = "\0";

function pathProblem(model: DeclaredType, path: string): string | undefined {
  const segments = splitPath(path);
  if (!segments?.length) return 'this is not a path.\nWrite one such as "Order.Lines[0].Price".';
  let [type, name] = [model, ""];
  for (const segment of segments) {
    if (type.kind === "list" || type.kind === "dictionary") {
      if (type.kind === "list" && !/^\d+$/.test(segment) && !segment.includes(UNKNOWN))
        return `${name} is a list.\nName a row, as in ${name}[0].${segment}.`;
      [type, name] = [
        type.kind === "list" ? (type.tuple?.positions[Number(segment)] ?? type.element).type : type.value.type,
        itemPath(name, segment.replaceAll(UNKNOWN, "i")),
      ];
      continue;
    }
    if (segment.includes(UNKNOWN)) return undefined;
    const members =
      type.kind === "object"
        ? type.members
        : type.kind === "union"
          ? type.variants.flatMap((variant) => variant.members)
          : [];
    const member = members.find((candidate) => candidate.name === segment);
    const prefix = name;
    if (!member)
      return noSuchMember(
        type.kind === "object" || type.kind === "union" ? type.name : name,
        segment,
        members.map((known) => known.name),
        (known) => memberPath(prefix, known),
      );
    [type, name] = [member.type, memberPath(name, segment)];
  }
  return undefined;
}

export class NameCheck {
  /** The pages whose handlers this module names. */
  readonly consulted = new Set<string>();

  constructor(
    private readonly output: ModuleOutput,
    private readonly list: PageList,
    readonly page: PageClass | undefined,
  ) {}

  /** A component may serve any page, so a path is checked only inside the page's own class. */
  path(node: ts.Node, attribute: ts.Node): void {
    const { page } = this;
    const path = ts.isTemplateExpression(node)
      ? [node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)].join(UNKNOWN)
      : literalText(node);
    if (!page || path === undefined || node.pos < page.declaration.pos || node.end > page.declaration.end) return;
    const problem = pathProblem(page.model, path);
    if (problem) this.output.report(attribute, `${attribute.getText()}: ${problem}`);
  }

  /** Vite checks no types, so a member that TypeScript would refuse is refused here. */
  member(node: ts.PropertyAccessExpression, attribute: ts.Node): void {
    const { checker } = this.output.project;
    if (checker.getSymbolAtLocation(node.name)) return;
    const type = checker.getNonNullableType(checker.getTypeAtLocation(node.expression));
    const parts = type.isUnionType() ? type.getTypes() : [type];
    if (
      type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never) ||
      parts.some((part) => checker.getIndexInfosOfType(part).length > 0)
    )
      return;
    const names = parts.flatMap((part) => checker.getPropertiesOfType(part).map(({ name }) => name));
    if (names.includes(node.name.text)) return;
    const owner = node.expression.getText();
    const problem = noSuchMember(
      owner === "this" ? "The page" : checker.typeToString(type),
      node.name.text,
      names,
      (name) => `${owner}.${name}`,
    );
    this.output.report(attribute, `${attribute.getText()}: ${problem}`);
  }

  /** The variable of a loop over strings or numbers. */
  variable(node: ts.Identifier, attribute: ts.Node): void {
    const { checker } = this.output.project;
    const declaration = symbolOf(checker, node)?.valueDeclaration?.resolve();
    if (!declaration || !ts.isParameterDeclaration(declaration) || !ts.isCallExpression(declaration.parent.parent))
      return;
    const { flags } = checker.getBaseTypeOfLiteralType(checker.getNonNullableType(checker.getTypeAtLocation(node)));
    if (!(flags & (TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike | TypeFlags.BigIntLike))) return;
    const callee = bare(declaration.parent.parent.expression);
    const source = ts.isPropertyAccessExpression(callee) ? bare(callee.expression) : undefined;
    const list = source && ts.isPropertyAccessExpression(source) ? source.getText() : "this.Tags";
    this.output.report(attribute, `${attribute.getText()}: ${BARE_VALUE.replace("this.Tags", () => list)}`);
  }

  /** `name` is undefined for this page, and null if it is known only at run time. */
  link(name: string | undefined | null, at: ts.Node, handler?: { name: string; at: ts.Node }): void {
    const own = this.list.pages.find(({ path }) => path === this.output.source.fileName);
    if (name === null || (!own && !name?.startsWith("/"))) return;
    let target: ListedPage | undefined = own;
    try {
      if (name !== undefined) target = pageNamed(this.list.byName, name, own?.name ?? "/");
    } catch (error) {
      return this.output.report(at, `${at.getText()}: ${(error as Error).message}`);
    }
    if (handler?.name) this.#handler(target!, handler.name, handler.at);
  }

  #handler({ name: page, path }: ListedPage, name: string, at: ts.Node): void {
    const { project } = this.output;
    this.consulted.add(path);
    const found = findPage(project, project.source(path));
    const names =
      typeof found === "object" && "type" in found
        ? findHandlers(project.checker, found.type, () => {}).map((handler) => handler.name)
        : [];
    if (names.some((known) => known.toLowerCase() === name.toLowerCase())) return;
    const advice =
      didYouMean(name, names.filter(Boolean), (known) => `"${known}"`) ||
      `\nAdd onPost${name}() or onGet${name}() to it.`;
    this.output.report(at, `${at.getText()}: ${page} has no handler ${name}.${advice}`);
  }
}
