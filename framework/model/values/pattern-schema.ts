// A pattern in JSON Schema has no flags, and is read as JavaScript reads one with the u flag.
import { allOf, type JsonSchema } from "./json-schema.ts";

const ESCAPE = String.raw`\\(?:k<\w+>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[A-Za-z]|[^])`;
const OTHER = String.raw`\[(?:\\[^]|[^\]\\])*\]|\(\?(?:<\w+>|<?[=!]|:)|\{\d+,?\d*\}|[^]`;
const TOKEN = new RegExp(`${ESCAPE}|${OTHER}`, "gu");
const UNICODE_TOKEN = new RegExp(String.raw`\\[pPu]\{[^}]*\}|${ESCAPE}|${OTHER}`, "gu");
const NOT_A_CHARACTER = /^(?:[()|^$*+?.]|\{\d|\\[bBk1-9])/;
const LAST_CASED = 0x24ff;

/** Text with no character that takes two UTF-16 units. */
export const NARROW_TEXT = "[\\u0000-\\uFFFF]*";

/** Without the u flag, needless escapes and lone brackets stand for themselves. */
function strictly(token: string): string {
  if (/^[{}\]]$/.test(token)) return `\\${token}`;
  const plain = token.replace(/\\([^])/g, (escape, mark: string) =>
    /[\dbBcdDfknrsStuvwWx^$\\.*+?()[\]{}|/-]/.test(mark) ? escape : mark,
  );
  if (!token.startsWith("[")) return plain === "\\-" ? "-" : plain;
  return plain.replace(/(?<=\\[dsw])-|(?<!\\)-(?=\\[dsw])/gi, "\\-");
}

/** Adds to a character, or a class, the letters that the i flag makes a difference to. */
function inAnyCase(token: string, flags: string): string {
  if (NOT_A_CHARACTER.test(token)) return token;
  const [exact, folded] = [new RegExp(token, flags.replace("i", "")), new RegExp(token, flags)];
  const others = Array.from({ length: LAST_CASED }, (_, code) => String.fromCharCode(code))
    .filter((letter) => exact.test(letter) !== folded.test(letter))
    .join("");
  if (others === "") return token;
  const [, start = "[", members = token] = /^(\[\^?)(.*)\]$/s.exec(token) ?? [];
  return `${start}${others}${members.replace(/^-/, "\\-")}]`;
}

/** The schema of text in which the expression finds a match. */
export function patternSchema(source: string, flags = ""): JsonSchema {
  const isUnicode = /[uv]/.test(flags);
  const tokens = source.match(isUnicode ? UNICODE_TOKEN : TOKEN) ?? [];
  try {
    const pattern = tokens
      .map((token) => (isUnicode ? token : strictly(token)))
      .map((token) => (flags.includes("i") ? inAnyCase(token, flags) : token))
      .map((token) => (token === "." && flags.includes("s") ? "[\\s\\S]" : token))
      .join("");
    void new RegExp(pattern, "u");
    // Without the u flag, "." and its like take half of an emoji, which matters where they are counted.
    const isCounted = (token: string, i: number) =>
      /^(\.|\[\^)|\\[DSW]/.test(token) && !/^[*+]$/.test(tokens[i + 1] ?? "");
    return allOf({ pattern }, !isUnicode && tokens.some(isCounted) ? { pattern: `^${NARROW_TEXT}$` } : undefined);
  } catch {
    return { description: `Must match /${source}/${flags}.` };
  }
}
