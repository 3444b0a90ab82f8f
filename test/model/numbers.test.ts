import Big from "big.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Decimal } from "../../framework/model/values/decimal.ts";
import { isPlainNumber } from "../../framework/model/culture/number-text.ts";

const text = fc.string({ unit: fc.constantFrom(..."0000159.-e/:"), maxLength: 7 });
const RUNS = { seed: 7, numRuns: 20_000 };

test("a plain number is digits, with at most a minus and a point", () => {
  const agrees = (typed) =>
    isPlainNumber(typed, true) === /^-?\d+(\.\d+)?$/.test(typed) &&
    isPlainNumber(typed, false) === /^-?\d+$/.test(typed);
  fc.assert(fc.property(text, agrees), RUNS);
});

function outcome(Type, source) {
  try {
    const { s, e, c, constructor } = new Type(source);
    return JSON.stringify([s, e, c, constructor === Type]);
  } catch (error) {
    return error.message;
  }
}

test("a Decimal is the very value that big.js would have read, or is refused as there", () => {
  const digits = fc.string({ unit: fc.constantFrom(..."000159"), minLength: 1, maxLength: 6 });
  const plain = fc.tuple(fc.constantFrom("", "-"), digits, fc.constantFrom("", "."), digits).map((all) => all.join(""));
  const others = fc.constantFrom(0, -0, undefined, null, new Big("1.5"), new Decimal("-0.25"));
  const source = fc.oneof(plain, plain.map(Number), text, fc.double(), fc.bigInt(), others);
  fc.assert(
    fc.property(source, (value) => outcome(Decimal, value) === outcome(Big, value)),
    RUNS,
  );
});

test("Decimal can be called, extended and set as big.js can, and leaves that one's settings alone", () => {
  class Money extends Decimal {}
  expect([Decimal("1.50").toString(), new Money(2) instanceof Money, new Money(2).eq(2)]).toEqual(["1.5", true, true]);
  expect([new Decimal(1).div(3).c.length, new Big(1).div(3).c.length, Decimal().DP]).toEqual([28, 20, 20]);
  expect(new Decimal("2.5").round(0, Decimal.roundHalfEven).toString()).toBe("2");
  Decimal.strict = true;
  try {
    expect(() => new Decimal(1)).toThrow("Invalid value");
    expect(new Big(1).toString()).toBe("1");
  } finally {
    Decimal.strict = false;
  }
});
