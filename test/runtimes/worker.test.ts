// What a Worker lacks, and what it says then.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startPostgres } from "../deployment/servers.ts";
import { examplesOf } from "../docs/examples.ts";
import { useBrowser } from "../support/browser.ts";
import { makeApp, ROOT, run, startBuilt, startDev, VITE } from "../support/processes.ts";
import { commandOf, configureWrangler, QUIET, workerd, wrangler } from "./runtimes.ts";
import { expectKeptUpload } from "./visits.ts";

const open = useBrowser();
const pageOfApp = (name) => ({ [name]: readFileSync(join(import.meta.dirname, "app", name), "utf8") });
const PHOTO = pageOfApp("pages/Photo.page.tsx");
const PLAIN = { "pages/Index.page.tsx": "export default () => <p>Home</p>;", "public/a.txt": "a" };

async function built(name, files) {
  const folder = makeApp(`runtimes-${name}`, files);
  expect(await run([VITE, "build"], folder)).toMatchObject({ code: 0 });
  return folder;
}

async function started(starting) {
  const server = await starting;
  onTestFinished(() => server.stop());
  return server;
}

test("with @KeepUpload and no store, it does not start", async () =>
  expect(started(workerd(await built("no-store", PHOTO), "dist/app.js"))).rejects.toThrow(
    /pages\/Photo.page.tsx has a @KeepUpload.*Set keptUploads.store/,
  ));

test("with no secret, it does not start", async () =>
  expect(started(workerd(await built("no-secret", PLAIN), "dist/app.js", { secret: "" }))).rejects.toThrow(
    "PAGEBIND_SECRET is not set",
  ));

test.each([
  ["no binding", false, "this Worker has no binding ASSETS"],
  ["a binding to the wrong folder", "dist/chunks", "ASSETS answers 404 for /a.txt"],
])("with %s, pages work, and a file fails with the remedy in the log", async (_, assets, cause) => {
  const server = await started(workerd(await built("no-files", PLAIN), "dist/app.js", { assets }));
  expect(await (await server.fetch("/")).text()).toContain("<p>Home</p>");
  const read = async (answer) => (await answer.text(), answer.status);
  expect(
    await server
      .fetch("/a.txt")
      .then(read)
      .catch(() => "cut off"),
  ).toBe(assets ? "cut off" : 500);
  await expect.poll(server.output).toMatch(new RegExp(`${cause}.*"directory": "dist/public"`));
});

test("with no store, a post that meets an expired sign-in waits in a cookie, and a decomposed name is found", async () => {
  const folder = await built("expired", {
    [`public/${"é".normalize("NFD")}.txt`]: "Found",
    "pages/Account/Login.page.ts": `import { PageModel } from "pagebind";
      export default class extends PageModel { onGet() { this.httpContext.signIn({ name: "ann" }); return "Welcome"; } }`,
    "pages/Index.page.tsx": `import { Authorize, BindProperty, PageModel } from "pagebind";
      export default class extends PageModel {
        @BindProperty Text = "";
        @Authorize onPost() { return "Saved"; }
        render() { return <form method="post"><input asp-for={this.Text} /><button>Save</button></form>; }
      }`,
  });
  const server = await started(wrangler(folder, "dist/app.js"));
  const page = await open(server.origin);
  await page.fill("[name=Text]", "An hour's work");
  await page.click("button");
  await page.waitForSelector("text=Welcome");
  await page.goto(server.origin);
  expect(await page.inputValue("[name=Text]")).toBe("An hour's work");
  expect(await (await server.fetch("/é.txt")).text()).toBe("Found");
});

test("a factory that fails is logged, and tried again by the next request", async () => {
  const settings = `class Link {}
    let tries = 0;
    const connect = async () => { if (tries++ === 0) throw new Error("No route to the database."); return new Link(); };
    export default { services: (services) => services.addSingleton(Link, connect) };`;
  const server = await started(workerd(await built("retry", { ...PLAIN, "pages/_app.ts": settings }), "dist/app.js"));
  expect([(await server.fetch("/")).status, (await server.fetch("/")).status]).toEqual([500, 200]);
  expect(server.output()).toContain("No route to the database.");
});

test("pg connects to Postgres, on a Worker and from the same build on Node", async () => {
  const { url } = await started(startPostgres());
  const page = `import { PageModel } from "pagebind";
    import pg from "pg";
    export default class IndexModel extends PageModel {
      async onGet() {
        const client = new pg.Client(${JSON.stringify(url)});
        await client.connect();
        return (await client.query("select 6 * 7 as answer").finally(() => client.end())).rows;
      }
    }`;
  const folder = await built("pg", { "pages/Index.page.ts": page });
  const worker = await started(workerd(folder, "dist/app.js", { reaches: ["127.0.0.1/32"] }));
  for (const server of [worker, await started(startBuilt(join(folder, "dist")))])
    expect(await (await server.fetch("/")).text(), server.output()).toBe('[{"answer":42}]');
});

test.each(["2025-09-15", "2026-12-01"])("at the date %s, CommonJS code can require Node's modules", async (date) => {
  const folder = await built("commonjs", {
    "lib/old.cjs": 'exports.joined = require("node:path").posix.join("a", "b");',
    "pages/Index.page.tsx": 'import { joined } from "../lib/old.cjs"; export default () => <p>{joined}</p>;',
  });
  const server = await started(workerd(folder, "dist/app.js", { date }));
  expect(await (await server.fetch("/")).text()).toContain("<p>a/b</p>");
});

test("the manual's store passes TypeScript, keeps uploads in R2, and stays out of the way in development", async () => {
  const folder = await built("r2", {
    ...examplesOf("docs/deployment.md"),
    ...PHOTO,
    "pages/Account/Login.page.tsx": pageOfApp("pages/SignIn.page.tsx")["pages/SignIn.page.tsx"],
    "tsconfig.json": '{ "extends": "../../lib/tsconfig.app.json", "include": ["pages", "*.d.ts"] }',
  });
  configureWrangler(folder);
  expect(await run([commandOf("wrangler"), "types"], folder, QUIET)).toMatchObject({ code: 0 });
  expect(await run([join(ROOT, "node_modules/typescript/bin/tsc")], folder)).toEqual({ code: 0, output: "" });
  for (const start of [() => wrangler(folder, "dist/app.js"), () => startDev(folder)]) {
    const server = await started(start());
    await expectKeptUpload(await open(`${server.origin}/Photo`, { javaScriptEnabled: false }));
  }
});
