import type { FormFile } from "../values/form-file.ts";
import type { Entry } from "./entry.ts";

/** A form or a query as it was sent. Names match in any letter case; iterating gives `[name, text]` in order. */
export interface FormCollection extends Iterable<[string, string]> {
  /** The first text of that name. */
  get(name: string): string | undefined;
  /** Every text of that name. */
  getAll(name: string): string[];
  /** Whether any text has that name. */
  has(name: string): boolean;
  /** Each name once, as it was first spelled. */
  keys(): string[];
  /** The uploads, with the names of their fields. */
  readonly files: readonly [string, FormFile][];
}

export function collectionOf(entries: readonly Entry[]): FormCollection {
  const texts = entries.filter(({ file, kept }) => !file && !kept);
  const byName = new Map<string, Entry[]>();
  for (const entry of texts) {
    const name = entry.key.toLowerCase();
    if (!byName.get(name)?.push(entry)) byName.set(name, [entry]);
  }
  return {
    get: (name) => byName.get(name.toLowerCase())?.[0]?.text,
    getAll: (name) => byName.get(name.toLowerCase())?.map(({ text }) => text) ?? [],
    has: (name) => byName.has(name.toLowerCase()),
    keys: () => Array.from(byName.values(), ([first]) => first!.key),
    files: entries.flatMap(({ key, file }) => (file ? [[key, file] as [string, FormFile]] : [])),
    [Symbol.iterator]: () => texts.map(({ key, text }): [string, string] => [key, text]).values(),
  };
}
