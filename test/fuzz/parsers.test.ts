// Not part of `npm test`: each parser is fed new random text for FUZZ_SECONDS. A failure prints its seed and its input.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Culture } from "../../framework/model/culture/culture.ts";
import { splitPath } from "../../framework/model/shape/field-path.ts";
import { defaultLimits, Refusal } from "../../framework/model/request/limits.ts";
import { decimal, double, guid, instant, int32, int64 } from "../../framework/model/values/scalars.ts";
import { plainDate, plainDateTime, plainTime } from "../../framework/model/values/temporal-scalars.ts";
import { invariantText } from "../../framework/model/values/value-text.ts";
import { JsonNumber, readJson } from "../../framework/server/input/document/json.ts";
import { readUrlEncoded } from "../../framework/server/input/form/urlencoded.ts";
import { matchTemplate } from "../../framework/server/routing/match.ts";
import { parseTemplate } from "../../framework/server/routing/template.ts";

const seconds = Number(process.env.FUZZ_SECONDS ?? 20);
const invariant = new Culture("en-US");
const cultures = fc.constantFrom(
  ..."en-US de-DE fr-FR de-CH en-IN ar-EG ja-JP fi-FI es-ES".split(" ").map((name) => new Culture(name)),
);
const madeOf = (pieces, maxLength = 10) =>
  fc.string({
    unit: fc.oneof(
      { arbitrary: fc.constantFrom(...pieces.split("|")), weight: 30 },
      fc.string({ unit: "binary", maxLength: 1 }),
    ),
    maxLength,
  });

function fuzz(name, ...property) {
  test(name, { timeout: 0 }, () =>
    fc.assert(fc.property(...property), { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 }),
  );
}

/** Undefined if the work throws this kind of error. */
function unless(kind, work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof kind) return undefined;
    throw error;
  }
}

const readsBack = (scalars) => (text, culture) => {
  for (const scalar of scalars) {
    const value = scalar.parse(text, culture);
    if (value !== undefined)
      expect(invariantText(scalar.parse(invariantText(value), invariant))).toBe(invariantText(value));
  }
};

fuzz(
  "a number that is read is read the same when written",
  madeOf("0|1|9|123|000|99999999999|.|,|-|+|e|E| |\u202f|’|٫|١|５"),
  cultures,
  readsBack([int32, int64, double, decimal, guid]),
);

fuzz(
  "so is a date",
  madeOf("2024|0001|9999|1|02|12|29|31|2024-02-29|10:30|-|/|.|:| |T|Z|+02:00|-14:00|pm|am|mar|March|Fri|年|月|,"),
  cultures,
  readsBack([instant, plainDate, plainTime, plainDateTime]),
);

fuzz("splitting a key loses nothing but its marks", madeOf("a|B|0|.|[|]|[]|[0]"), (key) => {
  const letters = (text) => text.replace(/[.[\]]/g, "");
  expect(letters(splitPath(key)?.join("") ?? key)).toBe(letters(key));
});

fuzz(
  "a form is read as URLSearchParams reads it",
  madeOf("a|=|&|+|%|%2|%26|%C3|%A9|%FF|%EF%BF%BD", 16).filter((text) => /^[ -~]*$/.test(text)),
  (text) => {
    const entries = readUrlEncoded(Buffer.from(text), "form", invariant, defaultLimits);
    expect(entries.map((entry) => [entry.key, entry.text])).toEqual([...new URLSearchParams(`&${text}`)]);
  },
);

fuzz(
  "a template is refused with a reason, or matches without throwing",
  madeOf("/|a|.|{|}|{id|{x}|*|?|=|:int|:regex(|:min(|(|)|1|,|\\"),
  fc.array(madeOf("a|.|1|-"), { maxLength: 3 }),
  (text, path) => {
    const template = unless(SyntaxError, () => parseTemplate(text));
    const values = template && matchTemplate(template, path, "");
    for (const value of Object.values(values ?? {})) expect(["string", "undefined"]).toContain(typeof value);
  },
);

const plain = (value) =>
  value instanceof JsonNumber
    ? Number(value.text)
    : value instanceof Map
      ? Object.fromEntries(Array.from(value, ([key, member]) => [key, plain(member)]))
      : Array.isArray(value)
        ? value.map(plain)
        : value;
const damaged = fc
  .tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), madeOf('{|}|[|]|"|,|:|\\|\\u|0|-|.|e| |\n', 2))
  .map(([text, at, cut, extra]) => text.slice(0, at % text.length) + extra + text.slice((at % text.length) + cut));

fuzz("JSON is read as JSON.parse reads it", damaged, (text) => {
  expect(plain(unless(Refusal, () => readJson(text, defaultLimits)))).toEqual(
    unless(SyntaxError, () => JSON.parse(text)),
  );
});
