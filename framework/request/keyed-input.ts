import type { Entry } from "../model/entry.ts";
import { segmentAt, segmentEnd } from "../model/field-path.ts";
import type { Input, Pair, Row } from "./input.ts";

const NONE: readonly never[] = [];
const BYTE_ORDER_MARK = 0xfeff;

function byNumber(a: string, b: string): number {
  return Number(a) - Number(b) || a.length - b.length || (a < b ? -1 : 1);
}

/**
 * The entries whose keys share a prefix. They are sorted under their next segment only when the binder asks,
 * so a key is read no deeper than the declared shape goes.
 */
export class KeyedInput implements Input {
  readonly structured = false;
  readonly isNull = false;
  entries: readonly Entry[] = NONE;
  /** Entries whose keys go on, and where in each key they do. */
  #deeper: Entry[] | undefined;
  #offsets: number[] | undefined;
  #members: Map<string, KeyedInput> | undefined;

  static of(entries: readonly Entry[]): KeyedInput {
    const root = new KeyedInput();
    for (const entry of entries) root.#add(entry, entry.key.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0);
    return root;
  }

  static holding(entries: readonly Entry[]): KeyedInput {
    return Object.assign(new KeyedInput(), { entries });
  }

  #add(entry: Entry, offset: number): void {
    const left = entry.key.length - offset;
    if (left === 0 || (left === 2 && entry.key.endsWith("[]"))) {
      if (this.entries === NONE) this.entries = [entry];
      else (this.entries as Entry[]).push(entry);
    } else {
      (this.#deeper ??= []).push(entry);
      (this.#offsets ??= []).push(offset);
    }
  }

  #group(foldCase: boolean, onlyBrackets = false): Map<string, KeyedInput> {
    const groups = new Map<string, KeyedInput>();
    let lastName = "";
    let last: KeyedInput | undefined;
    for (let i = 0; i < (this.#deeper?.length ?? 0); i++) {
      const entry = this.#deeper![i]!;
      const start = this.#offsets![i]!;
      const end = segmentEnd(entry.key, start);
      if (end < 0 || (onlyBrackets && entry.key[start] !== "[")) continue;
      const name = segmentAt(entry.key, start, end);
      if (!last || name !== lastName) {
        const id = foldCase ? name.toLowerCase() : name;
        lastName = name;
        last = groups.get(id);
        if (!last) groups.set(id, (last = new KeyedInput()));
      }
      last.#add(entry, end);
    }
    return groups;
  }

  get hasMembers(): boolean {
    return this.#deeper !== undefined;
  }

  fits(): boolean {
    return true;
  }

  member(name: string): KeyedInput | undefined {
    return this.#deeper && (this.#members ??= this.#group(true)).get(name);
  }

  /** The rows that `index` names, in its order; without it, those with a number, in the order of their numbers. */
  rows(): readonly Row[] {
    if (!this.#deeper) return NONE;
    const labels = firstSource(this.member("index")?.entries ?? NONE).filter(({ text }) => text !== "");
    if (labels.length === 0) {
      const numbers = [...this.#members!.keys()].filter((name) => /^\d+$/.test(name));
      const inOrder = numbers.every((name, i) => Number(name) === i) ? numbers : numbers.sort(byNumber);
      return inOrder.map((name) => ({ input: this.#members!.get(name)! }));
    }
    const rows = new Map<Input, Row>();
    for (const { text: label } of labels) {
      const input = this.member(label.toLowerCase());
      if (input && !rows.has(input)) rows.set(input, { input, label });
    }
    return [...rows.values()];
  }

  /** With no prefix, only `[key]` counts: every other key in the request belongs to someone else. */
  pairs(): readonly Pair[] {
    const isRoot = this.#offsets?.includes(0);
    return Array.from(this.#group(false, isRoot), ([key, input]) => ({ key, input }));
  }
}

/** A form's values hide those of the route, and the route's those of the query. */
export function firstSource(entries: readonly Entry[]): readonly Entry[] {
  const source = entries[0]?.source;
  return entries.at(-1)?.source === source ? entries : entries.filter((entry) => entry.source === source);
}
