// Counts what the runs really did, so that a test can tell if the generator has stopped reaching a feature.
const counts = new Map();

export function reach(...names) {
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
}

export const unreached = (names) => names.filter((name) => !counts.has(name));

export const tally = () =>
  [...counts]
    .map(([name, count]) => `${name}: ${count}`)
    .toSorted()
    .join("\n");
