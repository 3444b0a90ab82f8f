import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { SymbolFlags, type Symbol } from "typescript/sync";
import { normalizePath } from "vite";
import type { Compiler } from "../../compiler/compiler.ts";
import {
  isScalar,
  type DeclaredMember,
  type DeclaredObject,
  type DeclaredType,
} from "../../compiler/read/types/declared-type.ts";
import { TypeReader } from "../../compiler/read/types/read-type.ts";
import { filesUnder, isTypeScript } from "../../compiler/source/files.ts";
import { humanize } from "../../model/culture/culture.ts";
import { importPath } from "./code.ts";

/** The type that pages are written for, and the words that they use for it. */
export interface Model {
  readonly name: string;
  readonly plural: string;
  readonly variable: string;
  readonly type: DeclaredObject;
  /** Where the pages go. */
  readonly folder: string;
  /** The file that exports the type. */
  readonly file: string;
  readonly isDefault: boolean;
  /** The line that imports the type in the pages' folder. */
  readonly importLine: string;
  /** The member that holds the id, if there is one. The repository sets it, and no form does. */
  readonly id: DeclaredMember | undefined;
  readonly idType: "int" | "Guid";
  /** The members that the form edits. */
  readonly editable: readonly DeclaredMember[];
  /** What the user should know, such as which members were left out. */
  readonly notes: string[];
}

const RESERVED =
  /^(case|class|default|export|function|import|interface|package|return|switch|enum|new|delete|const|static|public|private|page|id|stored|changes|repository|row|db|json|sql|version|request|search|chosen|key|column|await|break|catch|continue|debugger|do|else|extends|false|finally|for|if|implements|in|instanceof|let|null|protected|super|this|throw|true|try|typeof|var|void|while|with|yield|arguments|eval)$/;

export const words = (name: string): string => humanize(name).toLowerCase();

export const isPassword = ({ node, name }: DeclaredMember): boolean => /password/i.test(node?.getText() ?? name);

export function pluralOf(name: string): string {
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`;
  return /(s|x|z|ch|sh)$/.test(name) ? `${name}es` : `${name}s`;
}

export const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

/** Whether a form can edit it. `around` holds the objects that it is inside: a form cannot be recursive. */
export function isEditable(
  { type, computed, decorators, name }: DeclaredMember,
  around: readonly DeclaredType[],
): boolean {
  const isSetElsewhere = decorators.some((decorator) => /^(BindNever|From(?!Form))/.test(decorator));
  return !computed && !isSetElsewhere && isIdentifier(name) && hasFields(type, around);
}

function hasFields(type: DeclaredType, around: readonly DeclaredType[]): boolean {
  if (type.kind === "list" && type.tuple?.positions.length) return false;
  if (type.kind === "list")
    return type.set ? type.element.type.kind === "choice" : hasFields(type.element.type, around);
  if (type.kind === "union") return type.variants.every((variant) => hasFields(variant, around));
  return type.kind === "object" ? !type.obstacle && !around.includes(type) : isScalar(type);
}

function sourceFiles(root: string): string[] {
  const entries = readdirSync(root, { withFileTypes: true }).filter(
    ({ name }) => !/^(\.|node_modules$|dist$)/.test(name),
  );
  return entries
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(`${root}/${entry.name}`) : `${root}/${entry.name}`))
    .filter(isTypeScript);
}

function findExport(
  { project }: Compiler,
  name: string,
  from: string | undefined,
): { file: string; symbol: Symbol; isDefault: boolean } {
  const files = from ? [normalizePath(resolve(from))] : sourceFiles(project.root);
  const mentioning = files.filter((file) => readFileSync(file, "utf8").includes(name));
  for (const file of mentioning) project.source(file);
  const found = mentioning.flatMap((file) => {
    const module = project.checker.getSymbolOfSourceFile(file);
    const types = (module ? project.checker.getExportsOfModule(module) : []).filter(
      ({ flags }) => flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias),
    );
    const symbol = types.find(
      (candidate) =>
        (candidate.declarations[0]?.resolve() as { name?: { text: string } } | undefined)?.name?.text === name,
    );
    return symbol ? { file, symbol, isDefault: symbol.name === "default" } : [];
  });
  // The starter's own files export an Engine and a Listing.
  const others = found.filter(({ file }) => !/\/_data\/(database|engines|listing|records)\.ts$/.test(file));
  if (found.length === 1 || others.length === 1) return others[0] ?? found[0]!;
  if (found.length > 1)
    throw new Error(
      `Several files export ${name}:\n  ${found.map(({ file }) => project.relative(file)).join("\n  ")}\nChoose one with --from FILE.`,
    );
  throw new Error(
    `${from ?? "No file"} ${from ? "does not export" : "exports"} a type named ${name}.\nWrite one, for example in pages/_models.ts:\n\n  export class ${name} {\n    Name = "";\n  }`,
  );
}

export function findModel(compiler: Compiler, name: string, from: string | undefined): Model {
  const { file, symbol, isDefault } = findExport(compiler, name, from);
  const { checker } = compiler.project;
  const { type } = new TypeReader(checker).value(checker.getDeclaredTypeOfSymbol(symbol), []);
  if (type.kind !== "object" || type.name.includes("<"))
    throw new Error(`${name} is not a plain class or interface. Name a type that has members, and no type parameters.`);
  if (type.obstacle) throw new Error(`A form cannot make a ${name}. ${type.obstacle}.`);

  const id = type.members.find(
    (member) =>
      /^id$/i.test(member.name) &&
      !member.computed &&
      member.type.kind === "scalar" &&
      /int32|int64|double|guid|string/.test(member.type.name),
  );
  const editable = type.members.filter((member) => member !== id && isEditable(member, [type]));
  if (editable.length === 0)
    throw new Error(`${name} has no member that a form can edit. Give it one, such as Name = "".`);
  const plural = pluralOf(name);
  const folder = `${compiler.folder}/${plural}`;
  const variable = name[0]!.toLowerCase() + name.slice(1);
  return {
    name,
    plural,
    variable: RESERVED.test(variable) || variable === name ? "item" : variable,
    type,
    folder,
    file,
    isDefault,
    importLine: `import type ${isDefault ? name : `{ ${name} }`} from "${importPath(folder, file)}";`,
    id,
    idType: id?.type.kind === "scalar" && /guid|string/.test(id.type.name) ? "Guid" : "int",
    editable,
    notes: [],
  };
}
