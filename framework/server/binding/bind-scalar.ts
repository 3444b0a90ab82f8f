import type { Entry } from "../../model/request/entry.ts";
import { hasEmptyText, parseJsonAs } from "../../model/values/either-scalar.ts";
import { int64, string, type Scalar } from "../../model/values/scalars.ts";
import type { Input } from "../input/input.ts";
import type { Binding } from "./binding.ts";
import type { Outcome, BindingTarget } from "./target.ts";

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
  if (scalar === string) return undefined;
  return scalar.parse(text, culture) ?? scalar.parse(text.replace(/\.0+$/, ""), culture);
}

/** Of several values the first counts, which is what lets a hidden "false" stand behind a checkbox. */
export function bindScalar(binding: Binding, target: BindingTarget, scalar: Scalar, input: Input): Outcome {
  if (!input.fits("scalar")) return binding.wrongKind(target);
  const entries = textEntries(input);
  const entry = entries[0];
  if (!entry) return "absent";
  const { text, culture } = entry;
  if (entry.garbled)
    return binding.fail(target, binding.culture.say("garbled", target.member.label(binding.culture)), entries);

  if (isBlank(text)) {
    const mayBeEmpty = input.structured || (target.member.notes.validateNever && !target.declaration.optional);
    if (!(mayBeEmpty && (scalar === string || (text === "" ? hasEmptyText(scalar) : scalar.choices?.some(({ value }) => value === text)))))
      return binding.blank(target, entries);
  }
  const value =
    scalar.alternatives && entry.unquoted !== undefined
      ? parseJsonAs(scalar.alternatives, text, culture, !entry.unquoted)
      : entry.unquoted
        ? parseUnquoted(scalar, entry)
        : scalar.parse(text, culture);
  if (value !== undefined) return binding.succeed(target, value, entries);

  const isUndefinedNumber = typeof scalar.choices?.[0]?.value === "number" && int64.parse(text, culture) !== undefined;
  if (isUndefinedNumber) return binding.fail(target, binding.culture.say("valueUndefined", text), entries);
  return binding.notValid(target, text, entries);
}

/** A new file replaces a kept one. */
export function bindFile(binding: Binding, target: BindingTarget, input: Input): Outcome {
  if (input.structured) return binding.wrongKind(target);
  const entry =
    input.entries.find(({ file, kept }) => file && !kept) ??
    (target.member.notes.keepUpload ? input.entries.find(({ kept }) => kept) : undefined);
  if (!entry) return "absent";
  if (entry.file) return binding.succeed(target, entry.file, [entry]);
  return binding.fail(target, binding.culture.say("uploadExpired", target.member.label(binding.culture)), [entry]);
}
