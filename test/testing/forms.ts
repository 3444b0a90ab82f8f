// Generated pages with a form. A piece is its markup and, if a user can change it, what the user enters.
import fc from "fast-check";

const oneOf = fc.constantFrom;
const maybe = (...values) => fc.option(oneOf(...values), { nil: undefined, freq: 2 });
const rarely = fc.oneof({ arbitrary: oneOf(undefined), weight: 6 }, oneOf(""));
const escaped = (text) => text.replace(/[&"<\r\n]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const written = (attributes) =>
  Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escaped(value)}"`)
    .join("");
const tag = (name, attributes, content = oneOf("")) =>
  fc.tuple(fc.record(attributes), content).map(([given, inner]) => {
    const start = `<${name}${written(given)}>`;
    return name === "input" || name === "base" ? start : `${start}${inner}</${name}>`;
  });
const several = (piece, maxLength) => fc.array(piece, { maxLength, size: "max" }).map((all) => all.join(""));

const TEXTS = ["", "x", " a b ", "a\nb\r\nc\rd", "é😀&=+%", "שלום a", "1 a", '"q"', "\t\u00a0z\u00a0"];
const NUMBERS = ["", "5", "-3", "7.5", "0.25", "1e1", "1E+2", ".5", "5.", "+5", "1,5", " 5", "250", "007", "1e999"];

/** For each type: values that a page may give it, good and bad, and values that a user may enter. */
export const TYPES = {
  text: [TEXTS, ["", " é😀 ", "שלום"]],
  search: [TEXTS, [" a "]],
  tel: [TEXTS, ["+1 2"]],
  password: [TEXTS, [" p "]],
  unknown: [TEXTS, ["u"]],
  hidden: [TEXTS, []],
  url: [[...TEXTS, " http://a/\n "], [" http://a/ "]],
  email: [
    [...TEXTS, " a@b.c , d@e.f ", "a@bücher.de"],
    [" a@b.c ", "a@bücher.de", "a@b.c, d@e.f"],
  ],
  number: [NUMBERS, ["", "12", "-0.50", "1e3"]],
  NUMBER: [NUMBERS, []],
  color: [["", "#FFaa00", "#12345", "nonsense", "#abc", " #112233 ", "#11223344"], ["#a1b2c3"]],
  date: [
    ["2024-02-29", "2023-02-29", "15/03/2024", "0000-01-01", "12024-01-01", "2024-1-1", "02024-01-01", "300000-01-01"],
    ["", "2024-03-15"],
  ],
  month: [["2024-02", "2024-13", "2024-02-01", "0001-01"], ["2024-03"]],
  week: [["2020-W53", "2021-W53", "2015-W53", "2024-W00", "2024-w10", "2024-W10"], ["2024-W11"]],
  time: [
    ["09:30", "9:30", "24:00", "09:30:00", "09:30:05.120", "09:30:05.1234", "09:30:60"],
    ["13:45", "13:45:10"],
  ],
  "datetime-local": [
    [
      "2024-02-29T09:30",
      "2024-02-29 09:30:00",
      "2024-02-29T09:30:05.100",
      "2024-02-29T09:30:00.000",
      "2024-02-29T09:30Z",
    ],
    ["2024-03-15T13:45"],
  ],
};

const common = {
  name: oneOf("a", "a", "b", "b", "c d", 'é\n"', "_charset_", "", undefined),
  disabled: rarely,
  form: oneOf(...Array(9).fill(undefined), "main", "other", "missing"),
};
const directed = { dirname: maybe("dir"), dir: maybe("rtl", "ltr", "auto", "RTL", "up") };

const inputs = Object.entries(TYPES).map(([type, [values]]) =>
  tag("input", { type: oneOf(type), ...common, ...directed, value: maybe(...values), multiple: rarely }),
);
const slider = tag("input", {
  type: oneOf("range"),
  ...common,
  min: maybe("0", "-10", "2.5", "120", "x"),
  max: maybe("10", "7", "0.9", "-5", "x"),
  step: maybe("2", "0.1", "any", "0", "30"),
  // Chromium may keep the exponent of a slider's value, where we spell the number out.
  value: maybe(...NUMBERS.filter((text) => !/e/i.test(text))),
});
const box = tag("input", {
  type: oneOf("radio", "radio", "checkbox"),
  ...common,
  value: maybe(...TEXTS),
  checked: oneOf("", "", undefined),
});
const option = tag(
  "option",
  { value: maybe("1", "", " v "), selected: oneOf("", undefined, undefined), disabled: rarely, label: maybe("L") },
  oneOf("x", "  x \n y ", "\u00a0z\u00a0", ""),
);
const options = several(fc.oneof(option, tag("optgroup", { disabled: maybe("") }, several(option, 2))), 3);
const select = tag("select", { ...common, multiple: rarely, size: maybe("0", "1", "3", "x") }, options);
const textarea = tag(
  "textarea",
  { ...common, ...directed, wrap: maybe("soft", "off") },
  oneOf("\n\nx\n", ...TEXTS.map(escaped)),
);
// Digits are of one width in any font, so the lines break in the same places on any machine.
const wrapping = tag(
  "textarea",
  { ...common, wrap: oneOf("hard"), cols: oneOf("10"), style: oneOf("width: 10.5ch; overflow: hidden") },
  oneOf("00", "000000 000000\n00", "0000000000000000000000000"),
);
const idle = tag("input", { type: oneOf("file", "submit", "reset", "button", "image"), ...common, value: maybe("v") });
const control = fc.oneof(fc.oneof(...inputs), fc.oneof(...inputs), slider, box, box, select, textarea, wrapping, idle);

const { content } = fc.letrec((tie) => ({
  content: several(fc.oneof({ maxDepth: 2 }, { arbitrary: control, weight: 5 }, tie("group")), 5),
  group: fc.oneof(
    tag("fieldset", { disabled: maybe("") }, several(fc.oneof(control, tag("legend", {}, tie("content"))), 3)),
    tag("div", { dir: maybe("rtl", "ltr"), hidden: rarely }, tie("content")),
    tag("datalist", {}, control),
    tag("template", {}, control),
  ),
}));

const METHODS = ["post", "post", "POST", "get", "put"];
const ENCTYPES = ["multipart/form-data", "Multipart/Form-Data", "text/plain", "application/json", ""];
const ACTIONS = ["", "next", "/there?old=1#part", "?q=1", " ../up "];
const submitting = {
  "aria-label": oneOf("Send"),
  name: maybe("go"),
  value: maybe("yes", ""),
  dirname: rarely.map((given) => (given === "" ? "way" : undefined)),
  formmethod: maybe(...METHODS, ""),
  formenctype: maybe(...ENCTYPES),
  formaction: maybe(...ACTIONS),
};
const submitter = fc.oneof(
  tag("button", { ...submitting, type: maybe("submit", "odd") }),
  tag("input", { ...submitting, type: oneOf("submit", "image") }),
);

/** Fields with names of their own, for a user to fill. */
const entry = fc.oneof(
  ...Object.entries(TYPES)
    .filter(([, [, entered]]) => entered.length > 0)
    .map(([type, [values, entered]]) =>
      fc.record({
        html: tag("input", { type: oneOf(type), name: oneOf("NAME"), value: maybe(...values), multiple: rarely }),
        value: oneOf(...entered),
        how: oneOf("type"),
      }),
    ),
  ...[
    ["type", '<input type=range name="NAME" min=1 step=2>', ["1", "99"]],
    ["type", '<textarea name="NAME" dir=auto dirname=way>old</textarea>', ["a\nb\n", "", "שלום"]],
    ["select", '<select name="NAME" size=2><option>x<optgroup><option selected>y</select>', ["x", "y"]],
    ["select", '<select name="NAME" multiple><option selected>x<option>y<option>z</select>', [[], ["z", "y"]]],
    ["tick", '<input type=radio name="NAME" value=x><input type=radio name="NAME" value=y checked>', ["x", "y"]],
    ["tick", '<input type=checkbox name="NAME" value=x><input type=checkbox name="NAME" value=y checked>', [[], ["x"]]],
    ["attach", '<input type=file name="NAME" multiple>', [["a.txt"], ['é "1".txt', "b.txt"]]],
  ].map(([how, html, values]) => fc.record({ how: oneOf(how), html: oneOf(html), value: oneOf(...values) })),
);

export const pages = fc
  .record({
    base: fc.oneof(oneOf(""), tag("base", { href: maybe("/base/", "deep/er?b=1") })),
    form: fc.record({ method: maybe(...METHODS), enctype: maybe(...ENCTYPES), action: maybe(...ACTIONS) }),
    inTable: fc.boolean(),
    before: several(control, 2),
    inside: fc.array(content, { minLength: 6, maxLength: 6 }),
    after: several(control, 2),
    entries: fc.array(entry, { maxLength: 2 }),
    submitter,
  })
  .map(({ base, form, inTable, before, inside, after, entries, submitter: button }) => {
    const named = entries.map((given, i) => ({ ...given, name: `field${i}` }));
    const fields = inside.join("") + named.map(({ html, name }) => html.replaceAll("NAME", name)).join("") + button;
    const start = `<form id="main" novalidate${written(form)}>`;
    const main = inTable ? `<table>${start}<tr><td>${fields}</td></tr></form></table>` : `${start}${fields}</form>`;
    return { html: `<!doctype html>${base}${before}${main}<form id="other">${after}</form>`, entries: named };
  });
