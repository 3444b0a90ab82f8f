// Decides which format a control shows its value in, so that what is typed into it is read as it was meant.
import type { Culture } from "../../../../model/culture/culture.ts";
import { FORMAT_VERSION, PLAIN_FORMAT } from "../../../../model/markup/format-field.ts";
import { sanitised } from "../../../../model/markup/input-value.ts";
import { FORMAT_PREFIX } from "../../../../model/markup/reserved-names.ts";
import { applyFormat, formatKindOf, parseFormatted } from "../../../../model/values/formats/format-string.ts";
import type { Scalar } from "../../../../model/values/scalars.ts";
import { sameValue } from "../../../../model/values/value-text.ts";
import type { Field } from "../../fields/field.ts";
import { escapeHtml } from "../../html/escape.ts";
import type { Element } from "../element.ts";
import { hiddenInput, postedName } from "./control.ts";

export interface ControlFormat {
  /** Empty for none. */
  readonly shown: string;
  /** What the server must be told in order to read the text, if anything. */
  readonly told?: string;
}

/** Values that a format cannot leave as they are unless it leaves all so. Each date is in another season. */
const SAMPLES = {
  number: ["1234"],
  clock: ["21:07:02"],
  day: ["2024-01-05"],
  local: ["2024-01-05T21:07:02", "2024-07-05T21:07:02"],
  instant: ["2024-01-05T21:07:02Z", "2024-07-05T21:07:02Z"],
};

const NUMBER_INPUT = /^(number|range)$/;
const PICKER = /^(date|time|datetime-local|month|week)$/;

function sampleTexts(scalar: Scalar, format: string, culture: Culture): string[] {
  const kind = formatKindOf(scalar);
  return kind ? SAMPLES[kind].map((text) => applyFormat(format, scalar.parse(text, culture.invariant), culture)) : [];
}

/** Whether the format's text is read rightly by someone who does not know of the format. */
function readsPlainly(scalar: Scalar, format: string, culture: Culture): boolean {
  return sampleTexts(scalar, format, culture).every((text) =>
    sameValue(scalar.parse(text, culture), parseFormatted(scalar, text, format, culture)),
  );
}

/** Whether a browser would empty a number input or a picker that is given this text. */
export function wouldDrop(type: string, text: string): boolean {
  if (!NUMBER_INPUT.test(type) && !PICKER.test(type)) return false;
  return sanitised(type === "range" ? "number" : type, text, () => undefined) === "";
}

export function wantedFormat({ member: { notes } }: Field, element?: Element): string {
  return (element?.asp["asp-format"] as string | undefined) ?? (notes.format?.inInputs ? notes.format.text : "");
}

/** Whether only a text box can show the field in the format. */
export function needsTextBox({ shape }: Field, type: string, format: string, culture: Culture): boolean {
  if (format === "" || shape.kind !== "scalar") return false;
  const texts = sampleTexts(shape, format, NUMBER_INPUT.test(type) ? culture.invariant : culture);
  return texts.some((text) => wouldDrop(type, text)) || (type === "number" && !readsPlainly(shape, format, culture));
}

/** `canTell` is whether a hidden field can go with the control. Without one, only a harmless format is shown. */
export function controlFormat(
  field: Field,
  type: string,
  shown: string,
  culture: Culture,
  canTell: boolean,
): ControlFormat {
  const { shape, member } = field;
  const kind = shape.kind === "scalar" && !member.notes.binder ? formatKindOf(shape) : undefined;
  if (shape.kind !== "scalar" || !kind || PICKER.test(type)) return { shown };
  const isNumberInput = NUMBER_INPUT.test(type);
  const isHarmless = shown === "" || readsPlainly(shape, shown, isNumberInput ? culture.invariant : culture);
  if (isNumberInput || !canTell) return { shown: isHarmless ? shown : "" };
  if (!isHarmless || (shown !== "" && kind !== "number")) return { shown, told: shown };
  return { shown, told: member.notes.dataType === "currency" ? PLAIN_FORMAT : undefined };
}

export function formatField(element: Element, field: Field, { told }: ControlFormat): string {
  if (told === undefined || element.isDisabled) return "";
  return hiddenInput(FORMAT_PREFIX + escapeHtml(postedName(element, field)), FORMAT_VERSION + told, element);
}
