// The ways in which a view can show one value.
import { SCALARS, tagged } from "./scalars.ts";

const input = (more) => (attributes) => `<input ${attributes} ${more} />`;

/** Enough options to make a select longer than one part of the page's output. */
export const MANY_ITEMS = Array.from({ length: 950 }, (_, i) => `customer-number-${i}`);

const itemsOf = ({ name, listed }) =>
  SCALARS[name].items && !listed ? `asp-items={${JSON.stringify(SCALARS[name].items)}}` : "";

/**
 * `write` gives the JSX. `values` and `edit` replace those of the scalar. `hint` is the component of a control that is
 * made with `useField`.
 */
export const CONTROLS = {
  input: { write: input("") },
  textarea: { write: (attributes) => `<textarea ${attributes} />` },
  hidden: { write: input('type="hidden"') },
  number: { write: input('type="number" step="any"') },
  range: { write: input('type="range"') },
  rounded: { write: input('asp-format="{0:F1}"') },
  color: { write: input('type="color"'), edit: ["#123456", "#123456"] },
  day: { write: input('type="date"'), edit: ["2001-02-03", tagged("Date")("2001-02-02T23:00:00.000Z")] },
  email: {
    write: input('type="email"'),
    values: ["a@b.example", " padded@b.example ", "a@bücher.example"],
    edit: ["c@d.example", "c@d.example"],
  },
  select: { isChoice: true, write: (attributes, type) => `<select ${attributes} ${itemsOf(type)} />` },
  group: { isChoice: true, write: (attributes, type) => `<fieldset ${attributes} ${itemsOf(type)} />` },
  longSelect: {
    isChoice: true,
    items: MANY_ITEMS,
    write: (attributes) =>
      `<select ${attributes}>{MANY_ITEMS.map((id) => <option value={id}>Name of {id}</option>)}</select>`,
  },
  own: { hint: "OwnInput" },
  ownArea: { hint: "OwnArea" },
  ownSelect: { hint: "OwnSelect", isChoice: true },
};

export const offeredFor = ({ name, control }) =>
  CONTROLS[control].items ?? SCALARS[name].offered ?? SCALARS[name].items;

export function writeControl(type, place, hasMessage) {
  const { control, disabled, refreshes } = type;
  const { write, hint } = CONTROLS[control];
  if (control === "input" && type.isLabelled && !disabled && !refreshes) return `<Field asp-for={${place}} />`;
  const attributes = `asp-for={${place}}${disabled === "itself" ? " disabled" : ""}${refreshes ? " asp-refresh" : ""}`;
  const html = hint ? `<${hint} asp-for={${place}} />` : write(attributes, type);
  const message = hasMessage ? `<span asp-validation-for={${place}} />` : "";
  return (disabled === "fieldset" ? `<fieldset disabled>${html}</fieldset>` : html) + message;
}
