import type { DeclaredMember } from "../../../compiler/read/types/declared-type.ts";
import { indented, type Lines } from "../code.ts";

/** How generated code names a place in the model. */
export interface Spot {
  /** An expression. */
  readonly code: string;
  /** A path for asp-for, perhaps with `${i}` in it. */
  readonly path: string;
  readonly mayBeMissing: boolean;
  /** How many loops are around it. */
  readonly depth: number;
}

export function memberSpot({ code, path, mayBeMissing, depth }: Spot, { name, optional }: DeclaredMember): Spot {
  return {
    code: `${code}${mayBeMissing ? "?" : ""}.${name}`,
    path: `${path}.${name}`,
    mayBeMissing: mayBeMissing || optional !== undefined,
    depth,
  };
}

/** The names of a loop's row and index. */
export function loopNames({ depth }: Spot): [row: string, index: string] {
  return [`row${depth > 0 ? depth + 1 : ""}`, "ijklmn"[depth] ?? `i${depth}`];
}

export function pathAttribute(path: string): string {
  return path.includes("${") ? `{\`${path}\`}` : `"${path}"`;
}

/** `list.map((row, i) => (...))`, with only the parameters that the body uses. */
export function loop(spot: Spot, list: string, body: Lines): Lines {
  const [row, index] = loopNames(spot);
  const uses = (name: string) => body.some((line) => new RegExp(`[{[(]${name}\\b`).test(line));
  const parameters = uses(index) ? `${uses(row) ? row : "_"}, ${index}` : uses(row) ? row : "";
  return [`{${list}.map((${parameters}) => (`, ...indented(body), "))}"];
}
