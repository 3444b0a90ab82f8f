// The fields of a generated form: where they are, what a user can do to them, and what they show.
import { readRowCommand } from "../../framework/model/markup/command.ts";
import { escapeKey } from "../../framework/model/shape/field-path.ts";
import { read } from "../browser/outcome-page.ts";
import { offeredFor, SCALARS } from "./values.ts";

const isThere = (value) => value !== null && value?.$ !== "undefined";

const objectOf = (type, value) => (type.kind === "union" ? type.of[Number(value.Kind.slice(1))] : type);
const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([key, v]) => [key, change(v)]));

/** What the handler is to see of a value: a member that does not apply has its initialiser. */
export function applying(type, value) {
  if (type.control || !isThere(value)) return value;
  const inner = (item) => applying(type.of, item);
  if (type.kind === "array") return value.map(inner);
  if (type.kind === "map") return { ...value, of: mapValues(value.of, inner) };
  if (type.kind === "record") return mapValues(value, inner);
  const { members, on } = objectOf(type, value);
  const seen = (member) => (member.isConditional && !value[on] ? member.initial : applying(member, value[member.key]));
  return { ...value, ...Object.fromEntries(members.map((member) => [member.key, seen(member)])) };
}

/** Each control and each row of the stored value, with the path to it in the value's description. */
export function* partsOf(type, value, name = "Model", path = []) {
  if (type.control) yield { type, value, name, path };
  else if (!isThere(value)) return;
  else if (type.of && type.kind !== "union") {
    const [entries, inside] = type.kind === "map" ? [value.of, [...path, "of"]] : [value, path];
    for (const [key, item] of Object.entries(entries)) {
      const element = { name: `${name}[${escapeKey(key)}]`, path: [...inside, key] };
      if (type.kind === "array") yield { ...element, list: value };
      yield* partsOf(type.of, item, element.name, element.path);
    }
  } else {
    const { members, on } = objectOf(type, value);
    for (const member of members.filter(({ isConditional }) => !isConditional || value[on]))
      yield* partsOf(member, value[member.key], `${name}.${member.key}`, [...path, member.key]);
  }
}

export const isEditable = ({ type }) => type && !type.disabled && type.control !== "hidden";

export function withValue(whole, [key, ...rest], value) {
  if (key === undefined) return value;
  const changed = withValue(whole[key], rest, value);
  return Array.isArray(whole) ? whole.with(Number(key), changed) : { ...whole, [key]: changed };
}

const quoted = (text) => JSON.stringify(String(text));
const controlsOf = (page, name, more = "") => page.locator(`[name=${quoted(name)}]${more}:not([type=hidden])`);

const OWN_EDITS = {
  color: ["#123456", "#123456"],
  email: ["a@b.example", "a@b.example"],
  day: ["2001-02-03", { $: "Date", text: "2001-02-02T23:00:00.000Z" }],
};

/** Changes a field as a user would, and gives the value that they meant. */
export async function edit(page, { type, value, name }) {
  const control = controlsOf(page, name);
  if (type.kind === "choices") {
    const [item] = offeredFor(type);
    const before = isThere(value) ? value : [];
    const after = before.includes(item) ? before.filter((other) => other !== item) : [...before, item];
    if (type.control === "group") await controlsOf(page, name, `[value=${quoted(item)}]`).click();
    else {
      const option = control.locator(`option[value=${quoted(item)}]`);
      await option.click({ modifiers: ["ControlOrMeta"] });
    }
    return after;
  }
  if (type.name === "boolean" && type.control === "input") {
    await control.click();
    return value !== true;
  }
  if (type.control === "select" || type.control === "group") {
    const other = offeredFor(type).find((offered) => offered !== value);
    if (type.control === "select") await control.selectOption({ value: String(other) });
    else await controlsOf(page, name, `[value=${quoted(other)}]`).check();
    return other;
  }
  const [text, meant] = OWN_EDITS[type.control] ?? SCALARS[type.name].edit;
  const isShown = (await control.inputValue()) === text;
  await control.fill(text);
  return isShown ? value : meant;
}

const PICKED = {
  number: "12",
  range: "12",
  color: "#654321",
  email: "c@d.example",
  date: "2002-03-04",
  time: "05:06",
  "datetime-local": "2002-03-04T05:06",
};

const VISIBLE = "[name^=Model]:enabled:not([type=hidden])";

/** Changes any control of the page, and types what may not bind at all where the control lets a user do that. */
export async function scribble(page, pick, text) {
  const controls = await page.locator(`${VISIBLE}:visible`).all();
  const control = controls[pick % controls.length];
  const [type, options] = (await control?.evaluate((it) => [it.type, it.options?.length])) ?? [];
  if (type === "checkbox" || type === "radio") await control.click();
  else if (options) await control.selectOption({ index: pick % options });
  else await control?.fill(PICKED[type] ?? text);
}

/** What the user sees in each field, by its name. Unchosen options say nothing. */
export function shown(page) {
  return read(
    page,
    (selector) => {
      const byName = {};
      for (const control of document.querySelectorAll(selector)) {
        const texts = (byName[control.name] ??= []);
        if (control.localName === "select") texts.push(...[...control.selectedOptions].map(({ value }) => value));
        else if (control.type.includes("time")) texts.push(String(control.valueAsNumber));
        else if (!/checkbox|radio/.test(control.type) || control.checked) texts.push(control.value);
      }
      for (const texts of Object.values(byName)) texts.sort();
      return byName;
    },
    VISIBLE,
  );
}

/** What should be shown once a row button has done its work, but for a new row. */
export function afterRowButton(before, value) {
  const { action, list, row } = readRowCommand(value);
  const moved = (from) => {
    if (action === "remove") return from === row ? undefined : from - Number(from > row);
    if (action === "move-up" && row > 0) return { [row]: row - 1, [row - 1]: row }[from] ?? from;
    return from;
  };
  const entries = Object.entries(before).flatMap(([name, texts]) => {
    const [, from, rest] = (name.startsWith(list) && /^\[(\d+)\](.*)$/s.exec(name.slice(list.length))) || [];
    if (from === undefined) return [[name, texts]];
    return moved(Number(from)) === undefined ? [] : [[`${list}[${moved(Number(from))}]${rest}`, texts]];
  });
  return Object.fromEntries(entries);
}
