// The names of members in JSON, for an app that asks for camelCase.
import { segmentEnd } from "./field-path.ts";

/** What a declared type says of the keys at one place in a result. The numbers are positions in its table. */
export interface Names {
  /** Set where an object with named members may stand. It lists those that hold more names; for a record, all. */
  readonly members?: readonly (readonly [name: string, entry: number | null])[];
  /** For the elements of a list and the values of a dictionary. */
  readonly each?: number;
  /** Whether the keys that `members` does not list are data. */
  readonly isRecord?: boolean;
}

/** The first entry is that of the whole result. A table can say what a tree cannot: that a type contains itself. */
export type NameTable = readonly Names[];

/** As .NET has it: "URLValue" becomes "urlValue". A name stays as it is rather than take that of a sibling. */
export function camelCase(name: string, isTaken?: (name: string) => boolean): string {
  const camel = name.replace(/^\p{Lu}(?:\p{Lu}(?=[\p{Lu} ]|$))*/u, (capitals) => capitals.toLowerCase());
  return camel !== name && isTaken?.(camel) ? name : camel;
}

/** What stands in brackets is a position or a dictionary's key. `keys` are those that follow a dot. */
export function camelCasePath(path: string, keys: readonly string[] = []): string {
  let written = "";
  for (let start = 0; start < path.length;) {
    const end = segmentEnd(path, start);
    if (end < 0) return written + path.slice(start);
    written += path
      .slice(start, end)
      .replace(/(?<=^\.?)[\p{L}\d_$]+$/u, (name) => (keys.includes(name) ? name : camelCase(name)));
    start = end;
  }
  return written;
}

/** A place in a result that is being written. */
export class Naming {
  constructor(
    private readonly table: NameTable = [],
    private readonly here: Names | null = table[0] ?? null,
  ) {}

  #at(entry: number | null | undefined): Naming {
    return new Naming(this.table, this.table[entry ?? -1] ?? null);
  }

  get element(): Naming {
    return this.#at(this.here?.each);
  }

  /** How a key is written, and the place of its value. Where no type says, only an instance of a class has members. */
  member(owner: object, key: string): [name: string, place: Naming] {
    const { members, isRecord } = this.here ?? {};
    const listed = members?.find(([name]) => name === key);
    const isInstance = ![Object.prototype, null].includes(Object.getPrototypeOf(owner));
    const isMember = !(owner instanceof Map) && (isRecord ? listed !== undefined : members !== undefined || isInstance);
    return isMember
      ? [camelCase(key, (name) => Object.hasOwn(owner, name)), this.#at(listed?.[1])]
      : [key, this.element];
  }
}
