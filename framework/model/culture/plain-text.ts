const NOT_ASCII = /[^ -~]/;
const DIGIT = /\p{Nd}/u;

// Unicode lays every script's digits out in runs of ten, from zero.
function digitValue(digit: string): string {
  const code = digit.codePointAt(0)!;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

/** No number or date is this long, so longer text is refused before any work is spent on it. */
export const LONGEST_SCALAR = 1000;

/** Trims a typed number or date, and spells its digits, signs and full-width characters in ASCII. */
export function plainText(text: string): string {
  if (!NOT_ASCII.test(text)) return text.trim();
  return text
    .replace(/[\u061c\u200e\u200f]/g, "")
    .trim()
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\p{Nd}/gu, digitValue)
    .replace(/\u2212/g, "-")
    .replace(/\u2019/g, "'");
}
