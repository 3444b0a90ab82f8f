import type { UrlRule } from "../../../model/markup/disarm.ts";
import { currentValue, isSignal } from "../../../model/markup/signal.ts";
import { invariantText } from "../../../model/values/value-text.ts";
import { Authored } from "./authored.ts";
import { escapeHtml } from "./escape.ts";
import { styleText } from "./style-text.ts";

export type Props = Readonly<Record<string, unknown>>;

export const VOID_ELEMENTS: ReadonlySet<string> = new Set(
  "area base br col embed hr img input link meta source track wbr".split(" "),
);

const RENAMED = new Map(
  Object.entries({
    className: "class",
    htmlFor: "for",
    acceptCharset: "accept-charset",
    httpEquiv: "http-equiv",
    defaultValue: "value",
    defaultChecked: "checked",
    defaultSelected: "selected",
  }),
);
const SVG_ELEMENT =
  /^(a|animate\w*|circle|clipPath|defs|ellipse|fe[A-Z]\w+|filter|font-face|foreignObject|g|glyph|image|line|\w+Gradient|marker|mask|path|pattern|poly(gon|line)|rect|set|stop|svg|switch|symbol|text|textPath|tspan|use|view)$/;
const HYPHENATED_IN_SVG =
  /^(accent|alignment|arabic|baseline|cap|clip(?!PathU)|color|dominant|enable|fill|flood|font|glyph(?!R)|horiz|image|letter|lighting|marker(?=[SME])|overline|paint|pointer|rendering|shape|stop|strikethrough|stroke|text(?!L)|transform|underline|unicode|units|v|vector|vert|white|word|writing|x(?=H))[A-Z]/;
const SPELLED_BOOLEANS = /^(aria-|data-|value$|draggable$|spellcheck$|contenteditable$)/;

/** The name that HTML or SVG gives a JSX attribute. HTML's are all in lower case, so a helper sees each spelling as one. */
export function attributeName(tag: string, name: string): string {
  if (!/[A-Z]/.test(name)) return name;
  if (RENAMED.has(name)) return RENAMED.get(name)!;
  if (/^(xlink|xmlns|xml)[A-Z]/.test(name)) return name.replace(/[A-Z]/, ":$&").toLowerCase();
  if (!SVG_ELEMENT.test(tag)) return name.toLowerCase();
  if (HYPHENATED_IN_SVG.test(name)) return name.replace(/[A-Z]/g, "-$&").toLowerCase();
  return tag === "a" ? name.toLowerCase() : name;
}

/** An attribute with the space before it, or nothing for null, undefined, false and functions. */
export function attribute(name: string, value: unknown): string {
  if (typeof value === "string") return ` ${name}="${escapeHtml(value)}"`;
  if (value === null || value === undefined || typeof value === "function") return "";
  if (typeof value === "boolean" && !SPELLED_BOOLEANS.test(name)) return value ? ` ${name}` : "";
  if (value instanceof Authored || isSignal(value)) return attribute(name, value.value);
  if (name === "style" && typeof value === "object") return attribute(name, styleText(value) || undefined);
  return attribute(name, invariantText(value));
}

/** An attribute that holds URLs, if it has a rule. */
export function checkedAttribute(name: string, given: unknown, rule: UrlRule | undefined, base: string): string {
  const value = currentValue(given);
  const isText = typeof value === "string" || (typeof value === "object" && value !== null);
  const isChecked = rule && isText && !(value instanceof Authored);
  return attribute(name, isChecked ? rule(invariantText(value), base) : value);
}

export function attributes(props: Props): string {
  let html = "";
  for (const name in props) html += attribute(name, props[name]);
  return html;
}
