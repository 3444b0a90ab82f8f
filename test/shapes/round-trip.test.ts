import fc from "fast-check";
import { Decimal, Temporal } from "pagebind";
import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { box } from "./box.ts";
import { SHAPES } from "./generate.ts";

const CULTURES = ["en-US", "de-DE", "fr-FR", "sv-SE", "de-CH", "en-IN", "ar-EG", "fa-IR", "ja-JP", "th-TH"];
const client = await createClient({ cultures: CULTURES, timeZone: "Europe/Berlin" });

const text = fc
  .string({
    unit: fc.oneof(fc.constantFrom(..."<>&\"' +%.[=é😀"), fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 })),
    minLength: 1,
  })
  .filter((typed) => typed.trim());
const instant = fc.oneof(
  fc.date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true }),
  fc.constant(new Date("2024-10-27T01:30Z")),
);
const local = fc
  .tuple(instant, fc.constantFrom(0, 0, 7))
  .map(([date, nanoseconds]) => Temporal.PlainDateTime.from(date.toISOString().slice(0, -1)).add({ nanoseconds }));

const VALUES = {
  string: text,
  boolean: fc.boolean(),
  int: fc.integer(),
  bigint: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  number: fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
  Decimal: fc
    .tuple(fc.bigInt(-(10n ** 28n), 10n ** 28n), fc.nat(28))
    .map(([digits, places]) => new Decimal(`${digits}e-${places}`)),
  Guid: fc.uuid(),
  Date: instant,
  "Temporal.PlainDate": local.map((value) => value.toPlainDate()),
  "Temporal.PlainTime": local.map((value) => value.toPlainTime()),
  "Temporal.PlainDateTime": local,
  Level: fc.constantFrom(-1, 5),
  '"b" | "a" | "B"': fc.constantFrom("b", "a", "B"),
};

// A form has no way to say that a collection inside a row is there but empty.
const SIZE = { minLength: 1, maxLength: 3 };
const membersOf = ({ members }, prefix) =>
  Object.fromEntries(members.map((member, i) => [`${prefix}${i}`, valuesOf(member)]));

function valuesOf(type) {
  if (type.kind === "scalar")
    return type.optional ? fc.option(VALUES[type.name], { nil: undefined }) : VALUES[type.name];
  if (type.kind === "object") return fc.record(membersOf(type, "M"), { noNullPrototype: true });
  if (type.kind === "union")
    return fc.oneof(
      ...type.of.map((variant, v) =>
        fc.record({ Kind: fc.constant(`v${v}`), ...membersOf(variant, `V${v}x`) }, { noNullPrototype: true }),
      ),
    );
  if (type.kind === "array") return fc.array(valuesOf(type.of), SIZE);
  const pairs = fc.array(fc.tuple(type.kind === "map" ? fc.integer() : text, valuesOf(type.of)), SIZE);
  return pairs.map((entries) => (type.kind === "map" ? new Map(entries) : Object.fromEntries(entries)));
}

expect.addEqualityTesters([
  (a, b) =>
    a instanceof Decimal || a?.[Symbol.toStringTag]?.startsWith("Temporal")
      ? a.constructor === b?.constructor && String(a) === String(b)
      : undefined,
]);

test.each(SHAPES.map((shape, i) => [i, shape]))(
  "shape %i comes back whole through a form in any culture, JSON and XML",
  async (i, shape) => {
    const property = fc.asyncProperty(valuesOf(shape), fc.constantFrom(...CULTURES), async (value, culture) => {
      box.sent = value;
      const answer = await (await client.open(`/Shape${i}?culture=${culture}`)).press("Save");
      expect([answer.html, box.bound]).toEqual(["{}", value]);

      for (const type of ["application/json", "application/xml"]) {
        box.bound = undefined;
        const body = await (await client.fetch(`/Shape${i}?handler=Data`, { headers: { accept: type } })).text();
        const errors = await client.fetch(`/Shape${i}?handler=Data`, {
          method: "POST",
          body,
          headers: { "content-type": type },
        });
        expect([await errors.text(), box.bound], body).toEqual(["{}", value]);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: i === 0 ? 150 : 25 });
  },
);
