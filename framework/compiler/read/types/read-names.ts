// Which keys of a handler's result are names of members, and which are data. Objects and records look alike at run time.
import { SignatureKind, SymbolFlags, TypeFlags, type Checker, type Type, type TypeReference } from "typescript/sync";
import type { NameTable, Names } from "../../../model/shape/json-names.ts";
import { isLibrary } from "../../source/files.ts";
import { fileOf, isFrameworks } from "../../source/syntax.ts";
import { builtInBehind, isCollection, isRecord } from "./built-ins.ts";
import { visitedBy } from "./read-collection.ts";
import { isMachinery } from "./read-object.ts";

const DEEPEST = 24;
const MOST_ENTRIES = 500;

function alternativesOf(type: Type): readonly Type[] {
  const parts = type.isUnionType() ? type.getTypes() : [type];
  const isPrimitive = (part: Type) => !(part.flags & (TypeFlags.Object | TypeFlags.Intersection));
  return parts.filter(
    (part) => !isPrimitive(part) && !(part.isIntersectionType() && part.getTypes().some(isPrimitive)),
  );
}

interface Contents {
  readonly members: Map<string, Type[]>;
  /** The elements of a list, and the values of a dictionary. */
  readonly each: Type[];
  hasKeys: boolean;
}

function contentsOf(checker: Checker, types: readonly Type[]): Contents {
  const contents: Contents = { members: new Map(), each: [], hasKeys: false };
  for (const type of types) {
    const builtIn = builtInBehind(checker, type);
    if (builtIn && isCollection(builtIn)) contents.each.push(...visitedBy(checker, type).slice(0, 1));
    if (builtIn || isMachinery(checker, type) || checker.getSignaturesOfType(type, SignatureKind.Call).length > 0)
      continue;
    const indexed = checker.getIndexInfosOfType(type).map(({ valueType }) => valueType);
    const properties = checker.getPropertiesOfType(type).filter(({ flags }) => !(flags & SymbolFlags.Method));
    const hasKeys = isRecord(type);
    contents.each.push(...indexed);
    contents.hasKeys ||= hasKeys || indexed.length > 0;
    for (const property of properties) {
      const held = checker.getTypeOfSymbol(property);
      if (hasKeys) contents.each.push(held);
      else contents.members.set(property.name, [...(contents.members.get(property.name) ?? []), held]);
    }
  }
  return contents;
}

/** Undefined if the handler returns nothing with named members. */
export function readNames(checker: Checker, returned: Type): NameTable | undefined {
  const table: Names[] = [];
  const positions = new Map<string, number>();

  const entryFor = (types: readonly Type[], depth: number): number | undefined => {
    const alternatives = [...new Set(types.flatMap(alternativesOf))];
    const key = alternatives.map(({ id }) => id).join();
    if (positions.has(key)) return positions.get(key);
    if (depth > DEEPEST || table.length >= MOST_ENTRIES) return undefined;
    const { members, each, hasKeys } = contentsOf(checker, alternatives);
    if (members.size + each.length === 0) return undefined;
    const position = table.push({}) - 1;
    positions.set(key, position);
    const inner = Array.from(members, ([name, held]) => [name, entryFor(held, depth + 1) ?? null] as const);
    table[position] = {
      members: inner.length > 0 ? inner.filter(([, entry]) => hasKeys || entry !== null) : undefined,
      each: entryFor(each, depth + 1),
      isRecord: hasKeys || undefined,
    };
    return position;
  };

  const bodies = alternativesOf(returned).flatMap((type) => {
    if (isFrameworks(type.getSymbol(), "Result")) return checker.getTypeArguments(type as TypeReference).slice(1);
    return /^(Response|VNode|Element)$/.test(type.getSymbol()?.name ?? "") && isLibrary(fileOf(type.getSymbol()))
      ? []
      : [type];
  });
  entryFor(bodies, 0);
  return table.some(({ members }) => members) ? table : undefined;
}
