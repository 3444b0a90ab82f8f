import { oncePer } from "../../../model/lazy.ts";
import { FORMAT_VERSION } from "../../../model/markup/format-field.ts";
import { FORMAT_PREFIX, isReserved } from "../../../model/markup/reserved-names.ts";
import type { Entry } from "../../../model/request/entry.ts";
import type { Member } from "../../../model/shape/shape.ts";
import { CURRENCY_FORMAT, parseFormatted } from "../../../model/values/formats/format-string.ts";
import { string, type Scalar } from "../../../model/values/scalars.ts";
import type { RequestInput } from "../request-input.ts";

/** By the name of the control. */
const formatsIn = oncePer(({ form }: RequestInput) => {
  const fields = form.filter(({ key }) => isReserved(key) && key.startsWith(FORMAT_PREFIX));
  return fields.length > 0
    ? new Map(fields.map(({ key, text }) => [key.slice(FORMAT_PREFIX.length), text.slice(FORMAT_VERSION.length)]))
    : null;
});

/**
 * Reads an entry in the format that its control had. Text from anywhere else, such as a link or an option, is plain.
 * The member's own format is tried only on a form's text that would otherwise be refused.
 */
export function parseEntry(scalar: Scalar, entry: Entry, { notes }: Member, input: RequestInput): unknown {
  const { key, text, culture } = entry;
  if (scalar === string || entry.source !== "form" || entry.untouched) return scalar.parse(text, culture);
  const named = formatsIn(input)?.get(key);
  const value = named === undefined ? scalar.parse(text, culture) : parseFormatted(scalar, text, named, culture);
  if (value !== undefined) return value;
  const declared = named === undefined && notes.format?.inInputs ? notes.format.text : undefined;
  const format = declared ?? (notes.dataType === "currency" ? CURRENCY_FORMAT : undefined);
  return format === undefined ? undefined : parseFormatted(scalar, text, format, culture);
}
