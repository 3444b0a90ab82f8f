import type { Entry } from "../../model/request/entry.ts";
import type { BoundField, Outcome } from "../../model/state/bound-field.ts";
import { hasEmptyText, parseJsonAs } from "../../model/values/either-scalar.ts";
import { int64, string, type Scalar } from "../../model/values/scalars.ts";
import { parseEntry } from "../input/form/formatted-entry.ts";
import type { Input } from "../input/input.ts";
import { isNeverValidated, type Binding } from "./binding.ts";

const isText = ({ file, kept }: Entry): boolean => !file && !kept;

export function textEntries({ entries }: Input): readonly Entry[] {
  return entries.every(isText) ? entries : entries.filter(isText);
}

export function isBlank(text: string): boolean {
  const first = text.charCodeAt(0);
  return !(first > 32 && first < 127) && text.trim() === "";
}

/** A JSON number where text belongs has already lost its leading zeros. To JSON Schema, 12.0 is an integer. */
function parseUnquoted(scalar: Scalar, { text, culture }: Entry): unknown {
  if (scalar.quoted) return undefined;
  return scalar.parse(text, culture) ?? scalar.parse(text.replace(/\.0+$/, ""), culture);
}

/** A blank string that the form showed stays one, where a blank that was typed would be no value. */
function bindStoredBlank(binding: Binding, field: BoundField, entry: Entry): Outcome {
  if (!field.declaration.optional && field.initial !== entry.text) return binding.blank(field, [entry]);
  return binding.succeed(field, entry.text, [entry]);
}

function bindUntouched(binding: Binding, field: BoundField, scalar: Scalar, entry: Entry): Outcome {
  const { holds, posted } = entry.untouched!;
  const { isMember } = field;
  // What the page held is an output, and the control's text is the nearest thing to an input.
  if (posted && field.declaration.modelled?.converted) return bindEntries(binding, field, scalar, [posted], false);
  // The object at hand knows its value better than a page that only showed it.
  if (!posted && isMember && binding.inPlace && !field.key.includes("[")) return "absent";
  if (holds === "value" && scalar === string && isBlank(entry.text)) return bindStoredBlank(binding, field, entry);
  if (holds === "value" || field.declaration.optional || !isMember)
    return bindEntries(binding, field, scalar, [entry], false);
  // It was empty only because the object around it was.
  return bindEntries(binding, field, scalar, [posted ?? entry], false);
}

export function bindScalar(binding: Binding, field: BoundField, scalar: Scalar, input: Input): Outcome {
  if (!input.fits("scalar")) return binding.wrongKind(field);
  const entries = textEntries(input);
  if (entries[0]?.untouched) return bindUntouched(binding, field, scalar, entries[0]);
  return bindEntries(binding, field, scalar, entries, input.structured);
}

/** Of several values the first counts, which is what lets a hidden "false" stand behind a checkbox. */
function bindEntries(
  binding: Binding,
  field: BoundField,
  scalar: Scalar,
  entries: readonly Entry[],
  isStructured: boolean,
): Outcome {
  const entry = entries[0];
  if (!entry) return "absent";
  const { text, culture } = entry;
  if (entry.garbled)
    return binding.fail(field, binding.culture.say("garbled", field.member.label(binding.culture)), entries);

  if (isBlank(text)) {
    const mayBeEmpty = isStructured || (!field.declaration.optional && isNeverValidated(field));
    if (!(
      mayBeEmpty &&
      (scalar === string || (text === "" ? hasEmptyText(scalar) : scalar.choices?.some(({ value }) => value === text)))
    ))
      return binding.blank(field, entries);
  }
  const value =
    scalar.alternatives && entry.unquoted !== undefined
      ? parseJsonAs(scalar.alternatives, text, culture, !entry.unquoted)
      : entry.unquoted
        ? parseUnquoted(scalar, entry)
        : parseEntry(scalar, entry, field.member, binding.input);
  if (value !== undefined) return binding.succeed(field, value, entries);

  const isUndefinedNumber = typeof scalar.choices?.[0]?.value === "number" && int64.parse(text, culture) !== undefined;
  if (isUndefinedNumber) return binding.fail(field, binding.culture.say("valueUndefined", text), entries);
  return binding.notValid(field, text, entries);
}

/** A new file replaces a kept one. */
export function bindFile(binding: Binding, field: BoundField, input: Input): Outcome {
  if (input.structured) return binding.wrongKind(field);
  const entry =
    input.entries.find(({ file, kept }) => file && !kept) ??
    (field.member.notes.keepUpload ? input.entries.find(({ kept }) => kept) : undefined);
  if (!entry) return "absent";
  if (entry.file) return binding.succeed(field, entry.file, [entry]);
  return binding.fail(field, binding.culture.say("uploadExpired", field.member.label(binding.culture)), [entry]);
}
