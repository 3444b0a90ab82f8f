// The tests behind the rules. The browser script runs these very functions, so the two cannot disagree.

/** A browser counts a line break as one character, and then posts two. */
export function textLength(text: string): number {
  return text.includes("\r\n") ? text.replaceAll("\r\n", "\n").length : text.length;
}

export function isEmailAddress(text: string): boolean {
  return /^[^@\r\n]+@[^@\r\n]+$/.test(text);
}

export function isPhone(text: string): boolean {
  const number = text
    .replaceAll("+", "")
    .trimEnd()
    .replace(/(?:ext\.?|x)\s*\p{Nd}+$/iu, "");
  return /\p{Nd}/u.test(number) && /^[\p{Nd}\s().-]*$/u.test(number);
}

export function isUrl(text: string): boolean {
  return /^(https?|ftp):\/\//i.test(text);
}

export function isCreditCard(text: string): boolean {
  const digits = Array.from(text.replace(/[- ]/g, "")).reverse();
  const luhn = digits.reduce((sum, digit, i) => sum + Number(i % 2 ? "0246813579"[Number(digit)] : digit), 0);
  return /^[\d -]*$/.test(text) && luhn % 10 === 0;
}

/** A pattern must match the whole text. */
export function wholly(source: string, flags = ""): RegExp {
  return new RegExp(`(?<![^])(?:${source})(?![^])`, flags);
}

/** `extensions` is in lower case, without dots. */
export function hasExtension(fileName: string, extensions: readonly string[]): boolean {
  return extensions.some((extension) => fileName.toLowerCase().endsWith(`.${extension}`));
}
