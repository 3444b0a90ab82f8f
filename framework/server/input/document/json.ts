// JSON.parse turns 0.1 and 2^53 + 1 into floats, and has no limits, so bodies are read here.
import { checkLength, overLimit, Refusal, type Limits } from "../../../model/request/limits.ts";

/** A number with every digit that was sent. */
export class JsonNumber {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

const SPACE = /[ \t\r\n]*/y;
const WORD = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORDS: Record<string, boolean | null> = { true: true, false: false, null: null };

class JsonReader {
  #at = 0;
  #values = 0;

  constructor(
    readonly text: string,
    readonly limits: Limits,
  ) {}

  document(): unknown {
    const value = this.#value(0);
    if (this.#peek() !== undefined) throw this.#expected("the end");
    return value;
  }

  #value(depth: number): unknown {
    if (depth > 0 && ++this.#values > this.limits.valueCountLimit) throw overLimit(this.limits, "valueCountLimit");
    const next = this.#peek();
    if (next === '"') return this.#string("valueLengthLimit");
    if (next !== "{" && next !== "[") return this.#word();
    if (depth >= this.limits.maxModelBindingRecursionDepth)
      throw overLimit(this.limits, "maxModelBindingRecursionDepth");
    this.#at++;
    return next === "{" ? this.#object(depth + 1) : this.#array(depth + 1);
  }

  #object(depth: number): Map<string, unknown> {
    const members = new Map<string, unknown>();
    if (this.#take("}")) return members;
    do {
      if (this.#peek() !== '"') throw this.#expected("a name in double quotes");
      const name = this.#string("keyLengthLimit");
      if (!this.#take(":")) throw this.#expected('":"');
      members.set(name, this.#value(depth));
    } while (this.#take(","));
    if (!this.#take("}")) throw this.#expected('"," or "}"');
    return members;
  }

  #array(depth: number): unknown[] {
    const items: unknown[] = [];
    if (this.#take("]")) return items;
    do items.push(this.#value(depth));
    while (this.#take(","));
    if (!this.#take("]")) throw this.#expected('"," or "]"');
    return items;
  }

  #string(limit: "keyLengthLimit" | "valueLengthLimit"): string {
    let end = this.#at + 1;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === "\\" ? 2 : 1;
    let value: string;
    try {
      value = JSON.parse(this.text.slice(this.#at, end + 1)) as string;
    } catch {
      throw this.#expected("a closed string, with its line breaks and backslashes escaped");
    }
    checkLength(value, this.limits, limit);
    this.#at = end + 1;
    return value;
  }

  #word(): unknown {
    WORD.lastIndex = this.#at;
    const word = WORD.exec(this.text)?.[0];
    if (word === undefined) throw this.#expected("a value");
    checkLength(word, this.limits, "valueLengthLimit");
    this.#at += word.length;
    return word.length <= 5 && word in WORDS ? WORDS[word] : new JsonNumber(word);
  }

  #peek(): string | undefined {
    SPACE.lastIndex = this.#at;
    SPACE.test(this.text);
    return this.text[(this.#at = SPACE.lastIndex)];
  }

  #take(mark: string): boolean {
    const isNext = this.#peek() === mark;
    if (isNext) this.#at++;
    return isNext;
  }

  #expected(what: string): Refusal {
    let [line, lineStart] = [1, 0];
    for (let i = 0; i < this.#at; i++) if (this.text[i] === "\n") [line, lineStart] = [line + 1, i + 1];
    const column = this.#at - lineStart + 1;
    return new Refusal(400, `The body is not valid JSON: expected ${what} at line ${line}, column ${column}.`);
  }
}

/** Objects are read as Maps, and numbers as JsonNumbers. */
export function readJson(text: string, limits: Limits): unknown {
  return new JsonReader(text, limits).document();
}
