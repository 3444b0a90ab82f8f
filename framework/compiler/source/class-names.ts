// How generated code gets hold of a class, even one that was imported as a type or never exported.
import * as ts from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import { isFramework, isLibrary, isStandardLibrary } from "./files.ts";
import { fileOf, hasModifier } from "./syntax.ts";

export interface ClassName {
  /** A file of the app or a package; undefined for a global. */
  readonly module: string | undefined;
  readonly exported: string;
  /** Its name inside its own file. */
  readonly local: string;
}

export const ANONYMOUS_DEFAULT = "pagebind$default";

export function nameOfDeclaration(declaration: ts.ClassDeclaration): ClassName {
  const local = declaration.name?.text ?? ANONYMOUS_DEFAULT;
  const isExported = hasModifier(declaration, ts.ModifierFlags.Export);
  const exported = !isExported
    ? `pagebind$${local}`
    : hasModifier(declaration, ts.ModifierFlags.Default)
      ? "default"
      : local;
  return { module: declaration.getSourceFile().fileName, exported, local };
}

function packageOf(file: string): string | undefined {
  if (isFramework(file)) return "pagebind";
  const [, name, rest] = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\/(.*)/.exec(file) ?? [];
  if (name === "@types/node") return `node:${rest!.replace(/\.d\.ts$/, "")}`;
  return name?.replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : ""));
}

/** Undefined unless the symbol is a class that stands at the top level of its file. */
export function classNameOf(symbol: Symbol | undefined): ClassName | undefined {
  if (!symbol) return undefined;
  const [file, { name, flags }] = [fileOf(symbol), symbol];
  if (isStandardLibrary(file))
    return flags & SymbolFlags.Variable ? { module: undefined, exported: name, local: name } : undefined;
  if (!(flags & SymbolFlags.Class)) return undefined;
  if (isLibrary(file)) return { module: packageOf(file), exported: name, local: name };
  const declaration = symbol.valueDeclaration?.resolve();
  const isReal = declaration && ts.isClassDeclaration(declaration) && !declaration.getSourceFile().isDeclarationFile;
  return isReal && ts.isSourceFile(declaration.parent) ? nameOfDeclaration(declaration) : undefined;
}
