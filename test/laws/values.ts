// Stored values for a generated type, as `codec.ts` describes them.
import fc from "fast-check";

const tagged = ($) => (text) => ({ $, text: String(text) });
export const UNSET = { $: "undefined" };

const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(..."<>&\"' +%.[]=\\~é😀\t", "\n", "\r\n", "\r", "\0", "%22", "].", "~v1~"),
    fc.constantFrom(..."abAB01"),
  ),
  maxLength: 6,
});
const text = anyText.filter((typed) => typed.trim());
const instant = fc.oneof(
  fc.date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true }),
  fc.constantFrom(new Date("2024-10-27T01:30Z"), new Date("2024-03-15T12:00:30Z"), new Date("2567-01-01T12:00Z")),
);
const local = instant.map((date) => date.toISOString().replace(/(\.0*|(?<=\.\d*?)0*)Z$/, ""));
const decimal = fc
  .tuple(fc.integer(), fc.constantFrom("", ".5", ".125", ".001", ".123456789012345678"))
  .map(([whole, part]) => whole + part);

/** What each scalar may hold, and a text that means the same in every culture together with its value. */
export const SCALARS = {
  string: { values: text, edit: ["changed", "changed"] },
  boolean: { values: fc.boolean() },
  int: { values: fc.integer(), edit: ["7", 7] },
  bigint: { values: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(tagged("bigint")), edit: ["7", tagged("bigint")(7)] },
  number: {
    values: fc.oneof(decimal.map(Number), fc.double({ noNaN: true, noDefaultInfinity: true })).map((n) => n + 0),
    edit: ["7", 7],
  },
  Decimal: { values: decimal.map(tagged("Decimal")), edit: ["7", tagged("Decimal")(7)] },
  Guid: { values: fc.uuid(), edit: Array(2).fill("0f8fad5b-d9cb-469f-a165-70867728950e") },
  Date: {
    values: instant.map((date) => tagged("Date")(date.toISOString())),
    edit: ["2001-02-03T04:05", tagged("Date")("2001-02-03T03:05:00.000Z")],
  },
  "Temporal.PlainDate": {
    values: local.map((value) => tagged("PlainDate")(value.slice(0, 10))),
    edit: ["2001-02-03", tagged("PlainDate")("2001-02-03")],
  },
  "Temporal.PlainTime": {
    values: local.map((value) => tagged("PlainTime")(value.slice(11))),
    edit: ["04:05", tagged("PlainTime")("04:05:00")],
  },
  "Temporal.PlainDateTime": {
    values: local.map(tagged("PlainDateTime")),
    edit: ["2001-02-03T04:05", tagged("PlainDateTime")("2001-02-03T04:05:00")],
  },
  Level: { values: fc.constantFrom(-1, 5), offered: [-1, 5] },
  Letter: { values: fc.constantFrom("b", "a", "B"), offered: ["b", "a", "B"] },
};

/** What `asp-items` lists for a type that has no choices of its own. Any other value is a retired one. */
export const ITEMS = { string: ["x", "y", "z"], int: [1, 2, 3] };

export const offeredFor = ({ name }) => (name === "boolean" ? [true, false] : (SCALARS[name].offered ?? ITEMS[name]));

function scalarValues(type) {
  const { values } = SCALARS[type.name];
  if (type.control === "email") return fc.constantFrom("a@b.example", " padded@b.example ", "a@bücher.example");
  const isChosen = /select|group/.test(type.control);
  if (type.isListed) return fc.constantFrom(...ITEMS[type.name]);
  if (isChosen && ITEMS[type.name]) return fc.oneof(fc.constantFrom(...ITEMS[type.name]), values.filter(Boolean));
  return type.name === "string" && type.optional ? fc.oneof(values, anyText) : values;
}

const membersOf = ({ members }) => Object.fromEntries(members.map((member) => [member.key, valuesOf(member)]));
const plain = (members) => fc.record(members, { noNullPrototype: true });

function presentValues(type) {
  if (type.kind === "scalar") return scalarValues(type);
  if (type.kind === "choices") return fc.uniqueArray(scalarValues({ ...type, optional: undefined }), { maxLength: 3 });
  if (type.kind === "object") return plain(membersOf(type));
  if (type.kind === "union")
    return fc.oneof(...type.of.map((variant, v) => plain({ Kind: fc.constant(`v${v}`), ...membersOf(variant) })));
  if (type.kind === "array") return fc.array(valuesOf(type.of), { maxLength: 3 });
  const key = type.kind === "map" ? fc.integer() : anyText;
  const entries = fc.array(fc.tuple(key, valuesOf(type.of)), { maxLength: 3 }).map(Object.fromEntries);
  return type.kind === "map" ? entries.map((of) => ({ $: "Map", of })) : entries;
}

export function valuesOf(type) {
  if (!type.optional) return presentValues(type);
  return fc.option(presentValues(type), { nil: type.optional === "null" ? null : UNSET, freq: 2 });
}
