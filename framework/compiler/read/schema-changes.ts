// Whether a schema's output can differ from its input. Types show a default or a conversion, but only the source shows a trim.
import * as ts from "typescript/ast";
import type { Checker } from "typescript/sync";
import { isLibrary } from "../source/files.ts";
import { unaliased } from "../source/syntax.ts";
import { typeOfSide } from "./types/read-schema.ts";

/** The functions of Zod and Valibot that change a value. */
const CHANGING_CALL =
  /^(trim(Start|End)?|to(Lower|Upper|Camel|Kebab|Pascal|Snake)Case|to(Min|Max)Value|normalize|slugify|(raw)?[tT]ransform(Async)?|overwrite|preprocess|codec|_?default|prefault|catch|fallback|(map|filter|sort)Items)$/;
/** ArkType's keywords that do, and its defaults. */
const CHANGING_KEYWORD = /^string\.[\w.]*(trim|lower|upper|capitalize|normalize|parse)$|^[\w.]+ = /;
/** These give the output another type than the input, and leave a bound value as it is. */
const RETYPING = /^(coerce|brand|flavor|readonly)$/;

/** The names and strings that a schema is written with, in the app's constants that it is made from too. */
function wordsOf(checker: Checker, schema: ts.Node): Set<string> {
  const [words, seen] = [new Set<string>(), new Set<ts.Node>()];
  const visit = (node: ts.Node): void => {
    if (seen.has(node)) return;
    seen.add(node);
    if (ts.isStringLiteral(node) && CHANGING_KEYWORD.test(node.text)) words.add("transform");
    if (ts.isPropertyAssignment(node)) return visit(node.initializer);
    if (ts.isIdentifier(node) || ts.isShorthandPropertyAssignment(node)) {
      const symbol = ts.isIdentifier(node)
        ? checker.getSymbolAtLocation(node)
        : checker.getShorthandAssignmentValueSymbol(node);
      const handle = symbol && unaliased(checker, symbol).valueDeclaration;
      if (handle && !isLibrary(handle.path)) return void [handle.resolve() ?? []].flat().forEach(visit);
      if (ts.isIdentifier(node)) words.add(node.text);
    }
    const isCallback = (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) && ts.isCallExpression(node.parent);
    if (!isCallback || node.parameters.length === 0) return node.forEachChild(visit);
    // A callback's own trim, as in a refinement, changes nothing. In ArkType's pipe, the callback is a transform.
    if (/\.pipe(\.try)?$/.test((node.parent as ts.CallExpression).expression.getText())) words.add("transform");
  };
  visit(schema);
  return words;
}

export function changesValues(checker: Checker, schema: ts.Node): boolean {
  const words = [...wordsOf(checker, schema)];
  if (words.some((word) => CHANGING_CALL.test(word))) return true;
  const [input, output] = (["input", "output"] as const).map((side) => typeOfSide(checker, schema, side));
  if (!input || !output || words.some((word) => RETYPING.test(word))) return false;
  return !checker.isTypeAssignableTo(input, output);
}
