import { readFileSync } from "node:fs";
import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { lazy } from "../../model/lazy.ts";
import { isIncluded } from "../../model/shape/shape.ts";
import type { DeclaredMember, DeclaredType } from "../read/types/declared-type.ts";
import { classNameOf } from "../source/class-names.ts";
import { isLibrary } from "../source/files.ts";
import type { ModuleOutput } from "../source/module-output.ts";
import type { Project } from "../source/project.ts";
import { decorationsOf, frameworkName, includedBy, symbolOf, walk, type Decoration } from "../source/syntax.ts";

const NOT_BOUND_BY_SHAPE = ["BindNever", "ModelBinder", "FromServices"];

/** The classes that the app passes to `binderFor`. */
function classesWithBinders(project: Project): Set<Symbol | undefined> {
  const classes = new Set<Symbol | undefined>();
  for (const file of project.files.filter((name) => readFileSync(name, "utf8").includes("binderFor"))) {
    walk(project.source(file), (node) => {
      if (
        !ts.isCallExpression(node) ||
        !node.arguments[0] ||
        frameworkName(project.checker, node.expression) !== "binderFor"
      )
        return;
      classes.add(symbolOf(project.checker, node.arguments[0]));
    });
  }
  return classes;
}

/** Reports what cannot be bound among the things that a request could reach. */
export class BindableCheck {
  readonly #seen = new Set<DeclaredType | DeclaredMember>();
  readonly #withBinders = lazy(() => classesWithBinders(this.output.project));

  constructor(private readonly output: ModuleOutput) {}

  /** `at` is where to report it if the member is declared outside the app. */
  member(member: DeclaredMember, path: string, at: ts.Node): void {
    if (this.#seen.has(member)) return;
    this.#seen.add(member);
    if (member.computed || member.decorators.some((name) => NOT_BOUND_BY_SHAPE.includes(name))) return;
    const isOwn = member.node && !isLibrary(member.node.getSourceFile().fileName);
    this.type(
      member.type,
      path,
      isOwn ? ((member.node as Partial<ts.PropertyDeclaration>).name ?? member.node!) : at,
      member.include,
    );
  }

  #decorationsOf(symbol: Symbol | undefined): Decoration[] {
    const handle = symbol?.valueDeclaration;
    return decorationsOf(this.output.project.checker, handle && !isLibrary(handle.path) ? handle.resolve() : undefined);
  }

  #hasBinder(symbol: Symbol | undefined): boolean {
    if (!symbol) return false;
    const decorations = this.#decorationsOf(symbol);
    return decorations.some(({ name }) => NOT_BOUND_BY_SHAPE.includes(name)) || this.#withBinders().has(symbol);
  }

  type(type: DeclaredType, path: string, at: ts.Node, include?: readonly string[]): void {
    if (this.#seen.has(type)) return;
    if (!include) this.#seen.add(type);
    const { mistakes } = this.output;
    const before = mistakes.length;
    const refuse = (name: string, remedy: string) =>
      this.output.report(at, `${path} cannot be bound, since it is ${name}.\n${remedy}.`);
    if (type.kind === "list") {
      type.tuple?.positions.forEach((position, i) => this.type(position.type, `${path}[${i}]`, at, include));
      if (type.tuple?.hasRest !== false) this.type(type.element.type, `${path}[]`, at, include);
    } else if (type.kind === "dictionary") this.type(type.value.type, `${path}[]`, at, include);
    else if (type.kind === "union") for (const variant of type.variants) this.type(variant, path, at);
    else if (type.kind === "opaque") {
      if (this.#hasBinder(type.symbol)) type.class = classNameOf(type.symbol);
      else refuse(type.name, type.remedy);
    } else if (type.kind === "object") {
      const lists = [include, includedBy(this.#decorationsOf(type.symbol))];
      if (type.obstacle) refuse(type.name, type.obstacle);
      else
        for (const member of type.members.filter(({ name }) => lists.every((list) => !list || isIncluded(name, list))))
          this.member(member, `${path}.${member.name}`, at);
    }
    // Looking for binders reads the whole app, so it is left until something needs one.
    if (mistakes.length > before && "symbol" in type && this.#hasBinder(type.symbol)) mistakes.length = before;
  }
}
