import Big from "big.js";

/** An exact decimal number, for money and whatever else a float would round. Its methods are those of big.js. */
export type Decimal = Big;

/** A constructor of big.js with settings of its own. */
function decimalConstructor(): Big.BigConstructor {
  return Object.assign(Big(), { DP: 28, NE: -64, PE: 64 });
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
