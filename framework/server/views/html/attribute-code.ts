// A template literal in an event attribute or a style attribute. As in <script> and <style>, its values stay data.
import { Authored } from "./authored.ts";
import { codeWithValues, SCRIPT, STYLE, type Language } from "./raw-text.ts";
import { styleValue } from "./style-value.ts";

const STYLE_ATTRIBUTE: Language = { ...STYLE, inCode: styleValue };

const authoredText = (pieces: unknown[]): string => pieces.filter((piece) => piece instanceof Authored).join("");

/** A value that stands for a whole statement or declaration, or for a function that is called, would be useless as data. */
function isMeantAsCode(value: string, before: string, after: string): boolean {
  const standsAlone = /(^|;)\s*$/.test(before) && /^\s*(;|$)/.test(after);
  return standsAlone || (after.startsWith("(") && /^[\w$.-]+$/.test(value));
}

/** In `nested`, the author's own text is `Authored`. */
export function attributeCode(name: string, nested: unknown[]): string {
  const pieces = nested.flat(Infinity);
  const language = name === "style" ? STYLE_ATTRIBUTE : SCRIPT;
  return codeWithValues(language, pieces, (value, isQuoted, at) => {
    const text = String(value as string);
    if (isQuoted) return language.inText(text);
    return isMeantAsCode(text, authoredText(pieces.slice(0, at)), authoredText(pieces.slice(at)))
      ? text
      : language.inCode(text);
  });
}
