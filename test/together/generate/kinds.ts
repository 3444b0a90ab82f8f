// The kinds of type that a model is made of. A new kind is one more entry, in which:
//   make(maker)                makes a random type of the kind, and `weight` says how often
//   source(type, sourceOf)     writes it as TypeScript, and `zod` as a schema, if it may stand under one
//   value(type, draw)          draws a value
//   children(type, value)      gives the keys and types of what a value holds; a kind without it has one control
//   view(type, place, view)    writes its fields by hand
import { CONTROLS, offeredFor } from "./controls.ts";
import { ANY_TEXTS, SCALARS } from "./scalars.ts";

function scalarValue(type, { random }) {
  const { values, items } = SCALARS[type.name];
  const control = CONTROLS[type.control];
  if (control.values) return random.pick(control.values);
  if (control.isChoice && items) return random.pick(random.chance(0.5) ? offeredFor(type) : values.filter(Boolean));
  const mayBeBlank = type.name === "string" && type.optional && !type.required && !type.isInSchema;
  return random.pick(mayBeBlank ? ANY_TEXTS : values);
}

const entriesOf = (type, value) => Object.keys(value).flatMap((key) => (key === "$" ? [] : [[key, type.of]]));
const variantOf = (type, value) => type.variants.find(({ tag }) => tag === value.Kind);

const dictionary = (typeName, keys, start) => ({
  weight: 1,
  make: (maker) => ({ of: maker.element() }),
  source: (type, sourceOf) => `${typeName}, ${sourceOf(type.of)}>`,
  value: (type, draw) => ({
    ...start,
    ...Object.fromEntries(draw.rows(type, () => [draw.random.pick(keys), draw.value(type.of)])),
  }),
  children: entriesOf,
  view: (type, place, view) => view.loop(place, (row) => view.element(type.of, row)),
});

export const KINDS = {
  scalar: {
    weight: 10,
    make: (maker) => maker.scalar(),
    source: ({ name }) => name,
    zod: ({ name }) => SCALARS[name].zod,
    value: scalarValue,
  },
  /** A list that has one control: checkboxes, or a select of several. */
  several: {
    weight: 1,
    make: ({ random, isInEditor }) =>
      isInEditor
        ? { name: "Level", control: "group" }
        : { name: random.pick(["string", "int", "Level"]), control: random.pick(["select", "group"]) },
    source: ({ name }) => `${name}[]`,
    value: (type, draw) => [
      ...new Set(draw.random.times(0, 3, () => scalarValue({ ...type, optional: undefined }, draw))),
    ],
  },
  file: {
    weight: 1,
    make: ({ random }) => ({ control: "input", optional: "undefined", kept: random.chance(0.7) }),
    source: () => "FormFile",
    value: () => undefined,
  },
  object: {
    weight: 3,
    make: (maker) => maker.object(),
    source: (type) => type.className,
    zod: (type, zodOf) => `z.object({ ${type.members.map((member) => `${member.key}: ${zodOf(member)}`).join(", ")} })`,
    value: (type, draw) => draw.members(type),
    children: (type) => type.members.map((member) => [member.key, member]),
    view: (type, place, view) => view.members(type, place),
  },
  array: {
    weight: 4,
    make: (maker) => ({ of: maker.element() }),
    source: (type, sourceOf) => `Array<${sourceOf(type.of)}>`,
    zod: (type, zodOf) => `z.array(${zodOf(type.of)})`,
    value: (type, draw) => draw.rows(type, () => draw.value(type.of)),
    children: entriesOf,
    view(type, place, view) {
      const buttons = ({ field }) => `<button asp-remove={${field}} /><button asp-move-up={${field}} />`;
      const rows = view.loop(place, (row) => view.element(type.of, row) + buttons(row), type.of);
      return `${rows}<button asp-add={${place.field}} />`;
    },
  },
  record: dictionary("Record<string", ANY_TEXTS),
  map: dictionary("Map<int", SCALARS.int.values, { $: "Map" }),
  tuple: {
    weight: 1,
    make: (maker) => ({ parts: [maker.element(), maker.element()] }),
    source: (type, sourceOf) => `[${type.parts.map(sourceOf).join(", ")}]`,
    value: (type, draw) => type.parts.map((part) => draw.value(part)),
    children: (type) => Object.entries(type.parts),
    view: (type, place, view) => type.parts.map((part, i) => view.element(part, view.item(place, i))).join(""),
  },
  union: {
    weight: 2,
    make: (maker) => ({ variants: ["v0", "v1"].map((tag) => Object.assign(maker.object(), { tag })) }),
    source: (type) => type.variants.map(({ className }) => className).join(" | "),
    value(type, draw) {
      const variant = draw.random.pick(type.variants);
      return { Kind: variant.tag, ...draw.members(variant) };
    },
    children: (type, value) => variantOf(type, value).members.map((member) => [member.key, member]),
    view: (type, place, view) =>
      `<fieldset asp-for={${place.field}.Kind} /><span asp-validation-for={${place.field}.Kind} />` +
      type.variants.map((variant) => view.members(variant, place)).join(""),
  },
};

export const isThere = (value) => value !== null && value !== undefined;

/** The object type of a value of an object or a union. Undefined for any other kind. */
export const objectOf = (type, value) => (type.variants ? variantOf(type, value) : type.members && type);

export const childrenOf = (type, value) => (isThere(value) && KINDS[type.kind].children?.(type, value)) || [];
