export type JsonSchema = Record<string, unknown>;

/** One schema that demands all that these do. A keyword that two of them give is never overwritten. */
export function allOf(...schemas: readonly (JsonSchema | undefined)[]): JsonSchema {
  const all: JsonSchema = {};
  const beside = (more: unknown[]) => (all.allOf = [...((all.allOf as unknown[] | undefined) ?? []), ...more]);
  for (const [keyword, value] of schemas.flatMap((schema) => Object.entries(schema ?? {}))) {
    const known = all[keyword];
    if (known === undefined || known === value) all[keyword] = value;
    else if (keyword.startsWith("min")) all[keyword] = Math.max(known as number, value as number);
    else if (keyword.startsWith("max")) all[keyword] = Math.min(known as number, value as number);
    else if (keyword === "description") all.description = `${known as string} ${value as string}`;
    else if (keyword === "items") all.items = allOf(known as JsonSchema, value as JsonSchema);
    else if (keyword === "enum") all.enum = (known as unknown[]).filter((one) => (value as unknown[]).includes(one));
    else beside(keyword === "allOf" ? (value as unknown[]) : [{ [keyword]: value }]);
  }
  return all;
}

/** A pattern, to follow "^", for text that has the layout of `bound` and does not sort beyond it. */
export function notBeyond(end: "min" | "max", bound: string): string {
  const literal = (text: string) => text.replaceAll(".", "\\.");
  const within = [...bound.matchAll(end === "min" ? /[0-8]/g : /[1-9]/g)].map(({ 0: digit, index }) => {
    const others = end === "min" ? `[${Number(digit) + 1}-9]` : `[0-${Number(digit) - 1}]`;
    return literal(bound.slice(0, index)) + others;
  });
  return `(?:${[...within, literal(bound) + (end === "min" ? "" : "$")].join("|")})`;
}

/** Whole numbers as text, each in one spelling. */
export function integerText(largest: string): JsonSchema {
  return allOf(
    { pattern: `^(?:0|-?[1-9]\\d{0,${largest.length - 1}})$` },
    { pattern: `^-?(?:\\d{1,${largest.length - 1}}$|${notBeyond("max", largest)})` },
  );
}

const COMMON_DAY = "(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31";
const LEAP_YEAR = "\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00";

// Validators need not check a format, and those that do allow year 0 and leap seconds.
export const DAY_PATTERN = `(?:\\d{4}-(?:${COMMON_DAY})|(?:${LEAP_YEAR})-02-29)`;
export const CLOCK_PATTERN = "(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d{1,9})?";
