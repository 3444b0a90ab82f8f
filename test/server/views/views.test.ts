import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";

const client = await createClient();
const open = (query) => client.open(`/Views?${new URLSearchParams(query)}`);

test("layouts nest, and a page can leave them or name its own", async () => {
  expect((await client.open("/Views/Nested")).html).toMatch(
    /^<!DOCTYPE html><html.*<aside>no aside<\/aside><main><section>Heading inside<\/section><\/main>/,
  );
  expect((await client.open("/Views/Bare")).html).toBe("<p>bare</p>");
  expect((await client.open("/Views/Bare/Own")).html).toBe("<article><p>own</p></article>");
});

test("a required section that is missing is an error", async () => {
  await expect(client.open("/Views/Nested?without")).rejects.toThrow('Add <Section name="heading">');
});

test("render() sees the layout's context, and the layout sees render()'s viewData", async () => {
  expect((await open()).html).toContain("<title>Views dark</title>");
});

test("async components load their data, keep their context and reach sections", async () => {
  const { html } = await open({ text: "x" });
  expect(html).toContain("<div>Good day dark <div>Good day dark x</div></div>");
  expect(html).toContain("<aside>late asidelate aside</aside>");
});

test.each([
  ["en-US", /^1234\.50 \| 02\/09\/2024 \| 02\/09\/2024, 1:05\sPM/],
  ["de-DE", /^1234,50 \| 09\.02\.2024 \| 09\.02\.2024, 13:05/],
])("dates and decimals as children are shown in %s", async (culture, shown) => {
  expect((await open({ culture })).text.replace(/^.*aside /, "")).toMatch(shown);
});

test("a library's components can clone their children and use unique ids", async () => {
  const { html } = await open();
  expect(html).toContain('<nav><b data-tab="0">');
  expect(new Set(html.match(/<i id="[^"]+"/g)).size).toBe(2);
});

test("attributes are written as HTML spells them", async () => {
  const { html } = await open();
  expect(html).toContain(
    'class="plain" onclick="track()" style="margin-top:4px;opacity:1;" aria-hidden="false">A&amp;B\u00a0©</a>',
  );
  expect(html).toContain('<option selected>1</option><option>01</option><option value="3" selected>');
  expect(html).toContain('<svg viewBox="0 0 1 1"><path stroke-width="2"></path></svg>');
  expect(html).toContain("<textarea>\n\n</textarea>");
});

test("typed text stays text, in content and in attributes", async () => {
  const { html } = await open({ text: '"><script>&\u0001</textarea>' });
  expect(html).not.toContain("<script");
  expect(html.split("&quot;&gt;&lt;script&gt;&amp;\u0001&lt;/textarea&gt;")).toHaveLength(8);
});

test.each(["javascript:alert(1)", " JaVa\tScript:alert(1)", "data:text/html,x"])(
  "the URL %j is disarmed",
  async (text) => {
    expect((await open({ text })).html.match(/href="[^"]*"/g)).toEqual(Array(2).fill('href="about:invalid"'));
  },
);

test("overlapping requests see only their own data", async () => {
  const pages = await Promise.all(
    Array.from({ length: 30 }, (_, i) => open({ text: `own-${i}-`, wait: (i * 7) % 20 })),
  );
  pages.forEach(({ html }, i) => expect(new Set(html.match(/own-\d+-/g))).toEqual(new Set([`own-${i}-`])));
});

test("a Consumer, memo, forwardRef and a class component render", async () => {
  expect((await client.open("/Views/Bare/Compat")).html).toContain("2.00<i>2.00</i><u><b>ref</b></u>");
});
