// Unions of scalars, such as `string | Date` and `number | "all"`.
import type { Culture } from "../culture/culture.ts";
import { allOf } from "./json-schema.ts";
import { double, scalar, string, type Scalar } from "./scalars.ts";

function holds({ choices, class: type, fallback }: Scalar, value: unknown): boolean {
  if (choices) return choices.some((choice) => choice.value === value);
  return type ? value instanceof type() : typeof value === typeof fallback();
}

function writesBack(one: Scalar, value: unknown, text: string, culture: Culture): boolean {
  return one.plain(value, culture) === text || one.format?.(value, culture) === text;
}

/** Text becomes another type if that would write it the same, so "7" is a number and "007" stays as it is. */
function parseAs(alternatives: readonly Scalar[], text: string, culture: Culture): unknown {
  const readings = alternatives
    .map((one) => ({ one, value: one.parse(text, culture) }))
    .filter(({ value }) => value !== undefined);
  const exact = readings.find(({ one, value }) => one !== string && writesBack(one, value, text, culture));
  // A double comes last, since it would round what a bigint or a Decimal keeps.
  const other = readings.find(({ one }) => one === string) ?? readings.find(({ one }) => one !== double);
  return (exact ?? other ?? readings[0])?.value;
}

/** JSON says by its quotes which is meant. */
export function parseJsonAs(alternatives: readonly Scalar[], text: string, culture: Culture, isQuoted: boolean) {
  const meant = alternatives.filter(({ schema }) =>
    [schema.type].flat().some((type) => (type === "string") === isQuoted),
  );
  return parseAs(meant, text, culture) ?? (isQuoted ? parseAs(alternatives, text, culture) : undefined);
}

/** Whether "" spells one of its values. */
export function hasEmptyText(one: Scalar): boolean {
  return (
    one === string ||
    one.schema.contentEncoding !== undefined ||
    (one.choices?.some(({ value }) => value === "") ?? one.alternatives?.some(hasEmptyText) ?? false)
  );
}

export function either(alternatives: readonly Scalar[]): Scalar {
  const of = (value: unknown): Scalar => alternatives.find((one) => holds(one, value)) ?? string;
  return scalar({
    inputType: "text",
    schema: { anyOf: alternatives.map(({ schema }) => schema) },
    accepted: alternatives.includes(string)
      ? undefined
      : { anyOf: alternatives.map(({ schema, accepted }) => allOf(schema, accepted)) },
    asKey: { type: "string" },
    needed: true,
    alternatives,
    fallback: () => (alternatives.includes(string) ? "" : alternatives[0]!.fallback()),
    parse: (text, culture) => parseAs(alternatives, text, culture),
    plain: (value, culture) => of(value).plain(value, culture),
    format: (value, culture) => (of(value).format ?? of(value).plain)(value, culture),
  });
}
