import { posix } from "node:path";

export type Lines = readonly string[];

export const indented = (lines: Lines, levels = 1): string[] => lines.map((line) => "  ".repeat(levels) + line);

/** The lines as they go into a template, `levels` deep. */
export const block = (lines: Lines, levels: number): string => indented(lines, levels).join("\n");

export const quoted = (text: string): string => JSON.stringify(text);

export const importPath = (folder: string, file: string): string =>
  posix.relative(folder, file).replace(/^(?!\.\.\/)/, "./");
