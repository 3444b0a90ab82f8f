// A careless user, who changes any control, and types what may not bind at all where the control allows that.
import { fieldsOf } from "./form.ts";

const TEXTS = ["", "", " padded ", "1,2,3", "1.50", "<b>"];
const BY_TYPE = {
  number: ["12", ""],
  range: ["12"],
  color: ["#654321"],
  email: ["c@d.example", ""],
  date: ["2002-03-04", ""],
  time: ["05:06", ""],
  "datetime-local": ["2002-03-04T05:06", ""],
};

function entryFor(controls, random) {
  const [{ type, options, isMultiple }] = controls;
  if (type === "checkbox" && controls.length === 1) return random.chance(0.5);
  if (!/select|checkbox|radio/.test(type)) return random.pick(BY_TYPE[type] ?? TEXTS);
  // A test could not name a retired choice that has odd characters in it.
  const open = (type === "select" ? options : controls).filter(
    ({ value, isDisabled }) => !isDisabled && /^[\w-]*$/.test(value),
  );
  const values = open.map(({ value }) => value);
  return isMultiple || type === "checkbox" ? values.filter(() => random.chance(0.5)) : random.pick(values);
}

/** Gives what was entered, by field, in order. */
export async function scribble(visit) {
  const { random } = visit;
  const entries = [];
  for (let left = random.between(2, 4); left > 0; left--) {
    const fields = [...fieldsOf(await visit.form())].filter(
      ([name, [first]]) => !first.isHidden && /^[AB]\b/.test(name),
    );
    if (fields.length === 0) break;
    const [name, controls] = random.pickEvenly(fields, ([other, [{ type }]]) => `${type} ${other.endsWith("]")}`);
    entries.push([name, { entered: entryFor(controls, random) }]);
    await visit.enter(...entries.at(-1));
  }
  return entries;
}
