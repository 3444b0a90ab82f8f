// The keywords of one JSON Schema as rules, which tell inputs and OpenAPI what a decorator would.
import { writeNumber } from "../../model/culture/number-text.ts";
import type { Rule } from "../../model/shape/rule.ts";
import type { Shape } from "../../model/shape/shape.ts";
import type { JsonSchema } from "../../model/values/json-schema.ts";
import { string } from "../../model/values/scalars.ts";
import { ruleOf, type RuleDefinition } from "./rule-decorator.ts";

type Limit = Omit<RuleDefinition, "check">;

const DOCUMENTED =
  /^(minimum|maximum|exclusiveM..imum|multipleOf|m..(Length|Items|Properties)|pattern|format|const|description)$/;

const FORMATS: Partial<Record<string, Limit>> = {
  email: { name: "email", says: "emailAddress", attributes: { type: "email" } },
  // The script's rule for @Url knows three schemes, and a schema takes any.
  uri: {
    name: "regex",
    says: "invalid",
    parameters: { pattern: "\\s*[^\\s:/]+:[\\s\\S]*" },
    attributes: { type: "url" },
  },
  date: { says: "invalid", attributes: { type: "date" } },
};

const numberOf = (value: unknown): number | undefined =>
  typeof value === "number" && Math.abs(value) < Number.MAX_SAFE_INTEGER ? value : undefined;

/** JSON Schema does not say whether a pattern had the flag u. Undefined for one that cannot be read either way. */
function compiled(source: string): RegExp | undefined {
  for (const flags of /\\[pPu]\{|[\uD800-\uDFFF]/.test(source) ? ["u"] : ["", "u"]) {
    try {
      return new RegExp(source, flags);
    } catch {}
  }
  return undefined;
}

function patternsOf({ pattern, allOf }: JsonSchema): RegExp[] {
  const nested = Array.isArray(allOf) ? allOf.flatMap(patternsOf) : [];
  return [...[(typeof pattern === "string" && compiled(pattern)) || []].flat(), ...nested];
}

export function refusesBlank(schema: JsonSchema): boolean {
  const fails = (pattern: RegExp) => !pattern.test("");
  return Boolean(schema.minLength) || String(schema.format) in FORMATS || patternsOf(schema).some(fails);
}

/** Has the script leave text with a character past U+FFFF to the server, since libraries count it as one or as two. */
const ASTRAL = { astral: "server" };

function lengthLimit(end: "min" | "max", length: unknown, hasAttribute = false): Limit | undefined {
  if (typeof length !== "number" || length === 0) return undefined;
  const text = String(length);
  return {
    name: `${end}length`,
    says: `${end}Length`,
    values: () => [text],
    parameters: { [end]: text, ...(end === "max" && ASTRAL) },
    attributes: hasAttribute ? { maxlength: text } : undefined,
  };
}

/** The script matches the whole text, and JSON Schema any part of it. */
function patternLimit(schema: JsonSchema): Limit | undefined {
  const [first, ...others] = patternsOf(schema);
  if (!first) return undefined;
  const { flags } = first;
  // The patterns are joined into one, which has one set of flags and one set of groups.
  const joinable = others.filter((one) => one.flags === flags && !/\\[1-9]|\(\?<[^=!]/.test(one.source));
  const patterns = [first, ...joinable].map(({ source }) => source);
  const isWhole = patterns.length === 1 && /^\^[^|]*[^\\]\$$/.test(patterns[0]!);
  const pattern = isWhole ? patterns[0]! : `${patterns.map((one) => `(?=[\\s\\S]*?(?:${one}))`).join("")}[\\s\\S]*`;
  const says = FORMATS[String(schema.format)]?.says ?? (schema.format ? "invalid" : "regularExpression");
  return {
    name: "regex",
    says,
    values: () => [patterns.join("', '")],
    parameters: { pattern, ...(flags && { flags }), ...ASTRAL },
  };
}

/** The script's bounds are inclusive, so an exclusive one of a fraction is left for the server to refuse. */
function rangeLimit(schema: JsonSchema): Limit | undefined {
  const [above, below] = [numberOf(schema.exclusiveMinimum), numberOf(schema.exclusiveMaximum)];
  const isWhole = schema.type === "integer";
  const min = numberOf(schema.minimum) ?? (isWhole && above !== undefined ? Math.floor(above) + 1 : above);
  const max = numberOf(schema.maximum) ?? (isWhole && below !== undefined ? Math.ceil(below) - 1 : below);
  const bounds = Object.entries({ min, max }).flatMap(([end, at]) =>
    at === undefined ? [] : [[end, String(at)] as const],
  );
  if (bounds.length === 0) return undefined;
  const oneSided = min === undefined ? (max === below ? "lessThan" : "atMost") : min === above ? "moreThan" : "atLeast";
  return {
    name: "range",
    says: bounds.length === 2 ? "range" : oneSided,
    values: (culture) => bounds.map(([, text]) => writeNumber(text, culture.numbers)),
    parameters: Object.fromEntries(bounds),
  };
}

function limitsOf(shape: Shape, schema: JsonSchema): (Limit | undefined)[] {
  if (shape.kind === "list") return [lengthLimit("min", schema.minItems), lengthLimit("max", schema.maxItems)];
  if (shape.kind !== "scalar" || shape.choices || shape.alternatives) return [];
  if (schema.type === "integer") return [{ says: "invalid", attributes: { type: "number" } }, rangeLimit(schema)];
  if (schema.type === "number") return [rangeLimit(schema)];
  if (typeof shape.fallback() !== "string") return [];
  // An input of type email refuses an address such as this one, which a pattern of the author's may take.
  const isWider = schema.format === "email" && patternsOf(schema)[0]?.test("é@example.com");
  const format = isWider ? undefined : FORMATS[String(schema.format)];
  return [
    lengthLimit("min", schema.minLength),
    lengthLimit("max", schema.maxLength, true),
    format,
    patternLimit(schema),
  ];
}

function documented(shape: Shape, schema: JsonSchema, mayBeBlank: boolean): JsonSchema {
  const all = Object.fromEntries(
    Object.entries(schema).filter(([key, value]) => DOCUMENTED.test(key) && value !== undefined),
  );
  if (schema.type === "integer") all.type = "integer";
  if (shape === string && schema.allOf)
    all.allOf = patternsOf({ allOf: schema.allOf }).map(({ source }) => ({ pattern: source }));
  return mayBeBlank ? { anyOf: [all, { const: "" }] } : all;
}

export function limitRules(shape: Shape, schema: JsonSchema, mayBeBlank: boolean): Rule[] {
  const forOpenApi: Limit = { says: "invalid", schema: documented(shape, schema, mayBeBlank) };
  const limits = [...limitsOf(shape, schema), forOpenApi].filter((limit) => limit !== undefined);
  return limits.map((limit) => ruleOf({ ...limit, check: () => true }));
}
