import type { Node, SourceFile } from "typescript/ast";

export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Something that the author must mend. Its message says where, what, and what to write instead. */
export class Mistake extends Error {
  /** Vite's overlay reads this. */
  readonly loc: Location;

  constructor(project: { relative(file: string): string }, location: Location, problem: string) {
    super(`${project.relative(location.file)}:${location.line}:${location.column}  ${problem}`);
    this.loc = location;
    this.stack = this.message;
  }
}

export function locationAt(source: SourceFile, position: number): Location {
  const { line, character } = source.getLineAndCharacterOfPosition(position);
  return { file: source.fileName, line: line + 1, column: character + 1 };
}

export function locationOf(node: Node): Location {
  return locationAt(node.getSourceFile(), node.getStart());
}

/** Throws all the mistakes as one, which points at the first. */
export function throwIfAny(mistakes: readonly Mistake[]): void {
  const [first] = mistakes;
  if (!first) return;
  const message = mistakes.map((mistake) => mistake.message).join("\n\n");
  throw Object.assign(new Error(message), { loc: first.loc, stack: message });
}
