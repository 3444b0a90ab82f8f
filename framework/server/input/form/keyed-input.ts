import type { Entry } from "../../../model/request/entry.ts";
import {
  afterEmptyBrackets,
  endOfNamed,
  hasSegment,
  segmentAt,
  segmentEnd,
  unescapeKey,
} from "../../../model/shape/field-path.ts";
import type { Input, Pair, Row } from "../input.ts";

const NONE: readonly never[] = [];
/** Among more entries than this, a Map finds a member sooner than a look at each key. */
const FEW = 24;

const hasByteOrderMark = ({ key }: Entry): boolean => key.startsWith("\ufeff");

function endsAt(key: string, offset: number): boolean {
  return key.length === offset || afterEmptyBrackets(key, offset) === key.length;
}

function byNumber(a: string, b: string): number {
  return Number(a) - Number(b) || a.length - b.length || (a < b ? -1 : 1);
}

/**
 * The entries whose keys share a prefix. A form sends them next to each other, so they are a run within the request's
 * list. A run is split at its next segment only when the binder asks: a key is read no deeper than the declared shape.
 */
export class KeyedInput implements Input {
  /** Later runs with the same prefix, if other keys came in between. */
  #more: KeyedInput[] | undefined;
  #entries: readonly Entry[] | undefined;
  #members: Map<string, KeyedInput> | undefined;
  /** An object's first member is asked for twice: to tell that the object is there, and to bind it. */
  #lastFound: KeyedInput | undefined;

  private constructor(
    private readonly list: readonly Entry[],
    private readonly from: number,
    private readonly to: number,
    /** The length of the prefix. */
    private readonly offset: number,
    /** The prefix's last segment. */
    readonly name = "",
  ) {}

  static of(list: readonly Entry[]): KeyedInput {
    if (!list.some(hasByteOrderMark)) return new KeyedInput(list, 0, list.length, 0);
    const root = new KeyedInput(NONE, 0, 0, 0);
    root.#more = list.map((entry, i) => new KeyedInput(list, i, i + 1, hasByteOrderMark(entry) ? 1 : 0));
    return root;
  }

  static holding(entries: readonly Entry[]): KeyedInput {
    const leaf = new KeyedInput(NONE, 0, 0, 0);
    leaf.#entries = entries;
    return leaf;
  }

  get structured(): boolean {
    return false;
  }

  get isNull(): boolean {
    return false;
  }

  fits(): boolean {
    return true;
  }

  get entries(): readonly Entry[] {
    return (this.#entries ??= this.#more
      ? [this, ...this.#more].flatMap((run) => run.#endingHere())
      : this.#endingHere());
  }

  #endingHere(): readonly Entry[] {
    let found: Entry[] | undefined;
    for (let i = this.from; i < this.to; i++) {
      const entry = this.list[i]!;
      if (!endsAt(entry.key, this.offset)) continue;
      if (found) found.push(entry);
      else found = [entry];
    }
    return found ?? NONE;
  }

  get hasMembers(): boolean {
    return this.#goesOn() || (this.#more?.some((run) => run.#goesOn()) ?? false);
  }

  #goesOn(): boolean {
    for (let i = this.from; i < this.to; i++) if (!endsAt(this.list[i]!.key, this.offset)) return true;
    return false;
  }

  /** The entries from `first` on whose next segment, which ends at `end`, is spelt the same. */
  #runAt(first: number, end: number, name: string): KeyedInput {
    const { list, to, offset } = this;
    const segment = list[first]!.key.slice(offset, end);
    let next = first + 1;
    while (next < to && hasSegment(list[next]!.key, segment, offset) && !endsAt(list[next]!.key, offset)) next++;
    return new KeyedInput(list, first, next, end, name);
  }

  /** To a dictionary, "[]" is the empty key, unless it stands last and holds nothing. */
  #split(asKeys = false, runs: KeyedInput[] = [], onlyBrackets = asKeys && this.offset === 0): KeyedInput[] {
    const { list, to, offset } = this;
    for (let i = this.from; i < to; i++) {
      const { key, text } = list[i]!;
      const start = asKeys && !(text === "" && endsAt(key, offset)) ? offset : afterEmptyBrackets(key, offset);
      const end = start === key.length || (onlyBrackets && key[start] !== "[") ? -1 : segmentEnd(key, start);
      if (end < 0) continue;
      const run = this.#runAt(i, end, segmentAt(key, start, end));
      runs.push(run);
      i = run.to - 1;
    }
    if (this.#more) for (const run of this.#more) run.#split(asKeys, runs, onlyBrackets);
    return runs;
  }

  static #byName(runs: readonly KeyedInput[], foldCase: boolean): Map<string, KeyedInput> {
    const firsts = new Map<string, KeyedInput>();
    for (const run of runs) {
      const name = foldCase ? run.name.toLowerCase() : run.name;
      const first = firsts.get(name);
      if (first) (first.#more ??= []).push(run);
      else firsts.set(name, run);
    }
    return firsts;
  }

  member(name: string): KeyedInput | undefined {
    const { list, from, to, offset } = this;
    if (this.#more || to - from > FEW) return (this.#members ??= KeyedInput.#byName(this.#split(), true)).get(name);
    if (this.#lastFound?.name === name) return this.#lastFound;
    let found: KeyedInput | undefined;
    for (let i = from; i < to; i++) {
      const { key } = list[i]!;
      const start = afterEmptyBrackets(key, offset);
      const end = start === key.length ? -1 : endOfNamed(key, start, name);
      if (end < 0) continue;
      const run = this.#runAt(i, end, name);
      if (found) (found.#more ??= []).push(run);
      else found = run;
      i = run.to - 1;
    }
    return (this.#lastFound = found);
  }

  #isIndex(): boolean {
    return this.name.toLowerCase() === "index" && this.list[this.from]!.key[this.offset - 1] !== "]";
  }

  /** The rows that `index` names, in its order; without it, those with a number, in the order of their numbers. */
  rows(): readonly Row[] {
    const runs = this.#split();
    if (runs.every(({ name }, i) => name === String(i))) return runs.map((input) => ({ input }));
    const others = runs.filter((run) => !run.#isIndex());
    const members = KeyedInput.#byName(others, true);
    const listed = runs.flatMap((run) => (run.#isIndex() ? run.entries : NONE));
    // `rows[index]` is how jQuery spells the list of labels, but it is also a row that is labelled "index".
    const bracketed = members.get("index")?.entries ?? NONE;
    const namesRows = listed.length === 0 && bracketed.some(({ text }) => members.has(text.toLowerCase()));
    const labels = firstSource(namesRows ? bracketed : listed).filter(({ text }) => text !== "");
    if (labels.length === 0) {
      const numbers = [...members.keys()].filter((name) => /^\d+$/.test(name));
      return numbers.sort(byNumber).map((name) => ({ input: members.get(name)! }));
    }
    const rows = new Map<Input, Row>();
    for (const { text: label } of labels) {
      const input = members.get(label.toLowerCase());
      if (input && !rows.has(input)) rows.set(input, { input, label });
    }
    return [...rows.values()];
  }

  /** With no prefix, only `[key]` counts: every other key in the request belongs to someone else. */
  pairs(): readonly Pair[] {
    return Array.from(KeyedInput.#byName(this.#split(true), false), ([segment, input]) => ({
      key: unescapeKey(segment),
      input,
    }));
  }
}

/** A form's values hide those of the route, and the route's those of the query. */
export function firstSource(entries: readonly Entry[]): readonly Entry[] {
  const source = entries[0]?.source;
  return entries.at(-1)?.source === source ? entries : entries.filter((entry) => entry.source === source);
}
