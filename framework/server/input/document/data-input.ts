import type { Culture } from "../../../model/culture/culture.ts";
import type { Entry } from "../../../model/request/entry.ts";
import { isObject } from "../../../model/shape/children.ts";
import { Decimal } from "../../../model/values/decimal.ts";
import { invariantText, isAtom } from "../../../model/values/value-text.ts";
import type { Input, Pair, Row } from "../input.ts";
import { JsonNumber } from "./json.ts";

function kindOf(data: unknown): "scalar" | "object" | "list" {
  if (!isObject(data) || data instanceof JsonNumber || isAtom(data)) return "scalar";
  return Array.isArray(data) ? "list" : "object";
}

/** Parsed JSON, or what an app's own formatter read. */
export class DataInput implements Input {
  readonly structured = true;
  #members?: Map<string, unknown>;

  constructor(
    private readonly data: unknown,
    private readonly culture: Culture,
  ) {}

  get isNull(): boolean {
    return this.data === null || this.data === undefined;
  }

  get entries(): readonly Entry[] {
    if (this.isNull || !this.fits("scalar")) return [];
    const { data } = this;
    const unquoted = isObject(data) ? data instanceof JsonNumber || data instanceof Decimal : typeof data !== "string";
    return [{ key: "", text: invariantText(data), source: "body", culture: this.culture, unquoted }];
  }

  fits(kind: "scalar" | "object" | "list"): boolean {
    return kindOf(this.data) === kind;
  }

  #own(): [string, unknown][] {
    if (!this.fits("object")) return [];
    return this.data instanceof Map ? [...this.data] : Object.entries(this.data as object);
  }

  member(name: string): Input | undefined {
    this.#members ??= new Map(this.#own().map(([key, data]) => [key.toLowerCase(), data]));
    const data = this.#members.get(name);
    return data === undefined ? undefined : new DataInput(data, this.culture);
  }

  rows(): readonly Row[] {
    return Array.isArray(this.data) ? this.data.map((data) => ({ input: new DataInput(data, this.culture) })) : [];
  }

  pairs(): readonly Pair[] {
    return this.#own().map(([key, data]) => ({ key, input: new DataInput(data, this.culture) }));
  }
}
