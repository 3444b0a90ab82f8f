import { SymbolFlags, type Checker, type Type } from "typescript/sync";
import { classNameOf } from "../../source/class-names.ts";
import { isLibrary } from "../../source/files.ts";
import { fileOf } from "../../source/syntax.ts";
import { isRecord } from "./built-ins.ts";
import { borrowedBy, obstacleOf } from "./construction.ts";
import type { DeclaredObject, DeclaredType } from "./declared-type.ts";
import { readMember } from "./read-member.ts";
import { originsOf } from "./read-origins.ts";
import { unbindable, type Around, type Reader } from "./reading.ts";

export function hasTryParse(checker: Checker, type: Type): boolean {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & SymbolFlags.Class) || !classNameOf(symbol)) return false;
  return checker.getPropertyOfType(checker.getTypeOfSymbol(symbol), "tryParse") !== undefined;
}

/** A library's type with methods, whose members are no data of the app's. */
export function isMachinery(checker: Checker, type: Type): boolean {
  const symbol = type.getSymbol();
  return (
    isLibrary(fileOf(symbol)) &&
    !symbol!.name.startsWith("__") &&
    checker.getPropertiesOfType(type).some(({ flags }) => flags & SymbolFlags.Method)
  );
}

export function readObject(reader: Reader, type: Type, around: Around): DeclaredType {
  const { checker } = reader;
  const symbol = type.getSymbol();
  const isClass = symbol !== undefined && (symbol.flags & SymbolFlags.Class) !== 0;
  const properties = checker.getPropertiesOfType(type);
  const className = isClass ? classNameOf(symbol) : undefined;
  const isParsed = className && hasTryParse(checker, type);
  if (isMachinery(checker, type))
    return isParsed
      ? { kind: "parsed", class: className, parts: undefined }
      : unbindable(checker, type, "Give it a binder of its own");
  if (!isClass && properties.length === 0)
    return unbindable(checker, type, "Declare its members, or use Record<string, string>");

  const obstacle = isClass ? obstacleOf(checker, symbol) : undefined;
  const object: DeclaredObject = {
    kind: "object",
    name: checker.typeToString(type),
    symbol,
    class: className,
    members: [],
    obstacle,
    borrowed: isClass ? undefined : properties.flatMap((property) => borrowedBy(checker, property) ?? []),
    origins: isClass ? undefined : originsOf(checker, type, properties),
  };
  const declared = isParsed
    ? ({ kind: "parsed", class: className, parts: obstacle ? undefined : object } as const)
    : object;
  return reader.object(type, declared, () => {
    const isRecordKey = isRecord(type);
    for (const property of properties) {
      const member = readMember(reader, property, isClass, around);
      if (member) object.members.push({ ...member, isRecordKey });
    }
  });
}
