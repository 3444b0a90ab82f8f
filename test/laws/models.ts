// Random models, each member with an initialiser and a control. The seed fixes them.
import fc from "fast-check";

const leaf = (name, ...controls) => controls.map((control) => ({ kind: "scalar", name, control }));
const LEAVES = [
  ...leaf("string", "input", "textarea", "hidden", "select", "group", "color", "email"),
  ...leaf("boolean", "input", "select", "group"),
  ...leaf("int", "input", "select", "group", "range"),
  ...leaf("Decimal", "input", "hidden", "rounded", "number"),
  ...leaf("number", "input", "number"),
  ...leaf("Level", "select", "group"),
  ...leaf("Letter", "select", "group"),
  ...leaf("Date", "input", "day"),
  ...["bigint", "Guid", "Temporal.PlainDate", "Temporal.PlainTime", "Temporal.PlainDateTime"].flatMap((name) =>
    leaf(name, "input"),
  ),
];
const CHOICES = ["string", "int", "Level"].flatMap((name) =>
  ["select", "group"].map((control) => ({ kind: "choices", name, control })),
);

const optional = fc.constantFrom(undefined, undefined, "null", "undefined");
const disabled = fc.constantFrom(...Array(6).fill(undefined), "itself", "fieldset");
const withMore = (types, more) => fc.tuple(types, fc.record(more)).map(([type, added]) => ({ ...type, ...added }));
const control = fc.constantFrom(...LEAVES, ...CHOICES);

const { object } = fc.letrec((tie) => ({
  element: fc.oneof({ maxDepth: 2 }, fc.constantFrom(...LEAVES), tie("object"), tie("object")),
  member: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: withMore(control, { optional, disabled }) },
    withMore(tie("object"), { optional }),
    {
      weight: 2,
      arbitrary: fc.record({ kind: fc.constantFrom("array", "array", "record", "map"), of: tie("element") }),
    },
    fc.record({ kind: fc.constant("union"), optional, of: fc.tuple(tie("object"), tie("object")) }),
  ),
  object: fc.record({ kind: fc.constant("object"), members: fc.array(tie("member"), { minLength: 2, maxLength: 4 }) }),
}));

/** Gives each member its name. */
function named(type, prefix = "M") {
  if (type.kind === "object")
    return { ...type, members: type.members.map((member, i) => ({ ...named(member), key: prefix + i })) };
  if (type.kind === "union") return { ...type, of: type.of.map((variant, v) => named(variant, `V${v}x`)) };
  return type.of ? { ...type, of: named(type.of) } : type;
}

const every = (more) => ({ kind: "object", members: [...LEAVES, ...CHOICES].map((type) => ({ ...type, ...more })) });

export const MODELS = [
  every({}),
  every({ optional: "null" }),
  every({ disabled: "itself" }),
  { kind: "object", members: [{ ...every({}), optional: "undefined" }] },
  ...fc.sample(object, { seed: 14, numRuns: 12 }),
].map((type) => named(type));
