// How each type goes into a column, and comes back.
import { isScalar, type DeclaredType } from "../../../compiler/read/types/declared-type.ts";
import type { ScalarName } from "../../../compiler/read/types/scalar-types.ts";
import type { ClassName } from "../../../compiler/source/class-names.ts";
import { isIdentifier } from "../model.ts";

export interface Storage {
  /** The column's type, as a migration writes it. */
  readonly type: string;
  /** The call that turns the value into the column's, if one is needed. */
  readonly write?: string;
  readonly read?: (column: string) => string;
  /** The function of pagebind/database that sorts by it. */
  readonly order?: "byValue" | "byText" | "byDigits";
}

export const TEXT: Storage = { type: '"text"', order: "byText" };
export const INTEGER: Storage = { type: '"integer"', order: "byValue" };
export const JSON_TEXT: Storage = { type: "types.json" };

const temporal = (kind: string, type: string): Storage => ({
  type,
  write: ".toString()",
  read: (column) => `Temporal.${kind}.from(${column})`,
  order: "byValue",
});

const DOUBLE: Storage = { type: '"double precision"', order: "byValue" };

const SCALARS: Partial<Record<ScalarName, Storage>> = {
  string: TEXT,
  guid: { type: '"text"', order: "byValue" },
  int32: INTEGER,
  double: DOUBLE,
  boolean: { type: '"boolean"', read: (column) => `Boolean(${column})`, order: "byValue" },
  int64: { type: "types.bigint", write: ".toString()", read: (column) => `BigInt(${column})`, order: "byDigits" },
  decimal: {
    type: "types.decimal",
    write: ".toFixed()",
    read: (column) => `new Decimal(${column})`,
    order: "byDigits",
  },
  instant: {
    type: '"timestamptz"',
    write: ".toISOString()",
    read: (column) => `new Date(${column})`,
    order: "byValue",
  },
  plainDate: temporal("PlainDate", '"date"'),
  // Postgres's own types for these would round the nanoseconds.
  plainTime: temporal("PlainTime", '"text"'),
  plainDateTime: temporal("PlainDateTime", '"text"'),
  url: { ...TEXT, write: ".href", read: (column) => `new URL(${column})` },
};

export function storageOf(type: DeclaredType): Storage {
  if (type.kind === "scalar") return SCALARS[type.name] ?? JSON_TEXT;
  if (type.kind === "template") return TEXT;
  if (type.kind !== "choice") return JSON_TEXT;
  const values = type.choices.map(({ value }) => value);
  if (values.every((value) => typeof value === "string")) return TEXT;
  if (!values.every((value) => typeof value === "number")) return JSON_TEXT;
  return values.every((value) => (value | 0) === value) ? INTEGER : DOUBLE;
}

/** The types directly inside one. */
export function partsOf(type: DeclaredType): DeclaredType[] {
  if (type.kind === "object") return type.members.filter(({ computed }) => !computed).map((member) => member.type);
  if (type.kind === "list") {
    const rest = type.tuple?.hasRest === false ? [] : [type.element];
    return [...(type.tuple?.positions ?? []), ...rest].map((element) => element.type);
  }
  if (type.kind === "dictionary") return [type.key, type.value.type];
  return type.kind === "union" ? [...type.variants] : type.kind === "either" ? [...type.alternatives] : [];
}

export function typesWithin(type: DeclaredType, found = new Set<DeclaredType>()): DeclaredType[] {
  if (!found.has(type)) {
    found.add(type);
    for (const part of partsOf(type)) typesWithin(part, found);
  }
  return [...found];
}

export const isExported = ({ exported }: ClassName): boolean => !exported.startsWith("pagebind$");

/** Why a column could not give the value back as it was. */
export function obstacleToStoring(name: string, whole: DeclaredType): string | undefined {
  if (!isIdentifier(name)) return "its name is no identifier";
  for (const type of typesWithin(whole)) {
    if (type.kind === "file") return "it holds a file";
    if (type.kind === "opaque") return `it holds ${type.name}`;
    if (type.kind === "object" && type.obstacle) return `a form cannot make a ${type.name}`;
    if (!isScalar(type) && partsOf(type).length === 0 && type.kind !== "object") return "it holds no data";
    if ((type.kind === "list" || type.kind === "dictionary") && type.class)
      return `${type.class.local} extends a collection`;
    const hasCode = type.kind === "parsed" || (type.kind === "object" && type.members.some((one) => one.computed));
    if (hasCode && type.class && !isExported(type.class)) return `the class ${type.class.local} is not exported`;
  }
  return undefined;
}
