// The parts of a record: what each is called in the form, and what a user can change it to.
import { CONTROLS, offeredFor } from "../generate/controls.ts";
import { asAsked, isUpdatedInPlace } from "../generate/expected.ts";
import { choicesOf } from "../generate/features.ts";
import { childrenOf, isThere, objectOf } from "../generate/kinds.ts";
import { SCALARS, tagged } from "../generate/scalars.ts";

/** A dictionary's key as it stands in a field's name. Pages stay open, so this spelling may never change. */
function escapeKey(key) {
  if (key !== "" && !/^~v\d|\][.[]|\[$|%(22|0D|0A)|[\p{Cc}"\\]/u.test(key)) return key;
  return `~v1~${key.replace(/[^\w .-]/g, (mark) => `~${mark.charCodeAt(0).toString(16).padStart(4, "0")}`)}`;
}

/**
 * Every value within this one. `unit` names the member that `merge` takes or leaves as a whole, and `around` are the
 * types on the way to the part.
 */
export function* partsOf(type, value, owner = { name: "", path: [], around: [] }) {
  const object = isThere(value) && objectOf(type, value);
  const { siblings, hidden } = object ? asAsked(object, value) : {};
  for (const [key, child] of childrenOf(type, value)) {
    const name = object ? [owner.name, key].filter(Boolean).join(".") : `${owner.name}[${escapeKey(key)}]`;
    const part = {
      type: child,
      value: value[key],
      name,
      path: [...owner.path, key],
      around: [...owner.around, type],
      unit: owner.unit ?? (isUpdatedInPlace(child) ? undefined : name),
      isHidden: owner.isHidden || hidden?.has(key),
      list: type.kind === "array" ? value : undefined,
      siblings,
    };
    yield part;
    yield* partsOf(child, value[key], part);
  }
}

export const isEditable = ({ type, isHidden }) =>
  type.control && type.control !== "hidden" && !type.disabled && !type.never && !isHidden;

/** Parts that pagebind is likely to treat alike. */
export const sortOf = ({ type, around }) =>
  [
    around.findLast(({ kind }) => kind !== "object")?.kind,
    type.kind,
    type.control,
    Boolean(type.listed),
    type.refreshes,
  ].join();

export const valueAt = (whole, path) => path.reduce((value, key) => value?.[key], whole);

export function withValue(whole, [key, ...rest], value) {
  if (key === undefined) return value;
  const changed = withValue(whole[key], rest, value);
  return Array.isArray(whole) ? whole.with(Number(key), changed) : { ...whole, [key]: changed };
}

/** Another value for a field: what the user enters, and what they mean by it. */
export function changeOf({ type, value, siblings }) {
  if (type.kind === "file") return { file: "receipt.txt", meant: tagged("File")("receipt.txt, 11 bytes") };
  if (type.name === "boolean" && type.control === "input") return { entered: value !== true, meant: value !== true };
  if (!CONTROLS[type.control].isChoice) {
    const [entered, meant] = CONTROLS[type.control].edit ?? SCALARS[type.name].edit;
    return { entered, meant };
  }
  const offered = type.listed ? choicesOf(type, siblings) : offeredFor(type);
  if (type.kind !== "several") {
    const meant = offered.findLast((other) => other !== value);
    return { entered: String(meant), meant };
  }
  // A retired value is unticked too, since a test could not name every such text.
  const meant = offered.filter((item, i) => (value ?? []).includes(item) !== (i === 0));
  return { entered: meant.map(String), meant };
}
