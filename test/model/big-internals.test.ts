import { expect, test } from "vitest";
import { Decimal } from "../../framework/model/values/decimal.ts";

test.each([
  ["-123.456", { s: -1, e: 2, c: [1, 2, 3, 4, 5, 6] }],
  ["0.0500", { s: 1, e: -2, c: [5] }],
  ["0", { s: 1, e: 0, c: [0] }],
])("big.js keeps %s in the documented fields that we read", (text, fields) => {
  expect(new Decimal(text)).toMatchObject(fields);
});
