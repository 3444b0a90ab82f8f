// The app that the examples of docs/stack.md make, with the real libraries.
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import Libsql from "libsql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { examplesOf, otherFilesOf, textOf } from "../docs/examples.ts";
import { useBrowser } from "../support/browser.ts";
import { install } from "../support/packages.ts";
import { ROOT, run, SECRET, startBuilt, startDev, writeFiles } from "../support/processes.ts";
import { VERSIONS } from "./versions.ts";

const DOC = "docs/stack.md";
const NO_SCRIPT = { javaScriptEnabled: false };
const FILES = {
  ...examplesOf(DOC),
  ...otherFilesOf(DOC),
  ".gitignore": "dist\nnode_modules\n*.db\n*.tgz\n",
  "tsconfig.json": '{ "extends": "pagebind/tsconfig", "include": ["pages", "vite.config.ts"] }',
  "pages/Members/Plain.page.tsx": "export default () => <p>No form, and so no token.</p>;",
  "pages/Fails.page.tsx": 'export default function Fails(): never { throw new Error("On purpose."); }',
};
const folder = join(tmpdir(), `pagebind-stack-${process.pid}`);
const command = (name) => join(folder, "node_modules/.bin", name);
const open = useBrowser();

const spans = [];
const collector = createServer(async (request, response) => {
  const { resourceSpans } = await json(request);
  spans.push(...resourceSpans.flatMap(({ scopeSpans }) => scopeSpans).flatMap((scope) => scope.spans));
  response.end("{}");
});
await once(collector.listen(0, "127.0.0.1"), "listening");
const ENV = {
  BETTER_AUTH_SECRET: SECRET,
  BETTER_AUTH_URL: "http://127.0.0.1",
  BETTER_AUTH_TELEMETRY: "0",
  OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
  OTEL_BSP_SCHEDULE_DELAY: "50",
};

