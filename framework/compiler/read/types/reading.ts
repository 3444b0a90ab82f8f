// What the readers of unions, collections and objects share. Each calls back for the types inside its own.
import type { Node } from "typescript/ast";
import type { Checker, Type } from "typescript/sync";
import type { DeclaredType, DeclaredValue, Unbindable } from "./declared-type.ts";

/** The declarations that led to a type, the nearest first. */
export type Around = readonly Node[];

export interface Reader {
  readonly checker: Checker;
  value(type: Type, around: Around): DeclaredValue;
  /** Reads a collection, unless it is being read already. */
  collection(type: Type, read: () => DeclaredType): DeclaredType;
  /** Makes an object known before its members are read, so that it can contain itself. */
  object(type: Type, declared: DeclaredType, readMembers: () => void): DeclaredType;
}

export function unbindable(checker: Checker, type: Type, remedy: string): Unbindable {
  return { kind: "opaque", name: checker.typeToString(type), remedy, symbol: type.getSymbol() };
}
