import { expect, test } from "vitest";
import { z } from "zod";
import { inZod } from "../../../framework/server/validation/zod-internals.ts";

test.each([
  ["a pattern", z.string().min(1).regex(/^a$/i)],
  ["a format", z.email({ pattern: /^a$/i })],
])("Zod's definition gives the flags of %s", (_, schema) => {
  expect(inZod(schema).patterns).toContainEqual(/^a$/i);
});

test.each([
  ["no change", z.string().max(1), undefined],
  ["a trim after the last check", z.string().max(1).trim(), undefined],
  ["a trim", z.string().trim().max(1), "trim"],
  ["lower case", z.string().toLowerCase().max(1), "trim"],
  ["a URL", z.url().max(20), "trim"],
  ["upper case, which can lengthen text", z.string().toUpperCase().min(2), "any"],
  ["a preprocess", z.preprocess(String, z.string()), "any"],
  ["a catch", z.string().catch(""), "any"],
])("Zod's definition tells what changes a value before it is checked: %s", (_, schema, change) => {
  expect(inZod(schema).change).toBe(change);
});
