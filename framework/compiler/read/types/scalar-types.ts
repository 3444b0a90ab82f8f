// Which of TypeScript's types is which scalar.
import { TypeFlags, type Checker, type Type } from "typescript/sync";
import type * as scalars from "../../../model/values/scalars.ts";
import type * as temporalScalars from "../../../model/values/temporal-scalars.ts";
import type * as webScalars from "../../../model/values/web-scalars.ts";
import { isFramework, isLibrary, isStandardLibrary } from "../../source/files.ts";
import { fileOf } from "../../source/syntax.ts";

/** Compiled code takes a scalar from "pagebind/internal" by this name. */
export type ScalarName = keyof typeof scalars | keyof typeof temporalScalars | keyof typeof webScalars;

const PRIMITIVES: [TypeFlags, ScalarName][] = [
  [TypeFlags.String, "string"],
  [TypeFlags.Number, "double"],
  [TypeFlags.BigInt, "int64"],
];

const isTemporal = (file: string): boolean => /temporal/.test(file) && isLibrary(file);

/** A class is known by its name and by the file that declares it. */
const CLASSES: [name: string, isItsFile: (file: string) => boolean, scalar: ScalarName][] = [
  ["Date", isStandardLibrary, "instant"],
  ["Big", (file) => file.includes("big.js"), "decimal"],
  ["PlainDate", isTemporal, "plainDate"],
  ["PlainTime", isTemporal, "plainTime"],
  ["PlainDateTime", isTemporal, "plainDateTime"],
  ["Duration", isTemporal, "duration"],
  ["URL", (file) => isStandardLibrary(file) || file.includes("/@types/node/"), "url"],
  ["Uint8Array", isStandardLibrary, "bytes"],
];

export function scalarNameOf(checker: Checker, type: Type): ScalarName | undefined {
  const parts = type.isIntersectionType() ? type.getTypes() : [type];
  const primitive = PRIMITIVES.find(([flag]) => parts.some(({ flags }) => flags & flag))?.[1];
  if (primitive) {
    const isBranded = parts.length > 1 && isFramework(fileOf(checker.getPropertyOfType(type, "__bind")));
    if (!isBranded) return primitive;
    return primitive === "string" ? "guid" : "int32";
  }
  const symbol = type.getSymbol();
  return CLASSES.find(([name, isItsFile]) => name === symbol?.name && isItsFile(fileOf(symbol)))?.[2];
}
