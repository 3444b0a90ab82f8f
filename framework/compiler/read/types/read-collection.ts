// Arrays, sets, maps and records, and the types that extend them.
import { SignatureKind, SymbolFlags, type Checker, type Type } from "typescript/sync";
import { classNameOf } from "../../source/class-names.ts";
import { addsNothing } from "./built-ins.ts";
import { obstacleOf } from "./construction.ts";
import { isScalar, type DeclaredType } from "./declared-type.ts";
import { unbindable, type Around, type Reader } from "./reading.ts";

export function readDictionary(
  reader: Reader,
  type: Type,
  map: boolean,
  [keyType, valueType]: readonly Type[],
  around: Around,
): DeclaredType {
  const key = reader.value(keyType!, around).type;
  if (!isScalar(key)) return unbindable(reader.checker, type, "Use a string, a number, a date or an enum as its key");
  return reader.collection(type, () => ({ kind: "dictionary", map, key, value: reader.value(valueType!, around) }));
}

/** `name` is that of JavaScript's own type, and `held` are its type arguments. */
export function readCollection(
  reader: Reader,
  type: Type,
  name: string,
  held: readonly Type[],
  around: Around,
): DeclaredType {
  if (name.endsWith("Map")) return readDictionary(reader, type, true, held, around);
  const set = name.endsWith("Set");
  return reader.collection(type, () => ({ kind: "list", set, element: reader.value(held[0]!, around) }));
}

/** However far away the base is, `forEach` is declared with its type arguments filled in: the value, then the key. */
export function visitedBy(checker: Checker, type: Type): Type[] {
  const parametersOf = (callable: Type | undefined) => {
    const [signature] = callable ? checker.getSignaturesOfType(callable, SignatureKind.Call) : [];
    return signature?.getParameters().map((parameter) => checker.getTypeOfSymbol(parameter)) ?? [];
  };
  return parametersOf(parametersOf(checker.getTypeOfPropertyOfType(type, "forEach"))[0]);
}

/** A class is constructed and then filled. Any other type must ask for no more than its base has. */
export function readDerivedCollection(reader: Reader, type: Type, base: Type, around: Around): DeclaredType {
  const { checker } = reader;
  const [symbol, { name }] = [type.getSymbol(), base.getSymbol()!];
  const isClass = symbol !== undefined && (symbol.flags & SymbolFlags.Class) !== 0;
  const [value, key] = visitedBy(checker, type);
  if (!value || !key || (!isClass && !addsNothing(checker, type, base)))
    return unbindable(checker, type, `Use ${name} itself, or a class that extends it`);
  const obstacle = isClass ? obstacleOf(checker, symbol) : undefined;
  if (obstacle) return unbindable(checker, type, obstacle);
  const read = readCollection(reader, type, name, name.endsWith("Map") ? [key, value] : [value], around);
  const isRead = read.kind === "list" || read.kind === "dictionary";
  return isClass && isRead ? { ...read, symbol, class: classNameOf(symbol) } : read;
}
