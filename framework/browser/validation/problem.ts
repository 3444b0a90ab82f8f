// Judges one control by its data-val-* attributes. Where it cannot be sure that the server would refuse, it accepts.
import { readNumber, type NumberStyle } from "../../model/culture/number-text.ts";
import { FORMAT_VERSION, PLAIN_FORMAT } from "../../model/markup/format-field.ts";
import { withCrLf } from "../../model/markup/posted-text.ts";
import { FORMAT_PREFIX, KEPT_SUFFIX, SHOWN_PREFIX } from "../../model/markup/reserved-names.ts";
import { isUntouched, readShown } from "../../model/markup/shown-field.ts";
import {
  hasExtension,
  isCreditCard,
  isEmailAddress,
  isPhone,
  isUrl,
  textLength,
  wholly,
} from "../../model/values/text-checks.ts";
import { stateOf } from "../control-state.ts";
import { attributeOf, controlsOf, matches, type Control } from "../dom.ts";
import { pageCulture } from "../page-culture.ts";

/** What a form would post, by name. */
export type Posted = Map<string, (string | File)[]>;

const INVARIANT: NumberStyle = { point: ".", group: ",", lakh: false };

export function postedBy(form: HTMLFormElement): Posted {
  const posted: Posted = new Map();
  for (const [name, value] of new FormData(form)) {
    const sent = typeof value === "string" ? withCrLf(value) : value;
    if (!posted.get(name)?.push(sent)) posted.set(name, [sent]);
  }
  return posted;
}

/** "*.Password" beside "Input.Again" is "Input.Password". */
export function siblingName(name: string, other: string): string {
  return name.slice(0, name.lastIndexOf(".") + 1) + other.slice(2);
}

const isGiven = (value: string | File): boolean => Boolean(typeof value === "string" ? value.trim() : value.name);

/** Whether it stands for a stored value that it cannot show, which only the server can judge. */
function standsForStored(name: string, posted: Posted): boolean {
  const shown = readShown((posted.get(SHOWN_PREFIX + name)?.[0] ?? "") as string);
  return shown !== undefined && isUntouched(shown, posted.get(name) ?? []);
}

/** Whether it belongs to an optional object in which nothing is filled in. */
export function isLeftOut({ form, dataset: { valOptional } }: Control, posted: Posted): boolean {
  if (!valOptional) return false;
  const inside = controlsOf(form!).filter(
    (control) => control.name.startsWith(`${valOptional}.`) && !matches(control, ":disabled,[type=submit]"),
  );
  const isTwin = ({ name, type }: Control) =>
    type === "hidden" && inside.some((it) => it.name === name && it.type !== type);
  return inside.every((control) => {
    const state = stateOf(control);
    if (!state || isTwin(control) || standsForStored(control.name, posted)) return true;
    return ![state === true ? control.value : state].flat().some(isGiven);
  });
}

/** The author's own native constraints, and text that a number or date input would silently drop. */
function nativeProblem(control: Control): string | undefined {
  const { valid, badInput, valueMissing, patternMismatch, rangeOverflow, rangeUnderflow, customError } =
    control.validity;
  const counts = control.dataset.val
    ? badInput || valueMissing || patternMismatch || rangeOverflow || rangeUnderflow || customError
    : !valid && !control.validity.stepMismatch;
  return counts ? control.validationMessage : undefined;
}

export function problemOf(control: Control, posted: Posted, isSubmit = false): string | undefined {
  const { name, type, dataset: data } = control;
  const conditions = JSON.parse(data.valWhen ?? "[]") as [string, string[]][];
  if (
    !control.willValidate ||
    conditions.some(([tag, values]) => !values.includes((posted.get(tag)?.find(isGiven) ?? "") as string))
  )
    return undefined;
  const native = nativeProblem(control);
  const sent = posted.get(name);
  if (native || !sent || standsForStored(name, posted) || isLeftOut(control, posted)) return native;

  // Only the server knows whether a conditional field still applies.
  if (data.valApplies && (isSubmit || data.valApplies === "false")) return undefined;

  const isList = type === "checkbox" || type === "select-multiple" || type === "file";
  // A radio button's blank twin may come before the one that is chosen.
  const given = (isList || type === "radio" ? sent : sent.slice(0, 1)).filter(isGiven);
  const kept = posted.get(name + KEPT_SUFFIX) ?? [];
  const text = given[0] as string;
  const count = isList ? given.length + kept.length : given.length;
  if (!count && data.valRequired) return data.valRequired;
  if (data.valEqualto) {
    const other = posted.get(siblingName(name, data.valEqualtoOther!))?.[0];
    if (other !== undefined && (isGiven(other) ? other : undefined) !== text) return data.valEqualto;
  }
  if (!count) return undefined;

  const length = isList ? count : textLength(text);
  const isText = type === "text" || type === "textarea";
  const number = () =>
    readNumber(
      text,
      isText && attributeOf(control.form!, "method")?.toLowerCase() === "post" ? pageCulture().numbers : INVARIANT,
    );
  // Only the server can read a format.
  const format = posted.get(FORMAT_PREFIX + name)?.[0];
  const amount = () => (format === undefined || format === FORMAT_VERSION + PLAIN_FORMAT ? Number(number()) : NaN);
  const files = given.filter((value) => value instanceof File);
  const broken: [message: string | undefined, test: () => unknown][] = [
    [data.valNumber, () => isText && !format && number() === undefined],
    [data.valLength, () => length < Number(data.valLengthMin) || length > Number(data.valLengthMax)],
    [data.valMinlength, () => length < Number(data.valMinlengthMin)],
    [data.valMaxlength, () => length > Number(data.valMaxlengthMax)],
    [data.valRange, () => amount() < Number(data.valRangeMin) || amount() > Number(data.valRangeMax)],
    [data.valRegex, () => !wholly(data.valRegexPattern!, data.valRegexFlags).test(text)],
    [data.valEmail, () => !isEmailAddress(text)],
    [data.valPhone, () => !isPhone(text)],
    [data.valUrl, () => !isUrl(text)],
    [data.valCreditcard, () => !isCreditCard(text)],
    [
      data.valFileextensions,
      () => files.some((file) => !hasExtension(file.name, data.valFileextensionsExtensions!.split(","))),
    ],
    [data.valFilesize, () => files.some((file) => file.size > Number(data.valFilesizeMax))],
  ];
  return broken.find(([message, test]) => message && test())?.[0];
}
