// The types that are one piece of text, and the values that they may hold, as `pages/_codec.ts` describes them.
import fc from "fast-check";
import { SEED } from "./random.ts";

export const tagged = ($) => (text) => ({ $, text: String(text) });
const some = (arbitrary) => fc.sample(arbitrary, { seed: SEED, numRuns: 300, unbiased: true });

const MARKS = [..."<>&\"' +%.[]=\\~é\t".split(""), "😀", "\n", "\r\n", "\r", "\0", "%22", "].", "~v1~"];
export const ANY_TEXTS = some(
  fc.string({ unit: fc.oneof(fc.constantFrom(...MARKS), fc.constantFrom(..."abAB01".split(""))), maxLength: 6 }),
);
export const WORDS = ["red", "green", "blue"];

const instants = some(
  fc.oneof(
    fc.date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true }),
    fc.constantFrom(new Date("2024-10-27T01:30Z"), new Date("2024-03-15T12:00:30Z"), new Date("2567-01-01T12:00Z")),
  ),
).map((date) => date.toISOString());
const locals = instants.map((text) => text.replace(/(\.0*|(?<=\.\d*?)0*)Z$/, ""));
const decimals = some(fc.tuple(fc.integer(), fc.constantFrom("", ".5", ".125", ".001", ".123456789012345678"))).map(
  ([whole, part]) => whole + part,
);
const doubles = some(fc.double({ noNaN: true, noDefaultInfinity: true }));

/**
 * `controls` are the entries of `CONTROLS` that can show the type. `edit` is a text that means the same in every
 * culture, with its value. `offered` are the type's own choices, and `items` those that a page lists for it: any other
 * value is a retired one. A type with `zod` may stand under a schema.
 */
export const SCALARS = {
  string: {
    values: ANY_TEXTS.filter((text) => text.trim()),
    controls: ["input", "textarea", "hidden", "select", "group", "color", "email", "own", "ownArea"],
    edit: ["changed", "changed"],
    items: ["x", "y", "z"],
    zod: "z.string().min(1)",
  },
  boolean: {
    values: [true, false],
    controls: ["input", "select", "group"],
    offered: [true, false],
    zod: "z.boolean()",
  },
  int: {
    values: some(fc.integer()),
    controls: ["input", "select", "group", "range", "own"],
    edit: ["7", 7],
    items: [1, 2, 3],
    zod: "z.number().int()",
  },
  bigint: {
    values: some(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)).map(tagged("bigint")),
    controls: ["input"],
    edit: ["7", tagged("bigint")(7)],
  },
  number: {
    values: [...decimals.map(Number), ...doubles].map((number) => number + 0),
    controls: ["input", "number"],
    edit: ["7", 7],
  },
  Decimal: {
    values: decimals.map(tagged("Decimal")),
    controls: ["input", "hidden", "rounded", "number", "own"],
    edit: ["7", tagged("Decimal")(7)],
  },
  Guid: { values: some(fc.uuid()), controls: ["input"], edit: Array(2).fill("0f8fad5b-d9cb-469f-a165-70867728950e") },
  Date: {
    values: instants.map(tagged("Date")),
    controls: ["input", "day"],
    edit: ["2001-02-03T04:05", tagged("Date")("2001-02-03T03:05:00.000Z")],
  },
  "Temporal.PlainDate": {
    values: locals.map((text) => tagged("PlainDate")(text.slice(0, 10))),
    controls: ["input"],
    edit: ["2001-02-03", tagged("PlainDate")("2001-02-03")],
  },
  "Temporal.PlainTime": {
    values: locals.map((text) => tagged("PlainTime")(text.slice(11))),
    controls: ["input"],
    edit: ["04:05", tagged("PlainTime")("04:05:00")],
  },
  "Temporal.PlainDateTime": {
    values: locals.map(tagged("PlainDateTime")),
    controls: ["input"],
    edit: ["2001-02-03T04:05", tagged("PlainDateTime")("2001-02-03T04:05:00")],
  },
  Level: { values: [-1, 5], controls: ["select", "group"], offered: [-1, 5], isEnum: true },
  Letter: {
    values: ["b", "a", "B"],
    controls: ["select", "group", "ownSelect"],
    offered: ["b", "a", "B"],
    isEnum: true,
  },
  Tag: { values: WORDS.map(tagged("Tag")), controls: ["input", "own"], edit: ["pink", tagged("Tag")("pink")] },
  SlowTag: { values: WORDS.map(tagged("SlowTag")), controls: ["input"], edit: ["pink", tagged("SlowTag")("pink")] },
  Person: { values: ["ann", "bob"].map(tagged("Person")), controls: ["input"], edit: ["eve", tagged("Person")("eve")] },
};
