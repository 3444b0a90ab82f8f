import fc from "fast-check";
import { expect, test } from "vitest";
import { Decimal, plainDecimal } from "../../framework/model/decimal.ts";
import { isPlainNumber } from "../../framework/model/number-text.ts";

const text = fc.string({ unit: fc.constantFrom(..."0000159.-e/:"), maxLength: 7 });
const RUNS = { seed: 7, numRuns: 20_000 };

test("a plain number is digits, with at most a minus and a point", () => {
  const agrees = (typed) =>
    isPlainNumber(typed, true) === /^-?\d+(\.\d+)?$/.test(typed) &&
    isPlainNumber(typed, false) === /^-?\d+$/.test(typed);
  fc.assert(fc.property(text, agrees), RUNS);
});

test("a plain decimal is the very value that big.js would have read", () => {
  const digits = fc.string({ unit: fc.constantFrom(..."000159"), minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(fc.constantFrom("", "-"), digits, fc.option(digits), (sign, whole, fraction) => {
      const typed = sign + whole + (fraction ? `.${fraction}` : "");
      expect(plainDecimal(typed)).toStrictEqual(new Decimal(typed));
    }),
    { ...RUNS, numRuns: 3000 },
  );
});
