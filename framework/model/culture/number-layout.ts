// What a culture puts around and between the digits of a number, a percentage and an amount of money.
import { lazy, oncePer } from "../lazy.ts";
import type { Culture } from "./culture.ts";
import { currencyOf } from "./currencies.ts";
import { styleOfParts, type NumberStyle } from "./number-text.ts";

export type Affixes = readonly [before: string, after: string];

export interface NumberLayout {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** The separator as it is written. `style` has it as it is read. */
  readonly group: string;
  readonly style: NumberStyle;
  /** The digits after the point that its currency has. */
  readonly places: number;
  /** What a user may type beside the digits. */
  readonly symbols: readonly string[];
}

const SAMPLE = 12345678.5;
const NO_CURRENCY = { code: "XXX", symbol: "¤" };
const DIGITS = /^(integer|group|decimal|fraction)$/;

function affixesOf(parts: readonly Intl.NumberFormatPart[], symbol: string | undefined): Affixes {
  // .NET parts a symbol from its number with a plain space.
  const texts = parts.map(({ type, value }) => (type === "currency" ? (symbol ?? value) : value.replace(/\s/g, " ")));
  const isDigits = parts.map(({ type }) => DIGITS.test(type));
  return [texts.slice(0, isDigits.indexOf(true)).join(""), texts.slice(isDigits.lastIndexOf(true) + 1).join("")];
}

function layoutOf(locale: string, options: Intl.NumberFormatOptions, symbols: string[], symbol?: string): NumberLayout {
  const settings = { numberingSystem: "latn", ...options };
  const format = new Intl.NumberFormat(locale, { ...settings, minimumFractionDigits: 1, maximumFractionDigits: 1 });
  const parts = format.formatToParts(SAMPLE);
  const own = parts.filter(({ type }) => type === "currency" || type === "percentSign").map(({ value }) => value);
  return {
    positive: affixesOf(parts, symbol),
    negative: affixesOf(format.formatToParts(-SAMPLE), symbol),
    group: parts.find(({ type }) => type === "group")?.value ?? "",
    style: styleOfParts(parts),
    places: new Intl.NumberFormat(locale, settings).resolvedOptions().maximumFractionDigits!,
    // A keyboard has ¥ where Japanese text has ￥.
    symbols: [...own, ...own.map((text) => text.normalize("NFKC")), ...symbols],
  };
}

export const layoutsOf = oncePer(({ name }: Culture) => ({
  number: lazy(() => layoutOf(name, {}, [])),
  percent: lazy(() => layoutOf(name, { style: "percent" }, ["%", "\u066a"])),
  currency: lazy(() => {
    const currency = currencyOf(name);
    const symbol = currency ? undefined : NO_CURRENCY.symbol;
    return layoutOf(name, { style: "currency", currency: currency ?? NO_CURRENCY.code }, [currency ?? symbol!], symbol);
  }),
}));
