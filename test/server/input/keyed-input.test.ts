// KeyedInput finds keys in place and by runs. It must agree with the plain way: split each key, and compare the parts.
import fc from "fast-check";
import { expect, test } from "vitest";
import { segmentAt, segmentEnd } from "../../../framework/model/shape/field-path.ts";
import { KeyedInput } from "../../../framework/server/input/form/keyed-input.ts";

const PIECES = "a|.a|.A|[a]|.ab|[0]|[1]|[2]|[01]|.0|[]|[|]|.|.index|[index]|.é|[É]|.İ|.\u212a|[k]|[a]b]|\ufeff".split(
  "|",
);
const NAMES = ["a", "ab", "0", "1", "", "é", "i\u0307", "k", "a]b", "index", ".a"];

const key = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 3 });
/** Keys come in groups that share a prefix, as a form's do. */
const entries = fc
  .array(
    fc.tuple(key, fc.array(fc.tuple(key, fc.constantFrom("", "0", "A", "index")), { maxLength: 30, size: "max" })),
    {
      maxLength: 5,
    },
  )
  .map((groups) => groups.flatMap(([prefix, rests]) => rests.map(([rest, text]) => ({ key: prefix + rest, text }))));

/** "[]" names nothing, at the start or where another segment could begin after it. */
function skipped({ entry, at }) {
  const brackets = at === 0 ? /^(\[\](\[\](?=$|[.[]))*)?/ : /^(\[\](?=$|[.[]))*/;
  return { entry, at: at + brackets.exec(entry.key.slice(at))[0].length };
}

const endsHere = (cursor) => skipped(cursor).at === cursor.entry.key.length;

function grouped(cursors, spell) {
  const groups = new Map();
  for (const { entry, at } of cursors) {
    const end = segmentEnd(entry.key, at);
    if (end < 0) continue;
    const name = spell(segmentAt(entry.key, at, end));
    groups.set(name, [...(groups.get(name) ?? []), { entry, at: end }]);
  }
  return groups;
}

const valuesOf = (cursors) => cursors.filter(endsHere).map(({ entry }) => entry);

function rowsOf(members) {
  const index = members.get("index") ?? [];
  const bracketed = index.filter(({ entry, at }) => entry.key[at - 1] === "]");
  const rows = new Map([...members, ["index", bracketed]].filter(([name]) => name !== "index" || bracketed.length > 0));
  const textsOf = (cursors) => valuesOf(cursors).map(({ text }) => text.toLowerCase());
  const dotted = textsOf(index.filter((cursor) => !bracketed.includes(cursor)));
  const isList = dotted.length === 0 && textsOf(bracketed).some((text) => rows.has(text));
  const labels = (isList ? textsOf(bracketed) : dotted).filter(Boolean);
  const numbers = [...rows.keys()].filter((name) => /^\d+$/.test(name));
  const names = labels.length > 0 ? new Set(labels) : numbers.sort((a, b) => a - b || a.length - b.length);
  return [...names].flatMap((name) => (rows.has(name) ? [rows.get(name)] : []));
}

function described(input, depth) {
  if (!input || depth === 0) return input?.entries;
  return {
    entries: input.entries,
    hasMembers: input.hasMembers,
    members: NAMES.map((name) => described(input.member(name), depth - 1)),
    rows: input.rows().map((row) => described(row.input, depth - 1)),
    pairs: input.pairs().map((pair) => [pair.key, described(pair.input, depth - 1)]),
  };
}

function expected(cursors, depth, isRoot = false) {
  if (!cursors || depth === 0) return cursors && valuesOf(cursors);
  const members = grouped(cursors.map(skipped), (name) => name.toLowerCase());
  const keys = cursors.filter((cursor) => cursor.entry.text !== "" || !endsHere(cursor));
  const pairs = grouped(isRoot ? keys.filter(({ entry, at }) => entry.key[at] === "[") : keys, String);
  return {
    entries: valuesOf(cursors),
    hasMembers: !cursors.every(endsHere),
    members: NAMES.map((name) => expected(members.get(name), depth - 1)),
    rows: rowsOf(members).map((row) => expected(row, depth - 1)),
    pairs: Array.from(pairs, ([name, pair]) => [name, expected(pair, depth - 1)]),
  };
}

test("any keys, in any order, give the members, rows and pairs that their segments name", () => {
  fc.assert(
    fc.property(entries, (list) => {
      const cursors = list.map((entry) => ({ entry, at: entry.key.startsWith("\ufeff") ? 1 : 0 }));
      expect(JSON.stringify(described(KeyedInput.of(list), 3))).toBe(JSON.stringify(expected(cursors, 3, true)));
    }),
    { seed: 7, numRuns: 500 },
  );
});
