import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { createClient } from "pagebind/testing";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";

const client = await createClient();
const htmlOf = async (page, query) => (await client.open(`/Views/Bare/${page}?${new URLSearchParams(query)}`)).html;

const PARTS = [
  ..."'\"`\\\n\r\u2028<>&;(){}/*é😀1",
  "</script>",
  "</style>",
  "<!--",
  "<script>",
  "${",
  "*/",
  "seen.push(0)",
];

test("a value in an inline script or style stays data, and the author's text stays code", async () => {
  const property = fc.asyncProperty(fc.string({ unit: fc.constantFrom(...PARTS), minLength: 1 }), async (text) => {
    const elements = parseFragment(await htmlOf("Inline", { text })).childNodes[0].childNodes;
    const texts = elements.map(({ childNodes }) => childNodes[0].value);
    expect(texts).toHaveLength(9);
    const seen = [];
    runInNewContext(texts.slice(0, 7).join("\n;"), { seen });
    expect(seen).toEqual([...Array(11).fill(text), "constant"]);
    expect(JSON.parse(texts[7])).toEqual({ text });

    const sheet = /^main > p::after \{ content: "([^"\n]*)"; color: rgb\(1, 2, 3\) \} p \{ top: [^;{}]*; left: 0 \}$/;
    const [, content] = sheet.exec(texts[8]);
    expect(content.replace(/\\(\w+) /g, (_, hex) => String.fromCharCode(parseInt(hex, 16)))).toBe(text);
  });
  await fc.assert(property, { seed: 12, numRuns: 300 });
});

async function codeAttributes(text, name) {
  const elements = parseFragment(await htmlOf("CodeAttributes", { text })).childNodes[0].childNodes;
  return elements.flatMap(({ attrs }) => attrs.find((attribute) => attribute.name === name)?.value ?? []);
}

test("a value in an event attribute's template stays data, unless it stands where only code can", async () => {
  const property = fc.asyncProperty(fc.string({ unit: fc.constantFrom(...PARTS), minLength: 1 }), async (text) => {
    const seen = [];
    runInNewContext((await codeAttributes(text, "onclick")).join("\n;"), { seen });
    expect(seen).toEqual([...Array(7).fill(text), 7, "statement", "statement"]);
  });
  await fc.assert(property, { seed: 12, numRuns: 300 });
});

test.each([
  "rgb(1 2 3 / 50%) !important",
  "url(data:image/png;base64,AA/*==)",
  `url("a;b).png"), linear-gradient(red, var(--to, blue))`,
  `"Gill Sans", 'it\\'s', serif`,
  "[full-start] minmax(1em, 1fr) /* wide */",
])("the style value %s is written as it is", async (text) => {
  const [object, , template] = await codeAttributes(text, "style");
  expect(object).toBe(`color:${text};--own:${text};top:1px;`);
  expect(template.startsWith(`color:${text};`) && template.endsWith(";margin:1px;top:1px")).toBe(true);
});

test.each([
  "red;position:fixed",
  "red/*",
  '"',
  "red\\",
  "calc(",
  "a}b{",
  'url(a"b);position:fixed;x:")',
  '\\75 rl(");position:fixed;x:(")',
  '<!--url(");position:fixed;x:(")',
  'url(\u00a0");position:fixed;x:(")',
  '"a\n;position:fixed;"',
])("the style value %j can neither add a declaration nor swallow one", async (text) => {
  const [object] = await codeAttributes(text, "style");
  expect(object.replaceAll(/\\[\da-f]+ /g, "")).toMatch(/^color:[^;:"'\\(/{]*;--own:[^;:]*;top:1px;$/);
});

test("a script that is one value is that script, as in Preact", async () => {
  expect(await htmlOf("Stored", { stored: "{}", code: "go(1)" })).toContain("<script>go(1)</script>");
});

const inAnyCase = (...names) =>
  fc
    .tuple(fc.constantFrom(...names), fc.nat())
    .map(([name, bits]) => name.replace(/./g, (letter, i) => ((bits >> i) & 1 ? letter.toUpperCase() : letter)));

test("stored attributes bring no script, however they are spelt", async () => {
  const name = inAnyCase(
    "onclick",
    "onbegin",
    "href",
    "src",
    "action",
    "formaction",
    "xlinkhref",
    "xlink:href",
    "x onclick",
  );
  const url = inAnyCase("javascript:go()", " java\nscript:go()", "data:text/html,go()");
  const value = url.chain((text) => fc.constantFrom(text, [text], { peek: 1, value: text }));
  const property = fc.asyncProperty(name, value, async (key, stored) => {
    const html = await htmlOf("Stored", { stored: JSON.stringify({ title: "kept", [key]: stored }) });
    expect(html).not.toMatch(/ (href|src|action|formaction|xlink:href)="[^"]*go\(\)| on\w+=/i);
    expect(html.match(/title="kept"/g)).toHaveLength(6);
  });
  await fc.assert(property, { seed: 12, numRuns: 200 });
});

test.each(["~//other.test/a", "~/\\other.test/a", "~/\t/other.test/a"])("%j stays on this site", async (href) => {
  expect(await htmlOf("Stored", { stored: JSON.stringify({ href }) })).toContain('<a href="/other.test/a">');
});

test("an SVG animation cannot set a script URL", async () => {
  expect(await htmlOf("Stored", { stored: '{ "values": "#a;javascript:go()" }' })).toContain(
    '<set values="#a;about:invalid">',
  );
});

test.each(["action", "ACTION", "aCtion"])("a form whose stored %s is another site gets no token", async (name) => {
  expect(await htmlOf("Stored", { stored: JSON.stringify({ [name]: "https://other.test/" }) })).not.toContain("<input");
});
