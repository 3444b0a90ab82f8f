import { Culture, DEFAULT_CULTURE } from "../../model/culture/culture.ts";
import { didYouMean } from "../../model/nearest.ts";
import { allOf, type JsonSchema } from "../../model/values/json-schema.ts";
import { patternSchema } from "../../model/values/pattern-schema.ts";
import { decimal, double, guid, instant, int32, int64, type Scalar } from "../../model/values/scalars.ts";

export interface Constraint {
  readonly holds: (value: string) => boolean;
  /** What it demands, for OpenAPI. */
  readonly schema: () => JsonSchema;
}

const invariant = new Culture(DEFAULT_CULTURE);
const matches = (pattern: RegExp): Constraint => ({
  holds: (value) => pattern.test(value),
  schema: () => ({ type: "string", ...patternSchema(pattern.source, pattern.flags) }),
});
const parses = (scalar: Scalar): Constraint => ({
  holds: (value) => scalar.parse(value, invariant) !== undefined,
  schema: () => allOf(scalar.schema, scalar.accepted),
});
const FILE_NAME = /\.[^./]+$/;

function whole(scalar: Scalar, min = -Infinity, max = Infinity): Constraint {
  const fits = parses(scalar);
  return {
    holds: (value) => /^\s*[+-]?\d+\s*$/.test(value) && fits.holds(value) && +value >= min && +value <= max,
    schema: () => allOf(fits.schema(), { minimum: min, maximum: max }),
  };
}

function lengthBetween(min: number, max: number): Constraint {
  const most = () => max < Infinity && { maxLength: max, ...patternSchema(`^[\\s\\S]{0,${max}}$`) };
  return {
    holds: (value) => value.length >= min && value.length <= max,
    schema: () => ({ type: "string", minLength: min, ...most() }),
  };
}

/** ASP.NET's constraints. A function's own number of parameters is how many the template must give. */
const CONSTRAINTS: Record<string, (...numbers: number[]) => Constraint> = {
  int: () => whole(int32),
  long: () => whole(int64),
  bool: () => ({ holds: (value) => /^(true|false)$/i.test(value), schema: () => ({ type: "boolean" }) }),
  guid: () => parses(guid),
  decimal: () => parses(decimal),
  double: () => parses(double),
  float: () => parses(double),
  datetime: () => parses(instant),
  alpha: () => matches(/^[A-Za-z]*$/),
  required: () => lengthBetween(1, Infinity),
  file: () => matches(FILE_NAME),
  nonfile: () => ({
    holds: (value) => !FILE_NAME.test(value),
    schema: () => ({ type: "string", not: { pattern: FILE_NAME.source } }),
  }),
  length: (min, max = min) => lengthBetween(min, max),
  minlength: (min) => lengthBetween(min, Infinity),
  maxlength: (max) => lengthBetween(0, max),
  min: (min) => whole(int64, min, Infinity),
  max: (max) => whole(int64, -Infinity, max),
  range: (min, max) => whole(int64, min, max),
};

export function constraintOf(name: string, argument: string | undefined): Constraint {
  const kind = name.toLowerCase();
  if (kind === "regex") return matches(new RegExp(argument ?? "", "i"));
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
