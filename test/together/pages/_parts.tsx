// The components and functions that the views of the generated pages share.
import { useField, usePage, type AspFor } from "pagebind";
import { pause } from "./_binders.ts";
import { lookWhileRendering } from "./_probe.ts";

/** Safe on a null on the way. */
export const at = (root, ...path) =>
  path.reduce((value, key) => (value instanceof Map ? value.get(key) : value?.[key]), root);

export const keysOf = (collection) => (collection?.keys ? [...collection.keys()] : Object.keys(collection ?? {}));

/** One set of elements that serves every member, as in a design system. */
export function Field({ "asp-for": field }: { "asp-for": AspFor }) {
  return (
    <p>
      <label asp-for={field} /> <input asp-for={field} /> <span asp-validation-for={field} />
    </p>
  );
}

export function OwnInput({ "asp-for": field }: { "asp-for": AspFor }) {
  const { attributes, text } = useField(field);
  return <input {...attributes} value={text} />;
}

export function OwnArea({ "asp-for": field }: { "asp-for": AspFor }) {
  const { attributes, text } = useField(field);
  return <textarea {...attributes}>{text}</textarea>;
}

export function OwnSelect({ "asp-for": field }: { "asp-for": AspFor }) {
  const { attributes, choices } = useField(field);
  return (
    <select {...attributes}>
      <option value="" />
      {choices.map(({ value, text, selected }) => (
        <option value={String(value)} selected={selected}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** Holds the page up, and meanwhile looks at the objects that the handler has kept. */
export async function Slow() {
  const page = usePage();
  await pause();
  lookWhileRendering(page);
  return <hr />;
}
