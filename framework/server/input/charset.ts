import { isUtf8 } from "node:buffer";
import { Refusal } from "../../model/request/limits.ts";

export interface Decoded {
  readonly text: string;
  /** Whether some bytes meant nothing in the charset, and became U+FFFD. */
  readonly garbled: boolean;
}

/** The standard name of a charset. */
export function charsetNamed(label: string | undefined): string {
  if (label === undefined) return "utf-8";
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new Refusal(415, `The charset ${JSON.stringify(label.slice(0, 40))} is not supported. Send UTF-8.`);
  }
}

function decodeWith(bytes: Uint8Array, charset: string, fatal: boolean): string {
  const decoder = new TextDecoder(charset, { fatal, ignoreBOM: true });
  // Unless it streams, Node 20 reads windows-1252 as Latin-1, and loses the euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Keeps a byte-order mark. */
export function decode(bytes: Buffer, charset: string): Decoded {
  if (charset === "utf-8") {
    const text = bytes.toString();
    return { text, garbled: text.includes("\ufffd") && !isUtf8(bytes) };
  }
  try {
    return { text: decodeWith(bytes, charset, true), garbled: false };
  } catch {
    return { text: decodeWith(bytes, charset, false), garbled: true };
  }
}

/** The charset that a byte-order mark gives away. */
export function markedCharset({ 0: first, 1: second, 2: third, 3: fourth }: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? "utf-32le" : "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0 && second === 0 && third === 0xfe ? "utf-32be" : undefined;
}

/** Forms, JSON and XML begin with an ASCII character, whose other byte in UTF-16 is zero. */
export function wideCharset({ 0: first, 1: second }: Uint8Array): string | undefined {
  return first === 0 && second ? "utf-16be" : first && second === 0 ? "utf-16le" : undefined;
}

/** Reads a whole JSON or XML body. What its bytes show wins over what it is said to be. */
export function decodeDocument(bytes: Buffer, label: string | undefined): string {
  const shown = markedCharset(bytes) ?? wideCharset(bytes);
  // Programs often write encoding="utf-16" into a string, and then send that string as UTF-8.
  const charset = charsetNamed(shown ?? (label && /^utf-?16/i.test(label) ? undefined : label));
  const { text, garbled } = decode(bytes, charset);
  if (garbled)
    throw new Refusal(400, `The body is not valid ${charset}. Send UTF-8, or name its charset in Content-Type.`);
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}
