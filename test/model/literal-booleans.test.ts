import { expect, test } from "vitest";
import { boolean, choice } from "../../framework/model/values/scalars.ts";

const INVARIANT = { numbers: { point: ".", group: ",", lakh: false } };
const read = (values, text) => choice(values.map((value) => ({ name: String(value), value }))).parse(text, INVARIANT);

test.each(["true", " True ", "on", "ON", "1", "false", "0", "yes", "2"])(
  "true and false read %j as boolean does",
  (text) => {
    const value = boolean.parse(text, INVARIANT);
    expect(read([true], text)).toBe(value === true ? true : undefined);
    expect(read([false], text)).toBe(value === false ? false : undefined);
    expect(read([true, false, "ask"], text)).toBe(value);
  },
);

test.each([
  [[true, 1], "1", 1],
  [[true, "on"], "ON", "on"],
  [[false, "0"], "0", "0"],
  [["true", "other"], "on", undefined],
])("among %j, a choice that is spelt %j comes first", (values, text, expected) => {
  expect(read(values, text)).toBe(expected);
});
