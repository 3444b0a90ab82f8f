import { serve } from "@hono/node-server";
import fc from "fast-check";
import { once } from "node:events";
import { createClient } from "pagebind/testing";
import { afterAll, expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { pages } from "./forms.ts";

const START = "/forms/start?first=1";
let markup = "";

/** Both visitors talk to this. It shows the form, sets the cookies or redirects as told, or describes the request. */
async function answer(request) {
  const { pathname, search, searchParams } = new URL(request.url);
  const headers = new Headers({ "content-type": "text/html; charset=utf-8", "cache-control": "no-store" });
  if (markup && pathname + search === START) return new Response([markup, (markup = "")][0], { headers });
  for (const line of searchParams.getAll("set")) headers.append("set-cookie", line);
  if (searchParams.has("to")) headers.set("location", searchParams.get("to"));
  const type = request.headers.get("content-type");
  const boundary = type?.split("boundary=")[1];
  const seen = [request.method, pathname + search, request.headers.get("cookie"), type, await request.text()];
  const text = boundary ? JSON.stringify(seen).replaceAll(boundary, "B") : JSON.stringify(seen);
  const status = Number(searchParams.get("status") ?? 200);
  return new Response(`<p id="seen">${encodeURIComponent(text)}</p>`, { status, headers });
}

const server = serve({ fetch: answer, hostname: "127.0.0.1", port: 0, overrideGlobalObjects: false });
await once(server, "listening");
afterAll(() => void server.close());
const origin = `http://localhost:${server.address().port}`;
const app = await createClient({ middleware: (hono) => void hono.use((c) => answer(c.req.raw)) });
const newTab = useBrowser();

const readable = (text) => JSON.parse(decodeURIComponent(text));
const seenIn = async (tab) => readable(await tab.locator("#seen").textContent());

async function sentByChromium(tab, { html, entries }) {
  markup = html;
  await tab.goto(START);
  for (const { how, name, value } of entries) {
    const field = tab.locator(`[name=${name}]`);
    const fileOf = (file) => ({ name: file, mimeType: "text/plain", buffer: Buffer.from("a\nb") });
    if (how === "type") await field.fill(value);
    if (how === "select") await field.selectOption(value);
    if (how === "attach") await field.setInputFiles(value.map(fileOf));
    if (how === "tick")
      await field.evaluateAll((boxes, wanted) => {
        for (const box of boxes) if (box.checked !== wanted.includes(box.value)) box.click();
      }, value);
  }
  await tab.evaluate(() => document.querySelector("[aria-label=Send]").click());
  return seenIn(tab);
}

async function sentByClient({ html, entries }) {
  markup = html;
  const page = await app.newVisitor().open(START);
  for (const { how, name, value } of entries) {
    if (how === "attach") page.attach(name, ...value.map((file) => new File(["a\nb"], file, { type: "text/plain" })));
    else page.fill({ [name]: value });
  }
  return readable((await page.press("Send")).text);
}

test("the test client sends what Chromium sends for a form", async () => {
  const tab = await newTab(origin);
  const agree = async (page) => {
    expect(await sentByClient(page)).toEqual(await sentByChromium(tab, page));
  };
  await fc.assert(fc.asyncProperty(pages, agree), { seed: 12, numRuns: 25, endOnFailure: true });
});

test("it follows the redirects that Chromium follows, with the same method and body", async () => {
  const tab = await newTab(origin);
  for (const status of [201, 300, 301, 302, 303, 305, 307, 308]) {
    const form = `<form method="post" action="/a/b?status=${status}&to=next">`;
    const page = { html: `${form}<input name="a" value="1"><button aria-label="Send"></button></form>`, entries: [] };
    expect(await sentByClient(page)).toEqual(await sentByChromium(tab, page));
  }
});

const ATTRIBUTES = [
  ...["Path=/", "path=/a", "Path=/a/", "Path=/a/b", "Path=a", "Secure", "HttpOnly", "SameSite=None"],
  ...["Max-Age=0", "max-age=-1", "Max-Age=600", "Max-Age=0600", "Max-Age=soon", "Domain=other.test"],
  ...["Expires=Thu, 01 Jan 1970 00:00:00 GMT", "expires=Fri, 01-Jan-2100 00:00:00 GMT", "Expires=0"],
];
const PAIRS = ["a=1", "a=2", "a=", " b = x=y ", 'b="q"', "c=max-age=0", "bare", "__Host-h=1", "__Secure-s=1"];
const cookieLine = fc
  .tuple(
    fc.constantFrom(...PAIRS, `big=${"x".repeat(4094)}`),
    fc.array(fc.constantFrom(...ATTRIBUTES), { maxLength: 3 }),
  )
  .map(([pair, attributes]) => [pair, ...attributes].join("; "));

test("it keeps and sends the cookies that Chromium does", async () => {
  const tab = await newTab(origin);
  const client = app.newVisitor();
  const visit = fc.tuple(
    fc.constantFrom("/", "/a", "/a/", "/ab", "/a/b", "/a/b/c"),
    fc.array(cookieLine, { maxLength: 2 }),
  );
  for (const [path, lines] of fc.sample(visit, { seed: 12, numRuns: 100 })) {
    const url = `${path}?${new URLSearchParams([["v", "1"], ...lines.map((line) => ["set", line])])}`;
    const html = await tab.evaluate(async (to) => (await fetch(to)).text(), url);
    expect(readable((await client.open(url)).text)).toEqual(readable(html.replace(/<.*?>/g, "")));
  }
});

test.each([
  ["<input name=a type=number>", "1,5", "Give it a number such as 1234.5, or send the text with client.fetch()."],
  ["<input name=a type=date>", "15/03/2024", "a date such as 2024-03-15"],
  ["<input name=a type=range max=10>", 11, "fits its min, max and step"],
  ["<input name=a type=color>", "", "a colour such as"],
  ["<input name=a type=radio checked>", false, "cannot untick"],
  ["<select name=a><optgroup disabled><option>x</optgroup><option>y</select>", "x", "It has: y."],
])("%s cannot be filled with %j", async (html, value, message) => {
  markup = html;
  const page = await app.open(START);
  expect(() => page.fill({ a: value })).toThrow(message);
});
