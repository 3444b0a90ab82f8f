import Big from "big.js";
import { isPlainNumber } from "./number-text.ts";

/** An exact decimal number, for money and whatever else a float would round. Its methods are those of big.js. */
export type Decimal = Big;

const DIGIT_ZERO = 48;

/** For text that is known to be digits, with at most a minus and a point. */
function readPlain(value: Decimal, text: string): void {
  // The minus and the point come before the digits in ASCII, and so are passed over with the zeros.
  let first = 0;
  let last = text.length - 1;
  while (first <= last && text.charCodeAt(first) <= DIGIT_ZERO) first++;
  while (first <= last && text.charCodeAt(last) <= DIGIT_ZERO) last--;
  let point = 0;
  while (point < text.length && text[point] !== ".") point++;

  const isZero = first > last;
  value.s = text[0] === "-" ? -1 : 1;
  value.e = isZero ? 0 : point - first - (first < point ? 1 : 0);
  value.c = isZero ? [0] : new Array<number>(last - first + (first < point && point < last ? 0 : 1));
  for (let at = first, i = 0; at <= last; at++) if (at !== point) value.c[i++] = text.charCodeAt(at) - DIGIT_ZERO;
}

/** big.js's constructor, with settings of its own, and several times quicker for a number that is written plainly. */
function decimalConstructor(): Big.BigConstructor {
  const general = Big();
  function Decimal(this: unknown, source?: Big.BigSource): unknown {
    if (!(this instanceof own)) return source === undefined ? Big() : new own(source);
    const isLoose = typeof source === "number" && !own.strict && !Object.is(source, -0);
    const text = isLoose ? String(source) : source;
    if (typeof text === "string" && isPlainNumber(text, true)) readPlain(this, text);
    else {
      general.strict = own.strict;
      Reflect.apply(general, this, [source]);
    }
    // Its methods find their settings here.
    this.constructor = own;
    return this;
  }
  const own: Big.BigConstructor = Object.assign(Decimal, general, {
    prototype: general.prototype,
    DP: 28,
    NE: -64,
    PE: 64,
  });
  return own;
}

/**
 * Makes an exact decimal number.
 *
 * @example new Decimal("19.99").times(3).toFixed(2) // "59.97"
 */
export const Decimal: Big.BigConstructor = /* @__PURE__ */ decimalConstructor();

/** Every digit, and at least this many after the point. It is several times quicker than toFixed. */
export function decimalText({ s: sign, e: exponent, c: digits }: Decimal, places: number): string {
  let text = sign < 0 && digits[0] !== 0 ? "-" : "";
  const last = Math.max(digits.length - 1, exponent + places);
  for (let at = Math.min(exponent, 0); at <= last; at++) {
    if (at === exponent + 1) text += ".";
    text += "0123456789"[at < 0 ? 0 : (digits[at] ?? 0)];
  }
  return text;
}
