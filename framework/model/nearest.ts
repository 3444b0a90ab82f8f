const LONGEST_COMPARED = 200;

/** How many letters must be added, removed, replaced or swapped to turn one word into the other, case aside. */
export function editDistance(first: string, second: string): number {
  const [a, b] = [first, second].map((word) => word.slice(0, LONGEST_COMPARED).toLowerCase()) as [string, string];
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]];
    for (let j = 1; j <= b.length; j++) {
      const replaced = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, replaced, swapped ? rows[i - 2]![j - 2]! + 1 : Infinity);
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let shortest = Infinity;
  for (const candidate of candidates) {
    const distance = editDistance(word, candidate);
    if (distance < shortest) [best, shortest] = [candidate, distance];
  }
  return best;
}

/** The last line of an error about a misspelt name; empty when there is nothing to suggest. */
export function didYouMean(word: string, candidates: Iterable<string>, spell = (name: string) => name): string {
  const best = nearest(word, candidates);
  return best === undefined ? "" : `\nDid you mean ${spell(best)}?`;
}
