// Schemas that accept more than their JSON Schema seems to say.
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";

const KANJI = /^[一-龠𠀀-𪛟]+$/u;
const digits = (text: unknown) => String(text).replace(/\D/g, "");

export const zod = z.object({
  kanji: z.string().regex(KANJI),
  one: z.string().regex(/^.$/u),
  counted: z.string().max(2),
  sets: z.string().regex(new RegExp("^[\\p{L}--[a-z]]+$", "v")),
  groups: z
    .string()
    .regex(/(?<twice>a)\k<twice>/)
    .regex(/(?<twice>b)\1/),

  trimmed: z.string().trim().min(1).length(5),
  padded: z
    .string()
    .overwrite((text) => text.padStart(3, "0"))
    .min(3),
  rounded: z.number().overwrite(Math.floor).max(5),
  rows: z.array(z.preprocess(digits, z.string().max(2))),
  caught: z.object({ code: z.string().max(2) }).catch({ code: "" }),
  email: z.email({ pattern: z.regexes.unicodeEmail }),
});
export const valibot = toStandardJsonSchema(
  v.object({
    kanji: v.pipe(v.string(), v.regex(KANJI)),
    trimmed: v.pipe(v.string(), v.trim(), v.maxLength(5)),
    capped: v.pipe(v.number(), v.toMaxValue(5), v.maxValue(5)),
    caught: v.fallback(v.pipe(v.string(), v.maxLength(2)), ""),
  }),
);
export const arktype = type({ kanji: KANJI, one: /^.$/u, trimmed: type("string.trim").to("string <= 5") });

/** Text that the server accepts, by field. */
export const ACCEPTED = {
  "zod.kanji": "𠮷田",
  "zod.sets": "É",
  "zod.groups": "aabb",
  "zod.trimmed": " 12345",
  "zod.padded": "7",
  "zod.rounded": "5.5",
  "zod.rows[0]": "1-2",
  "zod.caught.code": "long",
  "zod.email": "é@example.com",
  "valibot.kanji": "𠮷田",
  "valibot.trimmed": " 12345",
  "valibot.capped": "9",
  "valibot.caught": "long",
  "arktype.kanji": "𠮷田",
  "zod.one": "😀",
  "zod.counted": "ab",
  "arktype.one": "😀",
  "arktype.trimmed": " 12345",
};
