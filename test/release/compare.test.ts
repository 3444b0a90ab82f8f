import { expect, test } from "vitest";
import { differences } from "./compare.mjs";

const name = { file: "a.test.ts", test: "binds" };
const listed = [{ ...name, reason: "It was wrong." }];

test.each([
  ["passed", [], []],
  ["failed", listed, []],
  ["failed", [], ["Fails, and is not listed: a.test.ts > binds"]],
  ["passed", listed, ["Is listed, and does not fail: a.test.ts > binds"]],
  ["failed", [name], ["Is listed without a reason: a.test.ts > binds"]],
  ["skipped", [], ["Did not run: a.test.ts > binds"]],
])("a test that %s, with the list %j", (state, corrected, expected) => {
  expect(differences([{ ...name, state }], corrected)).toEqual(expected);
});
