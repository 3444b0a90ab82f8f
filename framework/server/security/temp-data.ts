import { deflateRawSync, inflateRawSync } from "node:zlib";
import { readTagged, writeTagged } from "../../model/values/tagged-json.ts";
import { LARGEST_COOKIE, type Cookies } from "../input/cookies.ts";
import type { Keyring } from "./keyring.ts";

const COOKIE = "pagebind.tempdata";

/** Values that last until a later request has read them. Any JSON value fits, as do dates and decimals. */
export interface TempDataDictionary {
  /** Reads a value, which is then gone when this request ends. */
  get<T = unknown>(key: string): T | undefined;
  /** Stores a value; undefined removes it. Throws if all the values no longer fit in a cookie. */
  set(key: string, value: unknown): void;
  /** Reads a value and leaves it for a later request. */
  peek<T = unknown>(key: string): T | undefined;
  /** Leaves a value that was read, or all of them, for a later request. */
  keep(key?: string): void;
}

/** The cookie holds deflated JSON: an object whose values are tagged JSON text. */
export class CookieTempData implements TempDataDictionary {
  #texts: Map<string, string> | undefined;
  #read: Set<string> | undefined;
  #isChanged = false;

  /** With no cookies, as for a page model that a test constructs, values live in memory. */
  constructor(private readonly store?: { readonly keyring: Keyring; readonly cookies: Cookies }) {}

  get #stored(): Map<string, string> {
    if (this.#texts) return this.#texts;
    const opened = this.store?.keyring.open("temp-data", this.store.cookies.get(COOKIE));
    this.#isChanged = opened?.stale ?? false;
    const stored: Record<string, string> = opened ? JSON.parse(inflateRawSync(opened.content).toString()) : {};
    return (this.#texts = new Map(Object.entries(stored)));
  }

  /** Whether the answer may show a stored value. */
  get wasSeen(): boolean {
    return Boolean(this.#texts?.size);
  }

  get<T>(key: string): T | undefined {
    if (this.#stored.has(key)) (this.#read ??= new Set()).add(key);
    return this.peek(key);
  }

  peek<T>(key: string): T | undefined {
    const text = this.#stored.get(key);
    return text === undefined ? undefined : (readTagged(text) as T);
  }

  keep(key?: string): void {
    if (key === undefined) this.#read = undefined;
    else this.#read?.delete(key);
  }

  set(key: string, value: unknown): void {
    const texts = new Map(this.#stored);
    if (value === undefined) texts.delete(key);
    else texts.set(key, writeTagged(value, `tempData.set(${JSON.stringify(key)}): the value`));
    const size = this.#seal([...texts].filter(([name]) => name === key || !this.#read?.has(name)))?.length ?? 0;
    if (size > LARGEST_COOKIE) {
      throw new RangeError(
        `tempData.set(${JSON.stringify(key)}) needs a cookie of ${size} bytes, and at most ${LARGEST_COOKIE} are safe.\n` +
          `Keep the value in your database, and put its id in tempData.`,
      );
    }
    this.keep(key);
    [this.#texts, this.#isChanged] = [texts, true];
  }

  /** Goes back to what the request's cookie holds. */
  discardChanges(): void {
    this.#texts = this.#read = undefined;
  }

  #seal(texts: readonly [string, string][]): string | undefined {
    return this.store?.keyring.seal("temp-data", deflateRawSync(JSON.stringify(Object.fromEntries(texts))));
  }

  /** Writes the cookie, if anything was set or read. */
  save(): void {
    if (!this.#isChanged && !this.#read?.size) return;
    const kept = [...this.#stored].filter(([key]) => !this.#read?.has(key));
    if (kept.length > 0) this.store?.cookies.set(COOKIE, this.#seal(kept)!);
    else this.store?.cookies.delete(COOKIE);
  }
}
