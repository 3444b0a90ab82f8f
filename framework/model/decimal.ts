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

/** Every digit, and at least two after the point. */
export function withCents(value: Decimal): string {
  return value.toFixed(Math.max(2, value.c.length - value.e - 1));
}
