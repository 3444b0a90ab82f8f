// Random models, each member with an initialiser and a control. The seed fixes them.
import fc from "fast-check";
import { ITEMS, valuesOf } from "./values.ts";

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

/** The same with what EditorFor shows, and with some members conditional or chosen from a loaded list. */
function dynamic(type, turn = { count: 0 }) {
  if (type.kind === "union") return { ...type, of: type.of.map((variant) => dynamic(variant, turn)) };
  // EditorFor shows a list of an enum as checkboxes.
  if (type.kind === "array" && /Level|Letter/.test(type.of.name))
    return { kind: "choices", name: type.of.name, control: "group", key: type.key };
  // Only a member has a decorator.
  if (type.of) return { ...type, of: dynamic(type.of.control ? { ...type.of, control: "input" } : type.of, turn) };
  if (type.control) return { ...type, control: usualControl(type), disabled: undefined, isListed: isListed(type) };
  const members = type.members.map((member) => ({ ...dynamic(member, turn), isConditional: turn.count++ % 3 === 0 }));
  const on = { kind: "scalar", name: "boolean", control: "input", key: `On${members[0].key}` };
  return { ...type, on: on.key, members: [on, ...members] };
}

const isListed = ({ name, control: own }) => name in ITEMS && /select|group/.test(own);

function usualControl(type) {
  if (type.kind === "choices") return "group";
  const isChosen = isListed(type) || /Level|Letter/.test(type.name) || (type.name === "boolean" && type.optional);
  return isChosen ? "select" : "input";
}

/** An empty list would not show rows that come back. */
const initialisersOf = (member) => valuesOf(member).filter((value) => member.kind !== "array" || value.length > 0);

/** An initialiser is what a member would fall back on if the form failed to say what it holds. */
function withInitialisers(type) {
  const initialised = (member, i) => ({
    ...withInitialisers(member),
    initial: fc.sample(initialisersOf(member), { seed: i, numRuns: 1 })[0],
  });
  if (type.kind === "object") return { ...type, members: type.members.map(initialised) };
  if (type.kind === "union") return { ...type, of: type.of.map(withInitialisers) };
  return type.of ? { ...type, of: withInitialisers(type.of) } : type;
}

const generated = (seed, numRuns) => fc.sample(object, { seed, numRuns }).map((type) => named(type));

export const MODELS = [
  ...[every({}), every({ optional: "null" }), every({ disabled: "itself" })].map((type) => named(type)),
  named({ kind: "object", members: [{ ...every({}), optional: "undefined" }] }),
  ...generated(14, 12),
  ...generated(15, 3).map((type) => ({ ...type, hasSteps: true })),
  ...[named(every({})), ...generated(16, 5)].map((type, i) => ({
    ...dynamic(type),
    isEdited: true,
    hasSteps: i % 2 === 0,
  })),
].map(withInitialisers);
