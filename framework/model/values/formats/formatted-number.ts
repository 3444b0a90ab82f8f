// A number in a format, written and read.
import type Big from "big.js";
import { readNumber } from "../../culture/number-text.ts";
import { plainText } from "../../culture/plain-text.ts";
import { Decimal } from "../decimal.ts";
import type { NumberFormat } from "./number-format.ts";

export type Numeric = number | bigint | Decimal;

/** A double's shortest text has at most so many digits. */
const DOUBLE_DIGITS = 17;
const THOUSANDS = /\B(?=(\d{3})+$)/g;
const LAKHS = /\B(?=(\d\d)*\d{3}$)/g;

const isDouble = (value: Numeric): value is number => typeof value === "number" && !Number.isSafeInteger(value);

/** As .NET does: a double by its exact binary value with ties to even, and all else with ties away from zero. */
function toRound(value: Numeric, { letter }: NumberFormat): [Decimal, Big.RoundingMode] {
  if (!isDouble(value) || !letter) return [new Decimal(String(value)), Decimal.roundHalfUp];
  // oxlint-disable-next-line oxc/number-arg-out-of-range -- the limit has been 100 since ES2018
  const exact = Number.isInteger(value) ? String(BigInt(value)) : value.toPrecision(100);
  return [new Decimal(exact), Decimal.roundHalfEven];
}

function fixed(value: Numeric, format: NumberFormat): string {
  const { places, width, layout } = format;
  const [exact, mode] = toRound(value, format);
  const rounded = (format.isPercent ? exact.times(100) : exact).abs().round(places[1], mode);
  const [digits = "", fraction = ""] = rounded.toFixed().split(".");
  const whole = digits.padStart(width, "0");
  const decimals = fraction.padEnd(places[0], "0");
  const grouped = format.isGrouped ? whole.replace(layout.style.lakh ? LAKHS : THOUSANDS, layout.group) : whole;
  return grouped + (decimals && layout.style.point + decimals);
}

function withExponent({ c: digits, e: power }: Decimal, places: number, width: number, format: NumberFormat): string {
  const { letter = "", layout } = format;
  const decimals = digits.slice(1).join("").padEnd(places, "0");
  const exponent = (power < 0 ? layout.negative[0] : "+") + String(Math.abs(power)).padStart(width, "0");
  return `${digits[0]}${decimals && layout.style.point + decimals}${/[a-z]/.test(letter) ? "e" : "E"}${exponent}`;
}

function exponential(value: Numeric, format: NumberFormat): string {
  const [exact, mode] = toRound(value, format);
  return withExponent(exact.prec(format.places[0] + 1, mode), format.places[0], 3, format);
}

function general(value: Numeric, format: NumberFormat): string {
  const { precision, layout } = format;
  const [exact, mode] = toRound(value, format);
  const number = (precision ? exact.prec(precision, mode) : new Decimal(String(value))).abs();
  const longest = precision || (typeof value === "number" ? DOUBLE_DIGITS : Infinity);
  const isTiny = number.e < -4 && (precision !== undefined || typeof value === "number");
  if (isTiny || number.e >= longest) return withExponent(number, 0, 2, format);
  return number.toFixed().replace(".", layout.style.point);
}

/** A negative number is written as its two's complement, in the 32 bits of an int or the 64 of a bigint. */
function bits(value: Numeric, { notation, letter, width }: NumberFormat): string {
  const whole = new Decimal(String(value));
  if (!whole.round().eq(whole))
    throw new Error(`The format "${letter}" is for whole numbers, and ${whole.toFixed()} is none. Write F or N.`);
  const number = BigInt(whole.toFixed());
  const size = typeof value === "number" && (value | 0) === value ? 32 : 64;
  const text = (number < 0 ? BigInt.asUintN(size, number) : number).toString(notation === "binary" ? 2 : 16);
  return (letter === "X" ? text.toUpperCase() : text).padStart(width, "0");
}

const WRITERS = { fixed, exponent: exponential, general };

export function writeFormattedNumber(value: Numeric, format: NumberFormat): string {
  const { notation, layout, letter } = format;
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  if (notation === "hexadecimal" || notation === "binary") return bits(value, format);
  const digits = WRITERS[notation](value, format);
  // Only a double keeps its sign when it is rounded to zero.
  const isNegative = String(value).startsWith("-") && (/[1-9]/.test(digits) || (isDouble(value) && letter));
  const [before, after] = isNegative ? layout.negative : layout.positive;
  return before + digits + after;
}

function readBits(text: string, isBinary: boolean, size: number | undefined): Decimal | undefined {
  const [, digits] = (isBinary ? /^(?:0b)?([01]+)$/ : /^(?:0x)?([\da-f]+)$/).exec(text) ?? [];
  if (!digits) return undefined;
  const number = BigInt((isBinary ? "0b" : "0x") + digits);
  return new Decimal(String(size && BigInt.asUintN(size, number) === number ? BigInt.asIntN(size, number) : number));
}

export const folded = (text: string): string => plainText(text).toLowerCase();

/** The text without one of the symbols at its start and one at its end, where it has them. */
export function withoutSymbols(text: string, symbols: readonly string[]): string {
  const longestFirst = symbols.map(folded).sort((a, b) => b.length - a.length);
  const rest = text.slice(longestFirst.find((symbol) => text.startsWith(symbol))?.length);
  return rest.slice(0, rest.length - (longestFirst.find((symbol) => rest.endsWith(symbol))?.length ?? 0)).trim();
}

/** Its symbol may be left out. `size` is the bits of the integer that it is for. */
export function readFormattedNumber(typed: string, format: NumberFormat, size?: number): Decimal | undefined {
  const { notation, layout, isPercent } = format;
  const text = folded(typed);
  if (notation === "hexadecimal" || notation === "binary") return readBits(text, notation === "binary", size);
  // A minus may stand on either side of the symbol or after the digits, and accountants write brackets for it.
  const [, ...signed] = /^-(.*)$|^(.*)-$|^\((.*)\)$/s.exec(text) ?? [];
  const unsigned = signed.find((rest) => rest !== undefined)?.trim();
  const bare = withoutSymbols(unsigned ?? text, layout.symbols).replace(/^([+-])\s+/, "$1");
  const digits = readNumber(unsigned === undefined ? bare : `-${bare}`, layout.style);
  return digits === undefined ? undefined : new Decimal(digits).times(isPercent ? "0.01" : 1);
}
