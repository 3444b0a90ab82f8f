// The generated pages. Each binds two properties, A and B, which are its steps if it has any.
import { CONTROLS } from "./controls.ts";
import { isUpdatedInPlace } from "./expected.ts";
import { FEATURES } from "./features.ts";
import { KINDS } from "./kinds.ts";
import { Maker } from "./maker.ts";
import { randomFor } from "./random.ts";
import { SCALARS } from "./scalars.ts";

const EVERY_FEATURE = Object.keys(FEATURES);

/** Every scalar in every control. */
function everyControl(maker, more = {}) {
  const scalars = Object.entries(SCALARS).flatMap(([name, { controls }]) =>
    controls.map((control) => ({ ...maker.scalar(name), control })),
  );
  const lists = ["string", "int", "Level"].flatMap((name) =>
    ["select", "group"].map((control) => ({ kind: "several", name, control })),
  );
  const fitting = [...scalars, ...lists].filter(({ control }) => !(more.disabled && CONTROLS[control].hint));
  return maker.object({ members: fitting.map((type) => maker.member({ ...type, ...more })), features: [] });
}

const holding = (maker, ...members) =>
  maker.object({ members: members.map((type) => maker.member(type)), features: [] });
const inputs = (maker, count, more = {}) =>
  Array.from({ length: count }, () => maker.member({ ...maker.scalar("string"), control: "input", ...more }));

/** Every kind and every feature at once, with a list whose rows have every feature too. */
function everything(maker) {
  const row = maker.inside({ depth: 2 }).object({ features: EVERY_FEATURE });
  const kinds = Object.keys(KINDS).map((kind) => maker.inside({}).randomMember(kind));
  const listOf = (name) =>
    maker.member({ kind: "array", of: { ...maker.scalar(name), control: "input", isLabelled: false } });
  return maker.object({
    members: [
      listOf("SlowTag"),
      ...kinds,
      listOf("SlowTag"),
      listOf("string"),
      maker.member({ kind: "array", of: row }),
    ],
    features: EVERY_FEATURE,
  });
}

/** A list of many rows, each with a condition and a choice. */
function longList(maker, rows, width) {
  const of = maker.object({ members: inputs(maker, width), features: ["conditionOnAChoice"] });
  return holding(maker, { kind: "array", of, rows });
}

function deepTree(maker, levels) {
  const object = maker.object({ members: [], features: ["recursion"] });
  object.members.at(-1).members.at(-1).levels = levels;
  return object;
}

/** A few features for each page, taken in turn, so that every feature meets every other under some seed. */
function mixed(maker) {
  return maker.object({ features: EVERY_FEATURE.filter(() => maker.random.chance(0.3)) });
}

function page(name, makeA, { hasSteps, isInEditor, isTracked, isHuge = false } = {}) {
  const random = randomFor(name);
  const maker = Object.assign(new Maker(random), { isInEditor: isInEditor ?? false });
  const A = { ...makeA(maker), key: "A", isEdited: maker.isInEditor };
  const kind = random.pick(["object", "object", "object", "array", "union"]);
  const B = { ...maker.inside({}).type(kind), key: "B", isEdited: maker.isInEditor };
  const on = A.members.find(({ name: scalar, refreshes, when }) => scalar === "boolean" && refreshes && !when);
  // B's condition looks into A. No merge could ask that of the stored record, which is not a page.
  if (on && random.chance(0.4)) B.pageWhen = on.key;
  for (const property of [A, B]) {
    if (!property.isRecursive && random.chance(0.3)) property.shared = random.pick(["frozen", "open"]);
    maker.initialise(property);
  }
  isTracked ??= random.chance(0.6);
  A.isTracked = isTracked;
  B.isTracked = isTracked && isUpdatedInPlace(B) && !B.pageWhen;
  return {
    name,
    type: { kind: "object", members: [A, B] },
    classes: maker.classes,
    include: A.members.filter(() => random.chance(0.5)).map(({ key }) => key),
    hasSteps: hasSteps ?? random.chance(0.4),
    isSlow: random.chance(0.6),
    isTracked,
    isHuge,
  };
}

const mixedPages = (from, to) =>
  Array.from({ length: to - from }, (_, i) => page(`Mixed${from + i}`, mixed, { isInEditor: i % 3 === 0 }));

/** Huge uses up the room that pagebind has for the plans of rows, so the pages after it work without. */
export const PAGES = [
  page("Controls", everyControl),
  page("OptionalControls", (maker) => everyControl(maker, { optional: "null" })),
  page("DisabledControls", (maker) => everyControl(maker, { disabled: "itself" })),
  page("OptionalObject", (maker) => holding(maker, { ...everyControl(maker), optional: "undefined" })),
  page("Everything", everything, { hasSteps: false, isTracked: true }),
  page("EverythingInSteps", everything, { hasSteps: true, isTracked: true, isInEditor: true }),
  page("ManyMembers", (maker) => maker.object({ members: inputs(maker, 70, { isLabelled: true }) })),
  page("ManyOptions", (maker) => holding(maker, { kind: "scalar", name: "string", control: "longSelect" })),
  page("ManyRows", (maker) => longList(maker, 40, 1), { isInEditor: true }),
  page("Deep", (maker) => deepTree(maker, 14), { isTracked: true }),
  ...mixedPages(0, 8),
  page("Huge", (maker) => longList(maker, 1010, 10), { hasSteps: false, isHuge: true }),
  ...mixedPages(8, 14),
];
