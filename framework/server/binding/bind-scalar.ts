import type { Entry } from "../../model/request/entry.ts";
import { keyOf, valueAt } from "../../model/state/field-location.ts";
import { hasEmptyText, parseJsonAs } from "../../model/values/either-scalar.ts";
import { int64, string, type Scalar } from "../../model/values/scalars.ts";
import { parseEntry } from "../input/form/formatted-entry.ts";
import type { Input } from "../input/input.ts";
import type { Binding } from "./binding.ts";
import { isNeverValidated, type Outcome, type BindingTarget } from "./target.ts";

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
function bindStoredBlank(binding: Binding, target: BindingTarget, entry: Entry): Outcome {
  const { owner, at, declaration } = target;
  if (!declaration.optional && valueAt(owner, at) !== entry.text) return binding.blank(target, [entry]);
  if (declaration.optional && entry.text === "") binding.modelState.storedBlanks.push(target);
  return binding.succeed(target, entry.text, [entry]);
}

function bindUntouched(binding: Binding, target: BindingTarget, scalar: Scalar, entry: Entry): Outcome {
  const { holds, posted } = entry.untouched!;
  const isMember = target.declaration === target.member;
  // What the page held is an output, and the control's text is the nearest thing to an input.
  if (posted && target.declaration.modelled?.converted) return bindEntries(binding, target, scalar, [posted], false);
  // The object at hand knows its value better than a page that only showed it.
  if (!posted && isMember && binding.inPlace && !keyOf(target).includes("[")) return "absent";
  if (holds === "value" && scalar === string && isBlank(entry.text)) return bindStoredBlank(binding, target, entry);
  if (holds === "value" || target.declaration.optional || !isMember)
    return bindEntries(binding, target, scalar, [entry], false);
  // It was empty only because the object around it was.
  return bindEntries(binding, target, scalar, [posted ?? entry], false);
}

export function bindScalar(binding: Binding, target: BindingTarget, scalar: Scalar, input: Input): Outcome {
  if (!input.fits("scalar")) return binding.wrongKind(target);
  const entries = textEntries(input);
  if (entries[0]?.untouched) return bindUntouched(binding, target, scalar, entries[0]);
  return bindEntries(binding, target, scalar, entries, input.structured);
}

/** Of several values the first counts, which is what lets a hidden "false" stand behind a checkbox. */
function bindEntries(
  binding: Binding,
  target: BindingTarget,
  scalar: Scalar,
  entries: readonly Entry[],
  isStructured: boolean,
): Outcome {
  const entry = entries[0];
  if (!entry) return "absent";
  const { text, culture } = entry;
  if (entry.garbled)
    return binding.fail(target, binding.culture.say("garbled", target.member.label(binding.culture)), entries);

  if (isBlank(text)) {
    const mayBeEmpty = isStructured || (!target.declaration.optional && isNeverValidated(target));
    if (!(
      mayBeEmpty &&
      (scalar === string || (text === "" ? hasEmptyText(scalar) : scalar.choices?.some(({ value }) => value === text)))
    ))
      return binding.blank(target, entries);
  }
  const value =
    scalar.alternatives && entry.unquoted !== undefined
      ? parseJsonAs(scalar.alternatives, text, culture, !entry.unquoted)
      : entry.unquoted
        ? parseUnquoted(scalar, entry)
        : parseEntry(scalar, entry, target.member, binding.input);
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
