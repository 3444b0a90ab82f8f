import { randomBytes } from "node:crypto";
import { lazy } from "../../model/lazy.ts";
import type { MaybePromise } from "../../model/maybe-promise.ts";
import { overLimit, type Limits } from "../../model/request/limits.ts";
import { flat } from "./html/flat.ts";

/** One rare character is found far faster than a word. Escaped text has no "<", and raw HTML cannot guess the rest. */
const FLAG = "\u0001";
/** A Worker may draw random values only inside a request. */
const mark = lazy(() => `${FLAG}<!${randomBytes(6).toString("hex")}:`);

/** V8 gives a string much longer than this its own memory pages, which costs more than writing it did. */
export const LONGEST_PART = 48_000;

const ROWS_TO_JUDGE_BY = 500;

/** HTML with places held in it, for what can be written only when the rest of the page has been. */
export class Output {
  readonly #places: (() => string)[] = [];
  readonly #pending: Promise<unknown>[] = [];
  #unsettled = 0;
  #length = 0;
  #filledLength = 0;

  /** With `limits`, a page that outgrows them is refused while it is still being written. */
  constructor(private readonly limits: Limits | undefined) {}

  #check(length: number): void {
    if (this.limits && length > this.limits.pageLengthLimit) throw overLimit(this.limits, "pageLengthLimit");
  }

  /** One piece of text is far smaller than the many that it was joined from. */
  #held(html: string, stillToCome = 0): string {
    this.#length += html.length;
    this.#check(this.#length + stillToCome);
    return flat(html);
  }

  /** Places are filled in the order of the document. */
  later(html: () => string): string {
    return `${mark()}${this.#places.push(html) - 1}>`;
  }

  /** Holds a place for HTML that is not there yet. Many rows may wait at once, so each is counted as it is written. */
  awaited<T>(promise: Promise<T>, write: (value: T) => string = String): string {
    let html = "";
    this.#unsettled++;
    const done = promise.then((result) => {
      this.#check(this.#length);
      html = this.#held(write(result));
      this.#unsettled--;
    });
    // If the page fails first, nobody waits for this one.
    done.catch(() => {});
    this.#pending.push(done);
    return this.later(() => html);
  }

  /** A long list is held in several parts, each short enough to be cheap. Its start stays as it is, for a heading to be seen. */
  joined<T>(items: readonly T[], write: (item: T, at: number) => string): string {
    let [held, html, shortest] = ["", "", Infinity];
    for (let at = 0; at < items.length; at++) {
      const row = write(items[at]!, at);
      shortest = Math.min(shortest, row.length);
      if (held === "") held = row;
      else html += row;
      if (html.length < LONGEST_PART) continue;
      // Rows take more memory than their HTML. So a list is refused early, if even rows as short as any so far would not fit.
      const part = this.#held(html, at < ROWS_TO_JUDGE_BY ? 0 : shortest * (items.length - 1 - at));
      held += this.later(() => part);
      html = "";
    }
    return held + html;
  }

  get isWaiting(): boolean {
    return this.#unsettled > 0;
  }

  /** Waits for async components, and for those inside them. */
  settled(): MaybePromise<void> {
    return this.#pending.length > 0 ? Promise.all(this.#pending.splice(0)).then(() => this.settled()) : undefined;
  }

  /** The finished HTML. A long page comes in several parts. */
  fill(html: string, parts = [""]): string[] {
    const add = (text: string): void => {
      this.#check((this.#filledLength += text.length));
      if (parts.at(-1)!.length + text.length > LONGEST_PART) parts.push(text);
      else parts[parts.length - 1] += text;
    };
    let from = 0;
    for (let at = this.#places.length > 0 ? html.indexOf(FLAG) : -1; at >= 0; at = html.indexOf(FLAG, at + 1)) {
      if (!html.startsWith(mark(), at)) continue;
      add(html.slice(from, at));
      from = html.indexOf(">", at) + 1;
      this.fill(this.#places[Number(html.slice(at + mark().length, from - 1))]!(), parts);
    }
    add(html.slice(from));
    return parts;
  }
}
