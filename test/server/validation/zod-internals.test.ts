import { expect, test } from "vitest";
import { z } from "zod";
import { hasExactPatterns } from "../../../framework/server/validation/zod-internals.ts";

test.each([
  ["a plain pattern", z.string().min(1).regex(/^a$/u), true],
  ["a format", z.email(), true],
  ["a pattern that ignores case", z.string().regex(/^a$/i), false],
  ["a format that ignores case", z.email({ pattern: /^a@b$/i }), false],
  ["text that is trimmed", z.string().trim().regex(/^a$/), false],
  ["text that is put in lower case", z.string().toLowerCase().regex(/^a$/), false],
])("Zod's definition tells whether JSON Schema is exact for %s", (_, schema, isExact) => {
  expect(hasExactPatterns(schema)).toBe(isExact);
});
