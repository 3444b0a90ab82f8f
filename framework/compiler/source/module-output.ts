import MagicString from "magic-string";
import type { Node, SourceFile } from "typescript/ast";
import type { ClassName } from "./class-names.ts";
import { locationOf, Mistake } from "./mistake.ts";
import type { Project } from "./project.ts";

/** What generated code calls "pagebind/internal". */
export const RUNTIME = "$pagebind";

/** Generated text, or a node of the source that stays where it is, so that the source map keeps pointing at it. */
export type Piece = string | Node;

/** The edits to one module, and the mistakes and warnings found in it. */
export class ModuleOutput {
  readonly code: MagicString;
  readonly mistakes: Mistake[] = [];
  readonly warnings: string[] = [];
  readonly #imports = new Map<string, string>();
  readonly #constants = new Map<string, string>();

  constructor(
    readonly project: Project,
    readonly source: SourceFile,
  ) {
    this.code = new MagicString(source.text);
  }

  report(node: Node, problem: string): void {
    this.mistakes.push(new Mistake(this.project, locationOf(node), problem));
  }

  /** Points out code that runs, but probably not as its author meant. A warning stops nothing. */
  warn(node: Node, problem: string): void {
    this.warnings.push(`${this.placeOf(node)}  warning: ${problem}`);
  }

  /** "pages/Order.page.tsx:31:24", for an error at run time. */
  placeOf(node: Node): string {
    const { file, line, column } = locationOf(node);
    return `${this.project.relative(file)}:${line}:${column}`;
  }

  /** The name of a constant at the top of the module. */
  constant(expression: string): string {
    if (!this.#constants.has(expression)) this.#constants.set(expression, `$constant${this.#constants.size}`);
    return this.#constants.get(expression)!;
  }

  namespace(module: string): string {
    if (!this.#imports.has(module)) this.#imports.set(module, `$module${this.#imports.size}`);
    return this.#imports.get(module)!;
  }

  classCode({ module, exported, local }: ClassName): string {
    if (module === undefined) return `globalThis.${exported}`;
    return module === this.source.fileName ? local : `${this.namespace(module)}.${exported}`;
  }

  /** Replaces a node. The nodes among the pieces must lie inside it, in the order of the source. */
  replace(node: Node, pieces: readonly Piece[]): void {
    let [position, text] = [node.getStart(), ""];
    for (const piece of pieces) {
      if (typeof piece === "string") text += piece;
      else {
        this.code.update(position, piece.getStart(), text);
        [position, text] = [piece.end, ""];
      }
    }
    this.code.update(position, node.end, text);
  }

  append(statement: string): void {
    this.code.append(`\n;${statement}`);
  }

  /** Undefined if nothing was changed. */
  finish(): { code: string; map: string } | undefined {
    if (!this.code.hasChanged()) return undefined;
    const constants = Array.from(this.#constants, ([expression, name]) => `const ${name} = ${expression};\n`);
    // These come last, so that the author's imports run in the order in which they were written.
    for (const [module, name] of this.#imports) this.append(`import * as ${name} from ${JSON.stringify(module)};`);
    this.code.prepend(`import * as ${RUNTIME} from "pagebind/internal";\n${constants.join("")}`);
    const map = this.code.generateMap({ source: this.source.fileName, includeContent: true, hires: "boundary" });
    return { code: this.code.toString(), map: map.toString() };
  }
}
