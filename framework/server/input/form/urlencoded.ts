import { isAscii } from "node:buffer";
import type { Culture } from "../../../model/culture/culture.ts";
import type { Entry, Source } from "../../../model/request/entry.ts";
import { overLimit, type Limits } from "../../../model/request/limits.ts";
import { charsetNamed, decode, markedCharset, wideCharset, type Decoded } from "../charset.ts";
import { addEntry } from "./entry-list.ts";

const SPACE = 32;
const PERCENT = 37;
const AMPERSAND = 38;
const PLUS = 43;
const EQUALS = 61;

/** By a byte: its value as a hexadecimal digit, or -1. */
const HEX = Int8Array.from({ length: 256 }, (_, code) =>
  "0123456789abcdef".indexOf(String.fromCharCode(code).toLowerCase()),
);

/**
 * Undoes the escapes of all keys and values in one pass, into one buffer, so that text is made once
 * and not once for each of them.
 */
function unescape(bytes: Buffer, limits: Limits): { plain: Buffer; ends: number[] } {
  const size = bytes.length;
  const plain = Buffer.allocUnsafe(size);
  /** Where each key, and then its value, ends. */
  const ends: number[] = [];
  let length = 0;
  for (let at = 0; at < size; at++) {
    const pairStart = at;
    const keyStart = length;
    let keyEnd = -1;
    for (; at < size; at++) {
      const code = bytes[at]!;
      if (code > EQUALS) plain[length++] = code;
      else if (code === AMPERSAND) break;
      else if (code === EQUALS && keyEnd < 0) keyEnd = length;
      else if (code === PERCENT && at + 2 < size && (HEX[bytes[at + 1]!]! | HEX[bytes[at + 2]!]!) >= 0) {
        plain[length++] = HEX[bytes[++at]!]! * 16 + HEX[bytes[++at]!]!;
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
  const decoded = (start: number, end: number): Decoded | undefined => {
    for (let at = isAllAscii ? end : start; at < end; at++)
      if (plain[at]! > 127) return decode(plain.subarray(start, end), charset);
    return undefined;
  };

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
