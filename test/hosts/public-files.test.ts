import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, cpSync, utimesSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { Hono } from "hono";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { makeApp, run, SECRET, startBuilt, startVite, VITE, writeFiles } from "../support/processes.ts";
import { posting } from "../support/requests.ts";

/** As macOS can write it. */
const DECOMPOSED = "café".normalize("NFD");

const folder = makeApp("public-files", {
  "public/site.css": "p {}",
  "public/a b.js": "run()",
  "public/Logo.vtt": "WEBVTT",
  "public/report.XLSX": "",
  "public/_headers": "/*",
  [`public/${DECOMPOSED}/menu.txt`]: "Soup",
  [`public/${DECOMPOSED}/secret.txt`]: "Recipe",
  [`pages/${DECOMPOSED}/Index.page.tsx`]: 'export default () => <a asp-page="/café/Index">Open</a>;',
  [`pages/${DECOMPOSED}/Staff/Index.page.tsx`]: "export default () => <p>Staff</p>;",
  "pages/Account/Login.page.tsx": "export default () => <p>Sign in</p>;",
  "pages/_app.ts": `export default {
    origin: "https://example.com",
    folders: { "/café/Staff": { authorize: true } },
    middleware: (hono) => hono.use("/café/secret.txt", async (context) => context.text("No", 403)),
  };`,
  "pages/Deep/Page.page.tsx": `import { usePage } from "pagebind";
    export default () => <main>
      <link rel="stylesheet" href="~/site.css" asp-append-version />
      <script src="../a b.js?x=1#y" asp-append-version="true"></script>
      <img src="~/missing.png" asp-append-version />
      <img src="//other.example/site.css" asp-append-version />
      <img src="~/site.css" asp-append-version={false} />
      <a href={usePage().httpContext.urlFor("/Save", {}, { absolute: true })} />
    </main>;`,
  "pages/Save.page.ts": `import { writeFileSync } from "node:fs";
    import { IgnoreAntiforgeryToken, PageModel } from "pagebind";
    @IgnoreAntiforgeryToken export default class extends PageModel {
      onPost() { writeFileSync("public/upload.txt", "mine"); return "saved"; }
    }`,
});
const hashOf = (text) => createHash("sha256").update(text).digest("base64url");
const YEAR = "public, max-age=31536000, immutable";

async function urlsOn(site, base) {
  const html = await (await site.fetch(`${base}/Deep/Page`)).text();
  return Array.from(html.matchAll(/(?:href|src)="([^"]*)"/g), ([, url]) => url.replaceAll("&amp;", "&"));
}

async function expectVersions(site, base) {
  const urls = await urlsOn(site, base);
  expect(urls.filter((url) => !url.includes("/@"))).toEqual([
    `${base}/site.css?v=${hashOf("p {}")}`,
    `../a b.js?x=1&v=${hashOf("run()")}#y`,
    `${base}/missing.png`,
    "//other.example/site.css",
    `${base}/site.css`,
    `https://example.com${base}/Save`,
  ]);
  const cachingOf = async (query) =>
    (await site.fetch(`${base}/site.css${query}`, { method: "HEAD" })).headers.get("cache-control");
  const queries = [`?v=${hashOf("p {}")}`, `?v=${hashOf("older")}`, ""];
  expect(await Promise.all(queries.map(cachingOf))).toEqual([YEAR, "no-cache", "no-cache"]);
}

async function expectNames(site, base) {
  const statusOf = async (path) => [path, (await site.fetch(base + path)).status];
  for (const name of ["café", DECOMPOSED]) {
    const expected = { "": 200, "/menu.txt": 200, "/secret.txt": 403, "/Staff": 302 };
    for (const [path, status] of Object.entries(expected))
      expect(await statusOf(`/${name}${path}`)).toEqual([`/${name}${path}`, status]);
  }
  expect(await (await site.fetch(`${base}/café`)).text()).toContain(`href="${base}/caf%C3%A9"`);
  for (const path of ["/logo.vtt", "/_headers"]) expect(await statusOf(path)).toEqual([path, 404]);
  const typeOf = async (path) => (await site.fetch(base + path)).headers.get("content-type");
  expect([await typeOf("/Logo.vtt"), await typeOf("/report.XLSX")]).toEqual([
    "text/vtt; charset=utf-8",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  ]);
}

