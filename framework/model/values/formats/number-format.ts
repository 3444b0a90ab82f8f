// What one of .NET's format strings for numbers asks for.
import type { Culture } from "../../culture/culture.ts";
import { layoutsOf, type NumberLayout } from "../../culture/number-layout.ts";

export interface NumberFormat {
  /** The letter of a standard format, as it was written. Undefined for a pattern such as #,##0.## */
  readonly letter: string | undefined;
  readonly notation: "fixed" | "exponent" | "general" | "hexadecimal" | "binary";
  /** The number after the letter. */
  readonly precision: number | undefined;
  readonly layout: NumberLayout;
  readonly isGrouped: boolean;
  readonly isPercent: boolean;
  /** The fewest digits before the point. */
  readonly width: number;
  /** The fewest and the most after it. */
  readonly places: readonly [number, number];
}

const STANDARD = /^([bcdefgnprx])(\d{1,3})?$/i;
const TEXT = String.raw`(?:'[^']*'|"[^"]*"|\\.|[^#0-9.,;'"\\‰])*`;
const PATTERN = new RegExp(String.raw`^(${TEXT})(?=[#0.])([#,]*(?:0[0,]*)?)(?<!,)(?:\.(0*)(#*))?(${TEXT})$`);
const QUOTED = /'([^']*)'|"([^"]*)"|\\(.)/g;

function standardFormat(letter: string, precision: number | undefined, culture: Culture): NumberFormat {
  const { number, percent, currency } = layoutsOf(culture);
  const places = (fallback: number) => [precision ?? fallback, precision ?? fallback] as const;
  const width = Math.max(precision ?? 1, 1);
  const general = { notation: "general" } as const;
  const byLetter: Record<string, () => Partial<NumberFormat>> = {
    B: () => ({ notation: "binary", width }),
    C: () => ({ layout: currency(), isGrouped: true, places: places(currency().places) }),
    D: () => ({ width, places: [0, 0] }),
    E: () => ({ notation: "exponent", places: places(6) }),
    F: () => ({}),
    G: () => general,
    N: () => ({ isGrouped: true }),
    P: () => ({ layout: percent(), isGrouped: true, isPercent: true, places: places(3) }),
    R: () => ({ ...general, precision: undefined }),
    X: () => ({ notation: "hexadecimal", width }),
  };
  const usual = { layout: number(), isGrouped: false, isPercent: false, width: 1, places: places(2) };
  return { letter, precision, notation: "fixed", ...usual, ...byLetter[letter.toUpperCase()]!() };
}

function patternFormat(match: RegExpExecArray, culture: Culture): NumberFormat {
  const [, start = "", whole = "", sure = "", optional = "", end = ""] = match;
  const [before = "", after = ""] = [start, end].map((text) => text.replace(QUOTED, "$1$2$3"));
  const plain = layoutsOf(culture).number();
  return {
    letter: undefined,
    notation: "fixed",
    precision: undefined,
    layout: {
      ...plain,
      positive: [before, after],
      negative: [plain.negative[0] + before, after],
      symbols: [before, after],
    },
    isGrouped: whole.includes(","),
    isPercent: (start + end).replace(QUOTED, "").includes("%"),
    width: Math.max(whole.replace(/[#,]/g, "").length, 1),
    places: [sure.length, sure.length + optional.length],
  };
}

/** Undefined if it is no format for numbers. */
export function numberFormat(text: string, culture: Culture): NumberFormat | undefined {
  const [, letter, precision] = STANDARD.exec(text) ?? [];
  if (letter) return standardFormat(letter, precision === undefined ? undefined : Number(precision), culture);
  const match = /^[a-z]\d*$/i.test(text) ? null : PATTERN.exec(text);
  return match ? patternFormat(match, culture) : undefined;
}
