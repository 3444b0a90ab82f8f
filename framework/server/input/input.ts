import type { Entry } from "../../model/request/entry.ts";

export interface Row {
  readonly input: Input;
  /** The name that it was sent under, where that is not its position. */
  readonly label?: string;
}

export interface Pair {
  readonly key: string;
  readonly input: Input;
}

/** One place in what a request sent. The binder asks it questions; forms, headers, JSON and XML each answer them. */
export interface Input {
  /** Whether this is part of a document, where an empty string is a value and a structure can be of the wrong kind. */
  readonly structured: boolean;
  readonly isNull: boolean;
  /** The values that stand right here, in the order of their sources. */
  readonly entries: readonly Entry[];
  fits(kind: "scalar" | "object" | "list"): boolean;
  /** `name` is in lower case, and matches in any. */
  member(name: string): Input | undefined;
  rows(): readonly Row[];
  /** Members by their exact names, as a dictionary needs them. */
  pairs(): readonly Pair[];
}

export function inputAt(input: Input | undefined, path: readonly string[]): Input | undefined {
  for (let i = 0; i < path.length && input; i++) input = input.member(path[i]!);
  return input;
}
