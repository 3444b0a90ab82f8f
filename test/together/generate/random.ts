/** `SEED` chooses other pages, other records and other actions. */
export const SEED = Number(process.env.SEED ?? 14);

/** The same names give the same numbers, so one run does not depend on those before it. */
export function randomFor(...names) {
  let state = SEED;
  for (const letter of names.join("/")) state = Math.imul(state ^ letter.codePointAt(0), 0x01000193);

  /** From 0 up to 1: a counter, scrambled as in MurmurHash's last step. */
  function fraction() {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  const pick = (items) => items[between(0, items.length - 1)];
  return {
    between,
    pick,
    /** Picks a sort first, so that a rare sort comes up as often as a common one. */
    pickEvenly(items, sortOf) {
      const sort = pick([...new Set(items.map(sortOf))]);
      return pick(items.filter((item) => sortOf(item) === sort));
    },
    chance: (odds) => fraction() < odds,
    times: (least, most, make) => Array.from({ length: between(least, most) }, (_, i) => make(i)),
  };
}
