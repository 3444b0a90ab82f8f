import { Culture, DEFAULT_CULTURE } from "../model/culture.ts";
import { didYouMean } from "../model/nearest.ts";
import { decimal, double, guid, instant, int32, int64, type Scalar } from "../model/scalars.ts";

export type Constraint = (value: string) => boolean;

const invariant = new Culture(DEFAULT_CULTURE);
const parses = (scalar: Scalar) => (value: string) => scalar.parse(value, invariant) !== undefined;
const whole = (scalar: Scalar) => (value: string) => /^\s*[+-]?\d+\s*$/.test(value) && parses(scalar)(value);
const between = (min: number, max: number) => (value: string) => whole(int64)(value) && +value >= min && +value <= max;
const lengthBetween = (min: number, max: number) => (value: string) => value.length >= min && value.length <= max;
const isFileName = (value: string) => /\.[^./]+$/.test(value);

/** ASP.NET's constraints. A function's own number of parameters is how many the template must give. */
const CONSTRAINTS: Record<string, (...numbers: number[]) => Constraint> = {
  int: () => whole(int32),
  long: () => whole(int64),
  bool: () => (value) => /^(true|false)$/i.test(value),
  guid: () => parses(guid),
  decimal: () => parses(decimal),
  double: () => parses(double),
  float: () => parses(double),
  datetime: () => parses(instant),
  alpha: () => (value) => /^[a-z]*$/i.test(value),
  required: () => (value) => value !== "",
  file: () => isFileName,
  nonfile: () => (value) => !isFileName(value),
  length: (min, max = min) => lengthBetween(min, max),
  minlength: (min) => lengthBetween(min, Infinity),
  maxlength: (max) => lengthBetween(0, max),
  min: (min) => between(min, Infinity),
  max: (max) => between(-Infinity, max),
  range: (min, max) => between(min, max),
};

export function constraintOf(name: string, argument: string | undefined): Constraint {
  const kind = name.toLowerCase();
  if (kind === "regex") {
    const pattern = new RegExp(argument ?? "", "i");
    return (value) => pattern.test(value);
  }
  if (!Object.hasOwn(CONSTRAINTS, kind)) {
    throw new SyntaxError(`there is no constraint ${name}.${didYouMean(name, [...Object.keys(CONSTRAINTS), "regex"])}`);
  }
  const make = CONSTRAINTS[kind]!;
  const numbers = argument?.split(",").map((text) => (text.trim() ? Number(text) : NaN)) ?? [];
  const most = kind === "length" ? 2 : make.length;
  if (numbers.length < make.length || numbers.length > most || numbers.some(Number.isNaN)) {
    throw new SyntaxError(`write the constraint as ${kind}${["", "(1)", "(1,9)"][make.length]}.`);
  }
  return make(...numbers);
}
