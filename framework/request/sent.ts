import type { Culture } from "../model/culture.ts";
import type { Entry } from "../model/entry.ts";
import { overLimit, Refusal, type Limits } from "../model/limits.ts";
import { readBytes, type BodySource } from "./body.ts";
import { readDocument } from "./document.ts";
import type { Formatter } from "./formatter.ts";
import { parseHeaderValue, type HeaderValue } from "./header-value.ts";
import type { Input } from "./input.ts";
import { KeyedInput } from "./keyed-input.ts";
import { TempFolder } from "./temp-folder.ts";
import { readUrlEncoded } from "./urlencoded.ts";

/** Lists the fields that a browser posts with a decimal point whatever the culture. */
export const INVARIANT_FIELD = "__Invariant";

/** All that a request carries, as the binder sees it. */
export class Sent {
  form: readonly Entry[] = [];
  /** The body, unless it was multipart or there was none. */
  bytes: Buffer | undefined;
  /** A JSON or XML body, once `parseDocument` has run. */
  document: Input | undefined;
  uploads: TempFolder | undefined;
  #type: HeaderValue | undefined;
  #inputs: Partial<Record<"all" | "form" | "route" | "query", KeyedInput>> = {};

  constructor(
    readonly headers: Headers,
    readonly route: readonly Entry[],
    readonly query: readonly Entry[],
    readonly culture: Culture,
    public limits: Limits,
  ) {}

  get type(): HeaderValue {
    return (this.#type ??= parseHeaderValue(this.headers.get("content-type") ?? ""));
  }

  get hasBody(): boolean {
    return Boolean(this.bytes?.length) || this.uploads !== undefined;
  }

  input(source: "all" | "form" | "route" | "query"): KeyedInput {
    return (this.#inputs[source] ??= KeyedInput.of(source === "all" ? this.#all() : this[source]));
  }

  #all(): readonly Entry[] {
    return this.route.length + this.query.length > 0 ? [...this.form, ...this.route, ...this.query] : this.form;
  }

  /** One of the framework's own hidden fields. */
  field(name: string): string | undefined {
    const entry = this.input("all").member(name.toLowerCase())?.entries[0];
    return entry?.source === "form" ? entry.text : undefined;
  }

  async readBody(source: BodySource): Promise<void> {
    const { headers, limits, culture, type } = this;
    if (Number(headers.get("content-length")) > limits.maxRequestBodySize)
      throw overLimit(limits, "maxRequestBodySize");
    if ((headers.get("content-encoding") ?? "identity") !== "identity") {
      throw new Refusal(415, "A compressed body is not supported. Send it without Content-Encoding.");
    }
    if (type.value === "multipart/form-data") {
      const { readMultipart } = await import("./multipart.ts");
      return this.setForm(await readMultipart(source, type, culture, limits, (this.uploads = new TempFolder())));
    }
    this.bytes = await readBytes(source, limits);
    if (type.value === "application/x-www-form-urlencoded") {
      this.setForm(readUrlEncoded(this.bytes, "form", culture, limits, type.parameters.get("charset")));
    }
  }

  /** For a large form they are much to keep alive while it renders. They are made again if they are asked for. */
  forgetInputs(): void {
    this.#inputs = {};
  }

  setForm(form: readonly Entry[]): void {
    this.form = form;
    this.forgetInputs();
    const { invariant } = this.culture;
    if (invariant === this.culture) return;
    const named = this.input("all").member(INVARIANT_FIELD.toLowerCase())?.entries ?? [];
    const keys = new Set(named.map(({ text }) => text.toLowerCase()));
    for (const entry of keys.size > 0 ? form : []) if (keys.has(entry.key.toLowerCase())) entry.culture = invariant;
  }

  async parseDocument(formatters: readonly Formatter[]): Promise<void> {
    if (!this.bytes?.length) return;
    this.document ??= await readDocument(this.bytes, this.type, formatters, this.culture.data, this.limits);
  }
}
