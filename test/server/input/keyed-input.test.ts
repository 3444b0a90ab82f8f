// KeyedInput finds keys in place and by runs. It must agree with the plain way: split each key, and compare the parts.
import fc from "fast-check";
import { expect, test } from "vitest";
import { segmentAt, segmentEnd } from "../../../framework/model/shape/field-path.ts";
import { KeyedInput } from "../../../framework/server/input/form/keyed-input.ts";

const PIECES = "a|.a|.A|[a]|.ab|[0]|[1]|[2]|[01]|.0|[]|[|]|.|.index|.é|[É]|.İ|.\u212a|[k]|[a]b]|\ufeff".split("|");
const NAMES = ["a", "ab", "0", "1", "", "é", "i\u0307", "k", "a]b", "index", ".a"];

const key = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 3 });
/** Keys come in groups that share a prefix, as a form's do. */
const entries = fc
  .array(fc.tuple(key, fc.array(fc.tuple(key, fc.constantFrom("", "0", "A")), { maxLength: 30, size: "max" })), {
    maxLength: 5,
  })
  .map((groups) => groups.flatMap(([prefix, rests]) => rests.map(([rest, text]) => ({ key: prefix + rest, text }))));

const endsHere = ({ entry, at }) => ["", "[]"].includes(entry.key.slice(at));

function grouped(cursors, spell) {
  const groups = new Map();
  for (const { entry, at } of cursors.filter((cursor) => !endsHere(cursor))) {
    const end = segmentEnd(entry.key, at);
    if (end < 0) continue;
    const name = spell(segmentAt(entry.key, at, end));
    groups.set(name, [...(groups.get(name) ?? []), { entry, at: end }]);
  }
  return groups;
}

const valuesOf = (cursors) => cursors.filter(endsHere).map(({ entry }) => entry);

function rowsOf(members) {
  const labels = valuesOf(members.get("index") ?? []).flatMap(({ text }) => text.toLowerCase() || []);
  const numbers = [...members.keys()].filter((name) => /^\d+$/.test(name));
  const names = labels.length > 0 ? new Set(labels) : numbers.sort((a, b) => a - b || a.length - b.length);
  return [...names].flatMap((name) => (members.has(name) ? [members.get(name)] : []));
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
  const members = grouped(cursors, (name) => name.toLowerCase());
  const pairs = grouped(isRoot ? cursors.filter(({ entry, at }) => entry.key[at] === "[") : cursors, String);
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
