import type { Culture } from "../../model/culture/culture.ts";
import type { Entry } from "../../model/request/entry.ts";
import type { Limits } from "../../model/request/limits.ts";
import { readDocument } from "./document/document.ts";
import type { Formatter } from "./document/formatter.ts";
import { KeyedInput } from "./form/keyed-input.ts";
import type { HeaderValue } from "./header-value.ts";
import type { Input } from "./input.ts";

/** Lists the fields that a browser posts with a decimal point whatever the culture. */
export const INVARIANT_FIELD = "__Invariant";

export interface Body {
  readonly type: HeaderValue;
  /** Empty unless it is a form. */
  readonly form: readonly Entry[];
  /** Undefined for a multipart form, which is never whole in memory. */
  readonly bytes: Buffer | undefined;
}

type KeyedSource = "all" | "form" | "route" | "query";

const NO_FORM: readonly Entry[] = [];

/** All that a request carries, as the binder sees it. */
export class RequestInput {
  readonly form: readonly Entry[];
  #document: Input | undefined;
  #trees: Partial<Record<KeyedSource, KeyedInput>> = {};

  constructor(
    readonly headers: Headers,
    readonly route: readonly Entry[],
    readonly query: readonly Entry[],
    readonly culture: Culture,
    readonly limits: Limits,
    readonly body?: Body,
  ) {
    this.form = body?.form ?? NO_FORM;
    if (body && culture.invariant !== culture) this.#markInvariantFields();
  }

  withBody(body: Body, limits = this.limits): RequestInput {
    return new RequestInput(this.headers, this.route, this.query, this.culture, limits, body);
  }

  withForm(form: readonly Entry[]): RequestInput {
    return this.body ? this.withBody({ ...this.body, form }) : this;
  }

  #markInvariantFields(): void {
    const named = this.from("all").member(INVARIANT_FIELD.toLowerCase())?.entries ?? [];
    if (named.length === 0) return;
    const keys = new Set(named.map(({ text }) => text.toLowerCase()));
    for (const entry of this.form) if (keys.has(entry.key.toLowerCase())) entry.culture = this.culture.invariant;
  }

  /** A source's entries, as a tree to look names up in. */
  from(source: KeyedSource): KeyedInput {
    return (this.#trees[source] ??= KeyedInput.of(source === "all" ? this.#all() : this[source]));
  }

  #all(): readonly Entry[] {
    return this.route.length + this.query.length > 0 ? [...this.form, ...this.route, ...this.query] : this.form;
  }

  /** For a large form they are much to keep alive while it renders. They are made again if they are asked for. */
  forgetTrees(): void {
    this.#trees = {};
  }

  /** One of the framework's own hidden fields. */
  field(name: string): string | undefined {
    const entry = this.from("all").member(name.toLowerCase())?.entries[0];
    return entry?.source === "form" ? entry.text : undefined;
  }

  /** A JSON or XML body, if something has asked for it to be parsed. */
  get document(): Input | undefined {
    return this.#document;
  }

  /** Undefined if there is no body, or nothing reads its type. */
  async parseDocument(formatters: readonly Formatter[]): Promise<Input | undefined> {
    const { body, culture, limits } = this;
    if (!body?.bytes?.length) return undefined;
    return (this.#document ??= await readDocument(body.bytes, body.type, formatters, culture.data, limits));
  }
}
