import { isAscii } from "node:buffer";
import type { Culture } from "../model/culture.ts";
import type { Entry, Source } from "../model/entry.ts";
import { overLimit, type Limits } from "../model/limits.ts";
import { charsetNamed, decode, markedCharset, wideCharset, type Decoded } from "./charset.ts";
import { addEntry } from "./entry-list.ts";

const [SPACE, PERCENT, AMPERSAND, PLUS, EQUALS] = [32, 37, 38, 43, 61];

function hexValue(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const letter = code | 32;
  return letter >= 97 && letter <= 102 ? letter - 87 : -1;
}

/**
 * Undoes the escapes of all keys and values in one pass, into one buffer, so that text is made once
 * and not once for each of them.
 */
function unescape(bytes: Buffer, limits: Limits): { plain: Buffer; ends: number[] } {
  const plain = Buffer.allocUnsafe(bytes.length);
  /** Where each key, and then its value, ends. */
  const ends: number[] = [];
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const pairStart = at;
    const keyStart = length;
    let keyEnd = -1;
    for (let code; at < bytes.length && (code = bytes[at]!) !== AMPERSAND; at++) {
      if (code === EQUALS && keyEnd < 0) keyEnd = length;
      else if (code === PERCENT && (hexValue(bytes[at + 1] ?? 0) | hexValue(bytes[at + 2] ?? 0)) >= 0) {
        plain[length++] = hexValue(bytes[++at]!) * 16 + hexValue(bytes[++at]!);
      } else plain[length++] = code === PLUS ? SPACE : code;
    }
    if (at === pairStart) continue;
    if (keyEnd < 0) keyEnd = length;
    if (keyEnd - keyStart > limits.keyLengthLimit) throw overLimit(limits, "keyLengthLimit");
    if (length - keyEnd > limits.valueLengthLimit) throw overLimit(limits, "valueLengthLimit");
    if (ends.push(keyEnd, length) > limits.valueCountLimit * 2) throw overLimit(limits, "valueCountLimit");
  }
  return { plain: plain.subarray(0, length), ends };
}

/** Reads application/x-www-form-urlencoded bytes as the URL standard says, in any charset. */
export function readUrlEncoded(
  bytes: Buffer,
  source: Source,
  culture: Culture,
  limits: Limits,
  label?: string,
): Entry[] {
  let charset = charsetNamed(label);
  const wide = markedCharset(bytes) ?? wideCharset(bytes);
  if (wide?.startsWith("utf-16") && (label === undefined || charset.startsWith("utf-16"))) {
    [bytes, charset] = [Buffer.from(decode(bytes, wide).text.replace(/^\ufeff/, "")), "utf-8"];
  } else if (charset.startsWith("utf-16")) charset = "utf-8";

  const { plain, ends } = unescape(bytes, limits);
  const latin1 = plain.toString("latin1");
  const isAllAscii = isAscii(plain);
  const decoded = (start: number, end: number): Decoded | undefined =>
    isAllAscii || !/[\x80-\xff]/.test(latin1.slice(start, end))
      ? undefined
      : decode(plain.subarray(start, end), charset);

  const entries: Entry[] = [];
  for (let i = 0, start = 0; i < ends.length; start = ends[i + 1]!, i += 2) {
    const middle = ends[i]!;
    const end = ends[i + 1]!;
    const key = decoded(start, middle)?.text ?? latin1.slice(start, middle);
    const value = decoded(middle, end);
    const text = value?.text ?? latin1.slice(middle, end);
    addEntry(entries, { key, text, source, culture, garbled: value?.garbled }, limits);
  }
  return entries;
}
