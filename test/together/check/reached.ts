// Counts what the runs really did, so that a test can tell if the generator has stopped reaching a feature.
const counts = new Map();

export function reach(...names) {
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
}

const countOf = (parts, fits) => parts.filter(fits).length;

/** Past each of these, pagebind leaves a cache or a short cut behind. Each is asked about a page and its record's parts. */
export const SIZES = {
  "over 24 fields": (_, parts) => countOf(parts, ({ type }) => type.control) > 24,
  "over 48,000 characters": (html) => html.length > 48_000,
  "over 900 options": (html) => html.split("<option").length > 900,
  "over 1,000 rows in a list": (_, parts) => parts.some(({ list }) => list?.length > 1000),
  "over 12,000 fields in rows": (_, parts) =>
    countOf(parts, ({ type, name }) => type.control && name.includes("[")) > 12_000,
  "over 64 members in one component": (_, parts) =>
    countOf(parts, ({ type, path }) => type.isLabelled && path.length === 2) > 64,
  "over 24 levels": (_, parts) => parts.some(({ path }) => path.length > 24),
};

export const unreached = (names) => names.filter((name) => !counts.has(name));

export const tally = () =>
  [...counts]
    .map(([name, count]) => `${name}: ${count}`)
    .toSorted()
    .join("\n");
