import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";

export const zod = z.object({
  name: z.string().min(2).max(5),
  age: z.int().min(18).max(99),
  email: z.email(),
  code: z.string().regex(/^x\d$/),
  anyCase: z.string().regex(/^x\d$/i),
  trimmed: z.string().trim().regex(/^x\d$/),
  note: z.string(),
  tags: z.array(z.string().max(3)).max(2),
  at: z.date().optional(),
});
export const valibot = toStandardJsonSchema(
  v.object({
    name: v.pipe(v.string(), v.minLength(2), v.maxLength(5)),
    age: v.pipe(v.number(), v.integer(), v.minValue(18), v.maxValue(99)),
    email: v.pipe(v.string(), v.email()),
    code: v.pipe(v.string(), v.regex(/^x\d$/)),
    anyCase: v.pipe(v.string(), v.regex(/^x\d$/i)),
    trimmed: v.pipe(v.string(), v.trim(), v.regex(/^x\d$/)),
    note: v.string(),
    tags: v.pipe(v.array(v.pipe(v.string(), v.maxLength(3))), v.maxLength(2)),
    at: v.optional(v.date()),
  }),
);
export const arktype = type({
  name: "2 <= string <= 5",
  age: "18 <= number.integer <= 99",
  email: "string.email",
  code: /^x\d$/,
  anyCase: /^x\d$/i,
  trimmed: type("string.trim").to(/^x\d$/),
  note: "string",
  tags: "(string <= 3)[] <= 2",
  "at?": "Date",
});
