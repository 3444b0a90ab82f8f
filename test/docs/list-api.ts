import * as ts from "typescript/ast";
import { API, SymbolFlags } from "typescript/sync";
import { ROOT } from "../support/processes.ts";

const ENTRIES = {
  pagebind: "index",
  "pagebind/vite": "vite",
  "pagebind/testing": "testing",
  "pagebind/database": "database",
};
const LIB = `${ROOT}/lib/`;

const withoutComments = (text) => text.replace(/\s*\/\*\*.*?\*\//gs, "").replace(/^(export )?(declare )?/, "");

/** The declaration of each export in lib/, and then those of the types that they mention. */
export function listApi() {
  const api = new API({ cwd: ROOT });
  const rootFiles = Object.values(ENTRIES).map((name) => `${LIB}${name}.d.ts`);
  const [program] = api.createSnapshot({ createPrograms: [{ rootFiles, compilerOptions: { strict: true } }] }).operation
    .createdPrograms;
  const { checker } = program.getProject();
  const original = (symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const declarationsOf = (symbol) =>
    original(symbol)
      .declarations.map((handle) => handle.resolve())
      .filter(
        (node) =>
          node.getSourceFile().fileName.startsWith(LIB) &&
          !ts.isTypeParameterDeclaration(node) &&
          !ts.isSourceFile(node),
      );
  const [listed, mentioned, names] = [new Set(), new Set(), []];
  const noteMentions = (node) => {
    const name =
      node.typeName ?? node.qualifier ?? (ts.isExpressionWithTypeArguments(node) ? node.expression : node.exprName);
    const symbol = name && checker.getSymbolAtLocation(name);
    for (const declaration of symbol ? declarationsOf(symbol) : []) mentioned.add(declaration);
    node.forEachChild(noteMentions);
  };
  const describe = (node) => (listed.add(node), noteMentions(node), withoutComments(node.getText()));

  const sections = Object.keys(ENTRIES).map((entry, i) => {
    const exported = [
      ...checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(rootFiles[i]))),
    ].sort((a, b) => (a.name < b.name ? -1 : 1));
    names.push(...exported.map(({ name }) => name));
    const texts = exported.map(
      (symbol) => declarationsOf(symbol).map(describe).join("\n") || `${symbol.name}, from a dependency`,
    );
    return `# ${entry}\n\n${texts.join("\n")}`;
  });
  const others = [];
  for (const node of mentioned) if (!listed.has(node)) others.push(describe(node));
  api.close();
  return {
    names,
    listing: `${sections.join("\n\n")}\n\n# Not exported, but part of those signatures\n\n${others.sort().join("\n")}\n`,
  };
}
