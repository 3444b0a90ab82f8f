import { styleEscape, styleValue } from "./style-value.ts";

/** Properties for which a bare number is no length. */
const UNITLESS = new Set(
  `animation-iteration-count aspect-ratio border-image-outset border-image-slice border-image-width box-flex
  box-flex-group box-ordinal-group column-count columns fill-opacity flex flex-grow flex-negative flex-order
  flex-positive flex-shrink flood-opacity font-size-adjust font-weight grid-area grid-column grid-column-end
  grid-column-start grid-row grid-row-end grid-row-start initial-letter line-clamp line-height opacity order orphans
  scale stop-opacity stroke-dasharray stroke-dashoffset stroke-miterlimit stroke-opacity stroke-width tab-size widows
  z-index zoom`.split(/\s+/),
);

function declaration(name: string, value: unknown): string {
  if (value === null || value === undefined || value === "" || value === false) return "";
  const property = name.startsWith("-") ? name : name.replace(/[A-Z]/g, "-$&").toLowerCase();
  const isLength =
    typeof value === "number" && !property.startsWith("--") && !UNITLESS.has(property.replace(/^-\w+-/, ""));
  // A name may be stored data too, as in { [token.name]: token.value }.
  const safeName = property.replace(/[^\w\u00a0-\uffff-]/g, styleEscape);
  return `${safeName}:${styleValue(String(value as string))}${isLength ? "px" : ""};`;
}

/** A style object as the text of a style attribute. */
export function styleText(style: object): string {
  return Object.entries(style)
    .map(([name, value]) => declaration(name, value))
    .join("");
}
