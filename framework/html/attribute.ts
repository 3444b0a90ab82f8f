import { invariantText } from "../model/value-text.ts";
import { escapeHtml } from "./escape.ts";

export type Props = Readonly<Record<string, unknown>>;

/** Where built styles, scripts and images are served from. */
export const ASSET_PATH = "/_assets/";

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
const HYPHENATED_IN_SVG =
  /^(alignment|baseline|clip(?!PathU)|color|dominant|fill|flood|font|image|letter|lighting|marker(?=[SME])|paint|pointer|shape|stop|stroke|text(?!L)|transform|unicode|vector|word|writing)[A-Z]/;
const LOWER_CASE = /^(on|form|auto|max|min|read|tab|enc|no|spell|content(?=E)|input|cross|src|col|row|date|enter)[A-Z]/;
const URL_ATTRIBUTES = new Set("href src action formaction poster cite data ping xlink:href".split(" "));
const SPELLED_BOOLEANS = /^(aria-|data-|value$|draggable$|spellcheck$|contenteditable$)/;
const UNITLESS = /acit|ex(?:s|g|n|p|$)|rph|grid|ows|mnc|ntw|ine[ch]|zoo|^ord|itera|^--|scale|ratio$/i;

/** The name that HTML or SVG gives a JSX attribute. */
export function attributeName(name: string): string {
  if (!/[A-Z]/.test(name)) return name;
  if (HYPHENATED_IN_SVG.test(name)) return name.replace(/[A-Z]/g, "-$&").toLowerCase();
  if (/^(xlink|xmlns|xml)[A-Z]/.test(name)) return name.replace(/[A-Z]/, ":$&").toLowerCase();
  return RENAMED.get(name) ?? (LOWER_CASE.test(name) ? name.toLowerCase() : name);
}

export function isUrlAttribute(name: string): boolean {
  return URL_ATTRIBUTES.has(name.toLowerCase());
}

/** Disarms a URL that would run as a script, and puts `~/` and built assets under the path that the app is mounted at. */
export function safeUrl(url: string, base: string): string {
  if (url.startsWith("~/")) return base + url.slice(1);
  if (url.startsWith("/")) return url.startsWith(ASSET_PATH) ? base + url : url;
  // Browsers skip spaces and control characters when they read the scheme.
  const squeezed = url.replace(/[\s\p{Cc}]/gu, "");
  return /^(javascript:|vbscript:|data:(text\/html|[^,]*\/(xhtml\+)?xml|[^,]*script))/i.test(squeezed)
    ? "about:invalid"
    : url;
}

function styleText(style: object): string {
  return Object.entries(style)
    .filter(([, value]) => value !== null && value !== undefined && value !== "" && value !== false)
    .map(([name, value]) => {
      const property = name.startsWith("--") ? name : name.replace(/[A-Z]/g, "-$&").toLowerCase();
      return `${property}:${value}${typeof value === "number" && value !== 0 && !UNITLESS.test(name) ? "px" : ""};`;
    })
    .join("");
}

/** An attribute with the space before it, or nothing for null, undefined, false and functions. */
export function attribute(name: string, value: unknown): string {
  if (typeof value === "string") return ` ${name}="${escapeHtml(value)}"`;
  if (value === null || value === undefined || typeof value === "function") return "";
  if (typeof value === "boolean" && !SPELLED_BOOLEANS.test(name)) return value ? ` ${name}` : "";
  if (typeof value === "object" && "peek" in value && "value" in value) return attribute(name, value.value);
  return attribute(name, name === "style" && typeof value === "object" ? styleText(value) : invariantText(value));
}

export function attributes(props: Props): string {
  let html = "";
  for (const name in props) html += attribute(name, props[name]);
  return html;
}
