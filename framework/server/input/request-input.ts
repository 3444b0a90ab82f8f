import type { Culture } from "../../model/culture/culture.ts";
import type { Entry } from "../../model/request/entry.ts";
import type { Limits } from "../../model/request/limits.ts";
import { readDocument } from "./document/document.ts";
import type { Formatter } from "./document/formatter.ts";
import { KeyedInput } from "./form/keyed-input.ts";
import type { PostedForm } from "./form/read-form.ts";
import type { HeaderValue } from "./header-value.ts";
import type { Input } from "./input.ts";

export interface Body {
  readonly type: HeaderValue;
  readonly form: PostedForm | undefined;
  /** Undefined for a multipart form, which is never whole in memory. */
  readonly bytes: Buffer | undefined;
}

type KeyedSource = "all" | "form" | "route" | "query";

const NO_FORM: readonly Entry[] = [];

/** All that a request carries, as the binder sees it. */
export class RequestInput {
  readonly form: readonly Entry[];
  /** A JSON or XML body, if something has asked for it to be parsed. */
  document: Input | undefined;
  #trees: Partial<Record<KeyedSource, KeyedInput>> = {};

  constructor(
    readonly headers: Headers,
    readonly route: readonly Entry[],
    readonly query: readonly Entry[],
    readonly culture: Culture,
    readonly limits: Limits,
    readonly body?: Body,
  ) {
    this.form = body?.form?.entries ?? NO_FORM;
  }

  withBody(body: Body, limits = this.limits): RequestInput {
    return new RequestInput(this.headers, this.route, this.query, this.culture, limits, body);
  }

  withEntries(entries: readonly Entry[], hasUntouched = this.body?.form?.hasUntouched ?? false): RequestInput {
    const { body } = this;
    return body?.form ? this.withBody({ ...body, form: { ...body.form, entries, hasUntouched } }) : this;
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

  /** Undefined if there is no body, or nothing reads its type. */
  async parseDocument(formatters: readonly Formatter[]): Promise<Input | undefined> {
    const { body, culture, limits } = this;
    if (!body?.bytes?.length) return undefined;
    return (this.document ??= await readDocument(body.bytes, body.type, formatters, culture.data, limits));
  }
}
