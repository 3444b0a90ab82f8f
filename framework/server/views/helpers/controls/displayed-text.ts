// A field's value for a person to read.
import type { Culture } from "../../../../model/culture/culture.ts";
import { writeNumber } from "../../../../model/culture/number-text.ts";
import { FormFile } from "../../../../model/values/form-file.ts";
import { applyFormat, CURRENCY_FORMAT } from "../../../../model/values/formats/format-string.ts";
import type { SelectItem } from "../../../../model/values/select-item.ts";
import { displayText, invariantText } from "../../../../model/values/value-text.ts";
import type { Field } from "../../fields/field.ts";
import { plainText, respelt } from "../../fields/field-text.ts";

/** `items` are the member's `@Choices`, if it has any. */
export function displayedText(field: Field, culture: Culture, items?: readonly SelectItem[], own?: string): string {
  const { value, shape } = field;
  const { format: declared, dataType } = field.member.notes;
  if (value === undefined || value === null) return "";
  const plain = items && plainText(field, value, culture);
  const chosen = items?.find((item) => respelt(field, invariantText(item.value ?? ""), culture) === plain);
  if (chosen) return chosen.text;
  const name = shape.kind === "scalar" ? shape.choices?.find((choice) => choice.value === value)?.name : undefined;
  if (name !== undefined) return culture.displayName(name);
  if (typeof value === "boolean") return culture.say(value ? "yes" : "no");
  if (value instanceof FormFile) return value.name;
  const format = own ?? declared?.text ?? (dataType === "currency" ? CURRENCY_FORMAT : undefined);
  if (format) return applyFormat(format, value, culture);
  return typeof value === "number" ? writeNumber(String(value), culture.numbers) : displayText(value, culture);
}
