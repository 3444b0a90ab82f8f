import { LONGEST_SCALAR, plainText } from "./plain-text.ts";

/** How a culture writes numbers. */
export interface NumberStyle {
  readonly point: string;
  /** Any kind of space is given as a plain one. Empty where digits are not grouped. */
  readonly group: string;
  /** Whether 12,34,567 is a way to group. */
  readonly lakh: boolean;
}

const PARTS = /^([+-]?)(.*?)(e[+-]?\d+)?$/is;
const THOUSANDS = /^[1-9]\d{0,2}(_\d{3})+$/;
const LAKHS = /^[1-9]\d?(_\d\d)*_\d{3}$/;
// These spaces exist to hold digits together, so they group in any culture. A plain one may part two numbers.
const GROUPING_MARK = /[\u00a0\u2007\u2009\u202f\u066c]/g;

/** Whether it is digits, with at most a minus before them and, if that may be, one point among them. */
export function isPlainNumber(text: string, mayHavePoint: boolean): boolean {
  let endsInDigit = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) endsInDigit = true;
    else if (text[at] === "." && endsInDigit && mayHavePoint) endsInDigit = mayHavePoint = false;
    else if (text[at] !== "-" || at > 0) return false;
  }
  return endsInDigit;
}

function ungrouped(digits: string, { group, lakh }: NumberStyle): string | undefined {
  if (/^\d*$/.test(digits)) return digits;
  if (digits.includes("_")) return undefined;
  let marked = digits.replace(GROUPING_MARK, "_");
  if (group) marked = marked.replaceAll(group, "_");
  if (group === " ") marked = marked.replace(/\p{Zs}/gu, "_");
  return THOUSANDS.test(marked) || (lakh && LAKHS.test(marked)) ? marked.replaceAll("_", "") : undefined;
}

function splitAt(point: string, digits: string, style: NumberStyle): string | undefined {
  const [before = "", fraction, extra] = digits.split(point);
  const whole = ungrouped(before, style);
  if (whole === undefined || extra !== undefined || !/^\d*$/.test(fraction ?? "") || !(whole || fraction)) return;
  return fraction === undefined ? whole : `${whole || 0}.${fraction || 0}`;
}

/**
 * Rewrites a typed number as JavaScript spells it, or gives undefined if it is none.
 * A group separator counts only where it belongs, and a "." that cannot be one is a decimal point.
 */
export function readNumber(typed: string, style: NumberStyle): string | undefined {
  if (typed.length > LONGEST_SCALAR) return undefined;
  return isPlainNumber(typed, style.point === ".") ? typed : respelt(typed, style);
}

function respelt(typed: string, style: NumberStyle): string | undefined {
  const [, sign, digits = "", exponent = ""] = PARTS.exec(plainText(typed).replace("\u066b", style.point))!;
  const number = splitAt(style.point, digits, style) ?? splitAt(".", digits, style);
  return number && (sign === "-" ? sign : "") + number + exponent;
}

export function readInteger(typed: string, style: NumberStyle): string | undefined {
  const number = readNumber(typed, style);
  return number !== undefined && isPlainNumber(number, false) ? number : undefined;
}

/** The inverse of `readNumber`, with no grouping. */
export function writeNumber(number: string, { point }: NumberStyle): string {
  return point === "." ? number : number.replace(".", point);
}

export function numberStyleOf(locale: string): NumberStyle {
  return styleOfParts(new Intl.NumberFormat(locale, { numberingSystem: "latn" }).formatToParts(12345678.5));
}

/** From how Intl writes a number that has a fraction and at least three groups. */
export function styleOfParts(parts: readonly Intl.NumberFormatPart[]): NumberStyle {
  const mark = (type: string) => parts.find((part) => part.type === type)?.value ?? "";
  return {
    point: mark("decimal"),
    group: /\s/.test(mark("group")) ? " " : plainText(mark("group")),
    lakh: parts.filter((part) => part.type === "integer").at(-2)?.value.length === 2,
  };
}
