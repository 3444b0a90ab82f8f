// Which row of the manual's departures explains a difference. Each test looks at the input, not only at the outcome.
const fails = ({ errors }) => Object.keys(errors ?? {}).length > 0;
const messages = ({ errors }) => Object.values(errors ?? {}).flat();

/** A row that holds only the unknown member Other is a gap too. */
function hasGap(pairs) {
  const keys = pairs.map(([key]) => key.toLowerCase()).filter((key) => !key.endsWith(".other"));
  const rows = keys.flatMap((key) =>
    Array.from(key.matchAll(/\[(\d+)\]/g), (match) => [key.slice(0, match.index), Number(match[1])]),
  );
  return rows.some(([list, index]) => index > 0 && !keys.some((key) => key.startsWith(`${list}[${index - 1}]`)));
}

const isDate = (kind) => /^(Day|Local|Instant)$/.test(kind);

const DEPARTURES = {
  1: ({ kind, pairs }, _, ours) =>
    kind === "list" && (hasGap(pairs) || Object.keys(ours.errors).some((key) => key.endsWith("]"))),
  2: ({ kind }, theirs, ours) => kind === "dictionary" && fails(theirs) && fails(ours),
  9: ({ kind, text }) => /^(Int|Long|Double|Money)$/.test(kind) && /\d[., x]/.test(text.trim()),
  23: ({ kind, text, culture }, _, ours) =>
    isDate(kind) &&
    fails(ours) &&
    (/^(?!\d{4}-\d\d-\d\d)[^:]*-0530$/.test(text) || (culture === "sv-SE" && /^\d\d?\D/.test(text))),
  31: ({ kind, text }, theirs, ours) =>
    fails(theirs) &&
    !fails(ours) &&
    (kind === "Key" ? /^[{(]\w+[})]$/.test(text) : isDate(kind) && /\dT|(m|^\d{4}-\d\d)Z$/i.test(text)),
  32: ({ pairs }, theirs) => pairs && messages(theirs).some((message) => /'\w+,[\w,]+'/.test(message)),
};

export function departureOf(about, theirs, ours) {
  const row = ours.status === 200 && Object.keys(DEPARTURES).find((number) => DEPARTURES[number](about, theirs, ours));
  return row ? `departure ${row}` : undefined;
}
