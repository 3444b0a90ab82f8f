// The text of <script> and <style>. A browser decodes no entities there, so a value is escaped in that language.
import { isValidElement } from "preact";
import { currentValue } from "../../../model/markup/signal.ts";
import { invariantText } from "../../../model/values/value-text.ts";
import { Authored } from "./authored.ts";
import { escapeHtml } from "./escape.ts";
import { quotedInScript, quotedInStyle, VALUE } from "./quoted-text.ts";
import { escapeStyle, styleEscape } from "./style-value.ts";

export function isRawText(tag: string): boolean {
  return /^(script|style)$/i.test(tag);
}

export interface Language {
  /** For each value in the code, whether it is inside a string or a comment. */
  quoted(code: string): boolean[];
  /** A value that stands there. */
  inText(value: string): string;
  /** A value that stands anywhere else. */
  inCode(value: string): string;
  /** Text that may be the author's or not: nothing in the source shows which. */
  unknown(text: string): string;
  /** Respells whatever would end the element early, or keep it from ending. */
  contained(code: string): string;
}

const scriptEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** JSON has these only inside strings. With them escaped it can end no element, quotation or comment, and call nothing. */
const safeJson = (json: string): string => json.replace(/[<>&'`$()=*\u2028\u2029]/g, scriptEscape);

export const SCRIPT: Language = {
  quoted: quotedInScript,
  contained: (code) => code.replace(/<\/(?=script)/gi, "<\\/").replace(/<!--(?=[^]*<script)/gi, "\\u003c!--"),
  inText: (value) => value.replace(/[^\w \u00a0-\u2027\u202a-\uffff]/g, scriptEscape),
  inCode(value) {
    if (/^(undefined|NaN|-?Infinity)$/.test(value)) return value;
    return safeJson(parsedJson(value) === undefined ? JSON.stringify(value) : value);
  },
  unknown: (text) => (parsedJson(text) === undefined ? escapeHtml(text).replaceAll("&gt;", ">") : safeJson(text)),
};

export const STYLE: Language = {
  quoted: quotedInStyle,
  contained: (code) => code.replace(/<\/(?=style)/gi, "<\\/"),
  inText: escapeStyle,
  inCode(value) {
    const quoted = parsedJson(value);
    if (typeof quoted === "string") return `"${STYLE.inText(quoted)}"`;
    // A colour, a length, a list of fonts or calc() passes. It can end neither its declaration nor its rule.
    let rest = value.replace(/"[\w -]*"|'[\w -]*'/g, "q");
    while (/\([^()]*\)/.test(rest)) rest = rest.replace(/\(([^()]*)\)/g, " $1 ");
    const isPlain = !/[^\w #%.,+*/\u00a0-\uffff-]|\/\*|^\*|\/$/.test(rest) && !/(url|src|image[\w-]*)\(/i.test(value);
    return isPlain ? value : STYLE.inText(value);
  },
  // Inside <svg>, any tag would end the sheet.
  unknown: (text) => text.replace(/<(?=[a-z/!?])/gi, styleEscape),
};

function piecesOf(children: unknown): unknown[] {
  const node = currentValue(children);
  if (Array.isArray(node)) return node.flatMap(piecesOf);
  return node === null || node === undefined || typeof node === "boolean" || typeof node === "function" ? [] : [node];
}

/** Joins the author's text with the values between it. `write` is told whether each stands in a string or a comment. */
export function codeWithValues(
  language: Language,
  pieces: readonly unknown[],
  write: (value: unknown, isQuoted: boolean, at: number) => string,
): string {
  const code = pieces.map((piece) => (piece instanceof Authored ? String(piece).replaceAll(VALUE, " ") : VALUE));
  const quoted = code.includes(VALUE) ? language.quoted(code.join("")) : [];
  let position = 0;
  return pieces
    .map((piece, at) => (piece instanceof Authored ? String(piece) : write(piece, quoted[position++]!, at)))
    .join("");
}

/** `markup` writes an element among the children. */
export function rawText(tag: string, children: unknown, markup: (node: unknown) => string): string {
  const language = tag.toLowerCase() === "script" ? SCRIPT : STYLE;
  const pieces = piecesOf(children);
  const authored = pieces.filter((piece) => piece instanceof Authored);
  // With no text of the author's around it, a value is not put into the code: it is the code.
  const isUnknown = authored.join("").trim() === "";
  if (isUnknown && !pieces.some(isValidElement)) return language.unknown(pieces.map(invariantText).join(""));

  const code = codeWithValues(language, pieces, (value, isQuoted) => {
    if (isValidElement(value) || value instanceof Promise) return markup(value);
    return isQuoted ? language.inText(invariantText(value)) : language.inCode(invariantText(value));
  });
  return language.contained(code);
}
