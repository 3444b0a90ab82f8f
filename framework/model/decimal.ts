import Big from "big.js";

/** An exact decimal number, for money and whatever else a float would round. Its methods are those of big.js. */
export type Decimal = Big;

/**
 * Makes an exact decimal number.
 *
 * @example new Decimal("19.99").times(3).toFixed(2) // "59.97"
 */
export const Decimal: Big.BigConstructor = /* @__PURE__ */ configured();

// A constructor of our own leaves the settings of an app's own big.js alone.
function configured(): Big.BigConstructor {
  return Object.assign(Big(), { DP: 28, NE: -64, PE: 64 });
}

const ZERO = /* @__PURE__ */ new Decimal(0);
const DIGIT_ZERO = 48;

/** For text that is known to be digits, with at most a minus and a point. big.js would check it again, at length. */
export function plainDecimal(text: string): Decimal {
  const value = new Decimal(ZERO);
  if (text[0] === "-") value.s = -1;
  // The minus and the point come before the digits in ASCII, and so are passed over with the zeros.
  let first = 0;
  let last = text.length - 1;
  while (first <= last && text.charCodeAt(first) <= DIGIT_ZERO) first++;
  while (first <= last && text.charCodeAt(last) <= DIGIT_ZERO) last--;
  if (first > last) return value;

  let point = 0;
  while (point < text.length && text[point] !== ".") point++;
  value.e = point - first - (first < point ? 1 : 0);
  value.c = new Array<number>(last - first + (first < point && point < last ? 0 : 1));
  for (let at = first, i = 0; at <= last; at++) if (at !== point) value.c[i++] = text.charCodeAt(at) - DIGIT_ZERO;
  return value;
}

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