beforeAll(async () => {
  writeFiles(folder, FILES);
  const named = [...textOf(DOC).matchAll(/^npm install (?:--save-dev )?(.*)/gm)].flatMap(([, list]) => list.split(" "));
  expect(named.map((name) => name.replace(/@[\d.]+$/, "")).sort()).toEqual(Object.keys(VERSIONS).sort());
  const { version, peerDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  await run(["pack", "--ignore-scripts", "--pack-destination", folder], ROOT, {}, "npm");
  await install(folder, { ...VERSIONS, ...peerDependencies, hono: "^4.13", pagebind: `file:pagebind-${version}.tgz` });
  const push = /`npx drizzle-kit (.*?)`/.exec(textOf(DOC))[1].split(" ");
  expect(await run([command("drizzle-kit"), ...push], folder)).toMatchObject({ code: 0 });
}, 400_000);

afterAll(() => {
  collector.close();
  rmSync(folder, { recursive: true, force: true });
});

test("the examples pass TypeScript and pagebind's compiler", async () => {
  expect(await run([command("tsc")], folder)).toEqual({ code: 0, output: "" });
  expect(await run([command("pagebind"), "check"], folder)).toMatchObject({ code: 0 });
});

async function buildAndStart() {
  expect(await run([command("vite"), "build"], folder)).toMatchObject({ code: 0 });
  // The server runs in dist/, and the examples name the database from where they run.
  return startBuilt(join(folder, "dist"), { ...ENV, DATABASE_FILE: join(folder, "app.db") });
}

describe.each([
  ["built", buildAndStart],
  ["dev", () => startDev(folder, ENV, command("vite"))],
])("%s", (way, start) => {
  let server;
  beforeAll(async () => {
    server = await start();
    expect((await server.fetch("/Contact")).status, server.output()).toBe(200);
  });
  afterAll(() => server?.stop());

  async function enter(page, button, email, password = "a long password") {
    await page.fill("[name=Email]", email);
    await page.fill("[name=Password]", password);
    await page.click(`button:text("${button}")`);
  }

  async function newMember(name) {
    const page = await open(`${server.origin}/Members`, NO_SCRIPT);
    await enter(page, "Sign up", `${name}-${way}@example.com`);
    await page.waitForSelector(`text=Signed in as ${name}-${way}@example.com`);
    return page;
  }

  test("Zod's message shows at its field, and a valid post reaches the handler", async () => {
    const page = await open(`${server.origin}/Contact`, NO_SCRIPT);
    await page.locator("form").evaluate((form) => (form.noValidate = true));
    await page.fill("input[name$=email]", "ann@example.com");
    await page.fill("textarea", "Hi");
    await page.click("button");
    await page.waitForSelector("textarea + span:text('Tell us a little more.')");
    await page.fill("textarea", "Do you ship to Iceland?");
    await page.click("button");
    await page.waitForSelector("text=We will write to ann@example.com.");
  });

  test("a form fills a Drizzle table, and Tailwind styles the page that shows the row", async () => {
    const page = await open(`${server.origin}/Books/New`, NO_SCRIPT);
    await page.fill("[name$=title]", "Emma");
    await page.selectOption("select", "audio");
    await page.click("button");
    await page.waitForURL(/\/Books\/\d+$/);
    expect(await page.textContent("h1")).toBe("Emma (audio)");
    expect(await page.locator("h1").evaluate((h1) => getComputedStyle(h1).fontSize)).toBe("30px");
  });

  test("after the file has been locked, a book and a member are still stored", async () => {
    const other = new Libsql(join(folder, "app.db"));
    const [book, member] = await Promise.all(
      ["/Books/New", "/Members"].map((path) => open(server.origin + path, NO_SCRIPT)),
    );
    await book.fill("[name$=title]", `Locked ${way}`);
    await book.selectOption("select", "paper");
    other.exec("begin immediate");
    await Promise.all([book.click("button"), enter(member, "Sign up", `dan-${way}@example.com`)]);
    await Promise.all([book, member].map((page) => page.waitForSelector(".validation-summary-errors")));
    other.exec("commit");
    await book.click("button");
    await book.waitForURL(/\/Books\/\d+$/);
    await newMember("dan");
    const stored = other.prepare("select title, email from books, user where title = ? and email = ?");
    expect(stored.all(`Locked ${way}`, `dan-${way}@example.com`)).toHaveLength(1);
  });

  test("with Better Auth, a visitor signs up, out and in again, and only then passes the guard", async () => {
    const page = await newMember("ann");
    const cookies = await page.context().cookies();
    await page.click("text=Sign out");
    await page.waitForURL("**/Account/Login");
    const cookie = cookies.map(({ name, value }) => `${name}=${value}`).join("; ");
    expect((await server.fetch("/Members", { headers: { cookie } })).status).toBe(302);

    await page.goto("/Members/Plain");
    await enter(page, "Sign in", `ann-${way}@example.com`, "a wrong password");
    await page.waitForSelector("text=Invalid email or password");
    await enter(page, "Sign in", `ann-${way}@example.com`);
    await page.waitForURL("**/Members/Plain");
  });

  test("a token is good only for the Better Auth user that it was made for", async () => {
    const page = await newMember("bob");
    const form = await page.locator("form").evaluate((element) => Object.fromEntries(new FormData(element)));
    await page.goto("/Account/Login");
    await enter(page, "Sign up", `eve-${way}@example.com`);
    await page.waitForSelector("text=Signed in as eve");
    const post = async () => (await page.request.post("/Members", { form, maxRedirects: 0 })).status();
    expect(await post()).toBe(400);

    await page.goto("/Account/Login");
    await enter(page, "Sign in", `bob-${way}@example.com`);
    await page.waitForSelector("text=Signed in as bob");
    expect(await post()).toBe(302);
  });

  test("a Better Auth user's pages stay out of shared caches", async () => {
    const page = await newMember("cat");
    expect((await page.goto("/Members/Plain")).headers()["cache-control"]).toMatch(/^private/);
  });

  test("htmx posts with the token, and swaps in a partial", async () => {
    const page = await open(`${server.origin}/Shout`);
    await page.waitForSelector("form[data-htmx-powered]");
    await page.fill("[name=text]", "hello");
    await page.click("button");
    await page.waitForSelector("#shouts li");
    expect([await page.locator("#shouts li").allTextContents(), await page.inputValue("[name=text]")]).toEqual([
      ["HELLO"],
      "hello",
    ]);
  });

  test.each([
    ["/books/999", "GET /Books/{id:int}", 0],
    ["/Fails", "GET /Fails", 2],
    ["/no/such/page", "GET /*", 0],
  ])("the span of %s is named %s", async (path, name, code) => {
    await server.fetch(path);
    const isOwn = ({ attributes }) => attributes.some(({ value }) => value.stringValue === server.origin + path);
    await expect.poll(() => spans.find(isOwn)).toMatchObject({ name, status: { code } });
  });
});