describe("a built app", async () => {
  expect(await run([VITE, "build"], folder)).toMatchObject({ code: 0 });

  test("gives files their version, and only the right one is cached", async () => {
    const server = await startBuilt(join(folder, "dist"));
    await expectVersions(server, "").finally(server.stop);
  });

  test("finds a decomposed name at its composed URL, behind the same guards, and knows each file's type", async () => {
    const server = await startBuilt(join(folder, "dist"));
    await expectNames(server, "").finally(server.stop);
  });

  test("honours If-Match, and refuses a range past the end", async () => {
    const server = await startBuilt(join(folder, "dist"));
    onTestFinished(server.stop);
    const etag = (await server.fetch("/Logo.vtt")).headers.get("etag");
    for (const [headers, status] of [
      [{ "if-match": `"other", ${etag}` }, 200],
      [{ "if-match": "*", range: "bytes=5-" }, 206],
      [{ "if-match": '"other"', range: "bytes=5-" }, 412],
      [{ "if-match": `W/${etag}` }, 412],
      [{ range: "bytes=6-" }, 416],
      [{ range: "bytes=6-", "if-range": '"other"' }, 200],
    ])
      expect([headers, (await server.fetch("/Logo.vtt", { headers })).status]).toEqual([headers, status]);
  });

  test("gives a file an ETag that follows its content, whatever its date", async () => {
    const copy = join(folder, "copy");
    cpSync(join(folder, "dist"), copy, { recursive: true });
    writeFiles(copy, { "public/large.bin": "" });
    const server = await startBuilt(copy);
    onTestFinished(server.stop);
    async function etagOf(name, content, seconds) {
      writeFiles(copy, { [`public/${name}`]: content });
      utimesSync(join(copy, "public", name), seconds, seconds);
      return (await server.fetch(`/${name}`, { method: "HEAD" })).headers.get("etag");
    }
    const first = await etagOf("site.css", "a", 1);
    expect(await etagOf("site.css", "b", 1)).not.toBe(first);
    expect(await etagOf("site.css", "a", 2)).toBe(first);
    const large = (byte) => etagOf("large.bin", Buffer.alloc(40_000_000, byte), 1);
    expect(await large(1)).not.toBe(await large(2));
  });

  test("sends no more of a file than it has announced, though the file grows meanwhile", async () => {
    const copy = join(folder, "growing");
    cpSync(join(folder, "dist"), copy, { recursive: true });
    writeFiles(copy, { "public/large.bin": Buffer.alloc(40_000_000) });
    const server = await startBuilt(copy);
    onTestFinished(server.stop);
    const socket = connect(new URL(server.origin).port, "127.0.0.1");
    socket.write("GET /large.bin HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");
    await once(socket, "readable");
    appendFileSync(join(copy, "public/large.bin"), "more");
    const answer = Buffer.concat(await socket.toArray());
    expect(answer.length - answer.indexOf("\r\n\r\n") - 4).toBe(40_000_000);
  });

  test("gives files their version inside another app too", async () => {
    vi.stubEnv("PAGEBIND_SECRET", SECRET);
    const outer = new Hono().route("/shop", (await import(join(folder, "dist/app.js"))).default);
    await expectVersions({ fetch: (path) => outer.request(path) }, "/shop");
  });
});

describe("vite dev, under a base", async () => {
  const server = await startVite(["dev", "--base", "/shop/"], folder);
  afterAll(() => server.stop());

  test("gives files their version, which follows an edit", async () => {
    await expectVersions(server, "/shop");
    writeFiles(folder, { "public/site.css": "b { top: 0 }" });
    expect(await urlsOn(server, "/shop")).toContain(`/shop/site.css?v=${hashOf("b { top: 0 }")}`);
  });

  test("finds names as a built app does", () => expectNames(server, "/shop"));

  test("warns of a file that a post puts into public/, and not of the author's edit", async () => {
    await expect.poll(async () => (await server.fetch("/shop/site.css")).text()).toBe("b { top: 0 }");
    await new Promise((resolve) => setTimeout(resolve, 300));
    await server.fetch("/shop/Save", posting(""));
    await expect.poll(server.output).toMatch(/public\/upload\.txt was written during a request\. A built app will not/);
    expect(server.output()).not.toContain("site.css was written");
  });
});
