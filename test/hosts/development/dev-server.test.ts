import { readFileSync, renameSync, rmSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { makeApp, startDev, writeFiles } from "../../support/processes.ts";
import { post } from "../../support/requests.ts";

const saying = (text) => `export default function Page() { return <p>${text}</p>; }`;
const island = (text) =>
  `import { useState } from "preact/hooks";\nexport default function Box() { return <b>${text} {useState(1)[0]}</b>; }`;

const folder = makeApp("development", {
  "pages/_layout.tsx":
    'import "./site.css";\n// SERVER_ONLY\nexport default ({ children }) => <html lang="en"><head><title>t</title></head><body>{children}</body></html>;',
  "pages/site.css": "p { color: rgb(1, 1, 1) }",
  "pages/Index.page.tsx": `// SERVER_ONLY\n${saying("first")}`,
  "pages/_app.ts":
    'import { Counter } from "./counter.ts";\nexport default { services: (all) => all.addSingleton(Counter) }; // SERVER_ONLY',
  "pages/counter.ts": "export class Counter { count = 0; } // SERVER_ONLY",
  "pages/secret.json": '{ "key": "SERVER_ONLY" }',
  "server/model.ts": "export interface Model { Age?: string } // SERVER_ONLY",
  "server/index.ts": 'export type { Model } from "./model.ts"; // SERVER_ONLY',
  "public/.hidden": "SERVER_ONLY",
  "public/shown.txt": "shown",
  ".env": "KEY=SERVER_ONLY",
  "pages/Echo.page.ts": `import { IgnoreAntiforgeryToken, PageModel } from "pagebind";
    import type { Model } from "../server/index.ts";
    import type { Counter } from "./counter.ts";
    @IgnoreAntiforgeryToken export default class extends PageModel {
      constructor(private counter: Counter) { super(); }
      onGet() { return ++this.counter.count; }
      onGetFail() { throw new Error("It broke."); }
      onPost(model: Model) { return model; }
    }`,
  "pages/Order.page.tsx": `import { BindProperty, DataType, PageModel, redirectToPage, type int } from "pagebind";
    class Order { CustomerName?: string; Quantity: int = 1; @DataType("password") Pin?: string; }
    export default class extends PageModel {
      @BindProperty Order = new Order();
      Note?: string;
      onPost() { return redirectToPage("/Index"); }
      render() {
        return <form method="post"><input name="Order.CustmerName" value="Ann" /><input name="Note" value="n" /><input name="Order.Quantity" value="x" /><input name="Order.Pin" value="hunter2" /><button>Save</button></form>;
      }
    }`,
  "pages/Box.island.tsx": island("box"),
  "pages/Live.page.tsx": 'import Box from "./Box.island.tsx";\nexport default () => <p><Box /></p>;',
  "pages/Live.client.ts": 'document.body.dataset.script = "ran";',
});
const server = await startDev(folder);
const open = useBrowser();
const write = (name, text) => writeFiles(folder, { [name]: text });
const text = async (path) => (await server.fetch(path)).text();
afterAll(() => server.stop());

test("adding, editing, renaming and deleting a page each show on the very next request", async () => {
  write("pages/New.page.tsx", saying("one"));
  expect(await text("/New")).toContain("<p>one</p>");
  write("pages/New.page.tsx", saying("two"));
  expect(await text("/New")).toContain("<p>two</p>");
  renameSync(join(folder, "pages/New.page.tsx"), join(folder, "pages/Moved.page.tsx"));
  expect([(await server.fetch("/New")).status, (await server.fetch("/Moved")).status]).toEqual([404, 200]);
  rmSync(join(folder, "pages/Moved.page.tsx"));
  expect((await server.fetch("/Moved")).status).toBe(404);
});

test("so does a type that a page imports as a type, through another file; the app's services live on", async () => {
  expect(await post(server, "/Echo", "Age=07")).toEqual({ Age: "07" });
  await expect.poll(() => text("/Echo")).toBe("3");
  write("server/model.ts", "export interface Model { Age?: number } // SERVER_ONLY");
  expect(await post(server, "/Echo", "Age=07")).toEqual({ Age: 7 });
  expect(await text("/Echo")).toBe("4");
});

test("a route follows an edit of the base class or the constant that it comes from", async () => {
  const base = (decorator) => `import * as pagebind from "pagebind"; import { PATH } from "./path.ts";
    ${decorator} export abstract class Base extends pagebind.PageModel { onGet() { return PATH; } }`;
  const statuses = () => Promise.all(["/Heir", "/one", "/two"].map(async (path) => (await server.fetch(path)).status));
  write("server/path.ts", 'export const PATH = "/one";');
  write("server/base.ts", base(""));
  write("pages/Heir.page.ts", 'import { Base } from "../server/base.ts"; export default class extends Base {}');
  expect(await statuses()).toEqual([200, 404, 404]);
  write("server/base.ts", base("@pagebind.Route(PATH)"));
  expect(await statuses()).toEqual([404, 200, 404]);
  write("server/path.ts", 'export const PATH = "/two";');
  expect(await statuses()).toEqual([404, 404, 200]);
  write("server/base.ts", base(""));
  expect(await statuses()).toEqual([200, 404, 404]);
});

test("a route follows an edit of the page that it is inherited from, though neither has been asked for", async () => {
  const parent = (route) => `import { PageModel, Route } from "pagebind";
    @Route("${route}") export default class Parent extends PageModel { onGet() { return 1; } }`;
  write("pages/Parent.page.ts", parent("old"));
  write("pages/Child.page.ts", 'import Parent from "./Parent.page.ts"; export default class extends Parent {}');
  await text("/");
  write("pages/Parent.page.ts", parent("new"));
  expect((await server.fetch("/Child/new")).status).toBe(200);
});

test("an edit of a module that is not TypeScript shows once the watcher has seen it", async () => {
  write("pages/word.js", 'export default "one";');
  write("pages/Word.page.tsx", `import word from "./word.js";\n${saying("{word}")}`);
  expect(await text("/Word")).toContain("<p>one</p>");
  await expect.poll(() => (write("pages/word.js", 'export default "two";'), text("/Word"))).toContain("<p>two</p>");
});

test("an error shows its stack and the author's line", async () => {
  const html = await text("/Echo?handler=Fail");
  expect(html).toMatch(/<mark>&gt; +7 \| +onGetFail\(\)/);
  expect(html).toContain("pages/Echo.page.ts:7:");
});

test("the open tab reloads; a syntax error shows in the overlay, and goes when it is mended", async () => {
  const page = await open(server.origin);
  const edit = async (source, selector, expected) => {
    // An edit that comes before the tab has connected is not announced, so it is repeated.
    const seen = async () => (
      write("pages/Index.page.tsx", `// SERVER_ONLY\n${source}`),
      page
        .locator(selector)
        .first()
        .textContent({ timeout: 1500 })
        .catch(() => "")
    );
    await expect.poll(seen, { interval: 700 }).toContain(expected);
  };
  await edit(saying("second"), "p", "second");
  await edit("export default function Page( {", "vite-error-overlay .message-body", "pages/Index.page.tsx:2:");
  await edit(saying("mended"), "p", "mended");
});

test("styles are linked in the head, and they and islands update in place", async () => {
  expect(await text("/Live")).toMatch(/<link rel="stylesheet" href="\/pages\/site.css">.*<\/head>/);
  const page = await open(`${server.origin}/Live`);
  await page.waitForSelector("[data-script=ran] pagebind-island[style]");
  await page.waitForTimeout(500);
  await page.evaluate(() => (window.stayed = true));
  write("pages/site.css", "p { color: rgb(2, 2, 2) }");
  await expect.poll(() => page.$eval("p", (p) => getComputedStyle(p).color)).toBe("rgb(2, 2, 2)");
  write("pages/Box.island.tsx", island("crate"));
  await expect.poll(() => page.textContent("b")).toBe("crate 1");
  expect(await page.evaluate(() => window.stayed)).toBe(true);
  expect(await text("/Live")).toContain("crate 1");
});

test("no URL gives the source of a server file", async () => {
  const files = [
    "pages/Index.page.tsx",
    "pages/_layout.tsx",
    "pages/_app.ts",
    "pages/counter",
    "pages/counter.ts",
    "pages/counter.js",
    "pages/counter.ts.map",
    "pages/secret.json",
    "server/model.ts",
    ".env",
    ".hidden",
    "public/.hidden",
  ];
  const prefixes = [
    "/",
    `/@fs${folder}/`,
    `/@id/${folder}/`,
    "/pages/site.css/../../",
    "/@vite/client/../../",
    "//",
    "/.cache/deps/../../",
  ];
  const suffixes = [
    "",
    "?raw",
    "?import",
    "?import&raw??",
    "?inline",
    "?direct",
    "?.css",
    "%3F.css",
    "#.css",
    "?x.svg?.wasm?init",
  ];
  const raw = (path) =>
    new Promise((resolve) =>
      request(server.origin, { path }, async (response) => resolve((await response.toArray()).join(""))).end(),
    );
  for (const path of prefixes.flatMap((prefix) =>
    files.flatMap((file) => suffixes.map((suffix) => prefix + file + suffix)),
  )) {
    expect(await raw(path), path).not.toMatch(/SERVER_ONLY|sourceMappingURL/);
  }
  expect(await text("/shown.txt")).toBe("shown");
  expect(await text("/.cache/pagebind-secret")).not.toContain(
    readFileSync(join(folder, ".cache/pagebind-secret"), "utf8"),
  );
});

test("the inspector is one click away after a redirect, with scripts off, and masks passwords", async () => {
  const page = await open(`${server.origin}/Order`, { javaScriptEnabled: false });
  await page.click("text=Save");
  await page.click("text=Binding: 2 not taken");
  const report = await page.frameLocator("iframe").locator("main").innerText();
  expect(report).toMatch(/Order\.CustmerName\s+form\s+"Ann"\s+Did you mean Order\.CustomerName\?/);
  expect(report).toMatch(/Note has no @BindProperty/);
  expect(report).toMatch(/Order\.CustomerName\s+not sent/);
  expect(report).toMatch(/Order\.Quantity\s+form\s+"x"\s+The value 'x' is not valid/);
  expect(report + server.output()).not.toContain("hunter2");
  expect(server.output()).toContain('POST /Order: nothing took "Order.CustmerName". Did you mean Order.CustomerName?');
});

test("it explains a GET too", async () => {
  const url = (await server.fetch("/Order?Order.Quantity=2")).headers.get("pagebind-inspector");
  expect(await text(url)).toContain("Order needs supportsGet");
});
