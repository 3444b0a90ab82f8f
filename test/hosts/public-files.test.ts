import { createHash } from "node:crypto";
import { join } from "node:path";
import { Hono } from "hono";
import { afterAll, describe, expect, test, vi } from "vitest";
import { makeApp, run, SECRET, startBuilt, startVite, VITE, writeFiles } from "../support/processes.ts";
import { posting } from "../support/requests.ts";

const folder = makeApp("public-files", {
  "public/site.css": "p {}",
  "public/a b.js": "run()",
  "pages/_app.ts": 'export default { origin: "https://example.com" };',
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
  const cachingOf = async (query) => (await site.fetch(`${base}/site.css${query}`)).headers.get("cache-control");
  const queries = [`?v=${hashOf("p {}")}`, `?v=${hashOf("older")}`, ""];
  expect(await Promise.all(queries.map(cachingOf))).toEqual([YEAR, "no-cache", "no-cache"]);
}

describe("a built app", async () => {
  expect(await run([VITE, "build"], folder)).toMatchObject({ code: 0 });

  test("gives files their version, and only the right one is cached", async () => {
    const server = await startBuilt(join(folder, "dist"));
    await expectVersions(server, "").finally(server.stop);
  });

  test("does so inside another app", async () => {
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

  test("warns of a file that a post puts into public/, and not of the author's edit", async () => {
    await expect.poll(async () => (await server.fetch("/shop/site.css")).text()).toBe("b { top: 0 }");
    await new Promise((resolve) => setTimeout(resolve, 300));
    await server.fetch("/shop/Save", posting(""));
    await expect.poll(server.output).toMatch(/public\/upload\.txt was written during a request\. A built app will not/);
    expect(server.output()).not.toContain("site.css was written");
  });
});
