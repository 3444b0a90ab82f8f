// All that the conformance cases leave out, on each runtime, alone and inside an outer Hono app.
import { createHash, randomBytes } from "node:crypto";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { once } from "node:events";
import { get } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { build, SCRATCH, writeFiles } from "../support/processes.ts";
import { inPieces, multipart, MULTIPART, posting } from "../support/requests.ts";
import { bun, denoRun, denoServe, workerd, wrangler } from "./runtimes.ts";
import { expectKeptUpload } from "./visits.ts";

const folder = join(SCRATCH, "runtimes-app");
const open = useBrowser();

const importing = (code) => `import app from "./dist/app.js";\n${code}`;
const MAINS = {
  "again.js": 'export { default } from "./dist/app.js";',
  "outer.js": importing(`import { Hono } from "hono";
    const readsFirst = async (c, next) => (await c.req.arrayBuffer(), next());
    export default Object.assign(new Hono().post("/shop/Client", readsFirst).route("/shop", app), { hostname: "127.0.0.1" });`),
  "bun-serve.js": importing(`const fetch = (request, server) => app.fetch(request, { server });
    console.log("Listening on", Bun.serve({ hostname: "127.0.0.1", fetch }).url.href);`),
  "deno-serve.js": importing('Deno.serve({ hostname: "127.0.0.1", port: Number(process.env.PORT) }, app.fetch);'),
};

beforeAll(async () => {
  rmSync(folder, { recursive: true, force: true });
  expect(await build("test/runtimes/app", "runtimes-app/dist")).toMatchObject({ code: 0 });
  writeFiles(folder, MAINS);
});

describe.each([
  ["bun", "dist/app.js", bun],
  ["bun", "bun-serve.js", bun],
  ["bun", "outer.js", bun],
  ["bun", "dist/server.js", bun],
  ["deno serve", "dist/app.js", denoServe],
  ["deno serve", "outer.js", denoServe],
  ["deno run", "deno-serve.js", denoRun],
  ["deno run", "dist/server.js", denoRun],
  ["workerd", "again.js", workerd],
  ["wrangler", "dist/app.js", wrangler],
  ["wrangler", "outer.js", wrangler],
])("%s %s", (_, main, start) => {
  const isWorker = start === workerd || start === wrangler;
  const base = main === "outer.js" ? "/shop" : "";
  const ask = (path, init) => server.fetch(base + path, init);
  const upload = (path, bytes) => ask(path, posting(multipart(['name="sent"; filename="a"', bytes]), MULTIPART));
  let server;
  beforeAll(async () => void (server = await start(folder, main)));
  afterAll(() => server?.stop());

  test("requests that come together find the singletons started once", async () => {
    const answers = await Promise.all([1, 2, 3, 4].map(async () => (await ask("/Client")).text()));
    expect([...new Set(answers)]).toEqual([expect.stringMatching(/^\{"started":"[\w-]{36}"\}$/)]);
  });

  test("files are served whole, in part and not again, and hidden ones not at all", async () => {
    const whole = await ask("/digits ü.txt");
    expect([await whole.text(), whole.headers.get("content-type")]).toEqual([
      "0123456789",
      "text/plain; charset=utf-8",
    ]);
    const part = await ask("/digits ü.txt", { headers: { range: "bytes=2-4" } });
    expect([part.status, await part.text()]).toEqual([206, "234"]);
    // fetch() asks for no compression along with a range, but other clients do.
    const headers = { range: "bytes=2-4", "accept-encoding": "gzip" };
    const [plain] = await once(get(encodeURI(`${server.origin}${base}/digits ü.txt`), { headers }), "response");
    expect(await text(plain)).toBe("234");
    expect((await ask("/digits ü.txt", { headers: { "if-none-match": whole.headers.get("etag") } })).status).toBe(304);
    expect((await ask("/digits ü.txt", { method: "HEAD" })).status).toBe(200);
    expect(await (await ask("/about.html")).text()).toBe("<p>A file</p>\n");
    expect(await (await ask("/.well-known/security.txt")).text()).toBe("Contact: none\n");
    for (const path of ["/.hidden", "/_headers", "/app.js", "/chunks/built.js", "/..%2fapp.js", "/about"])
      expect([path, (await ask(path)).status]).toEqual([path, 404]);
  });

  test("a file's version is the hash of its content, under which it is cached", async () => {
    const url = `/digits ü.txt?v=${createHash("sha256").update("0123456789").digest("base64url")}`;
    expect(await (await ask("/Versions")).text()).toContain(`src="${base}${url}"`);
    expect((await ask(url, { method: "HEAD" })).headers.get("cache-control")).toContain("max-age=31536000");
  });

  test("a page has its style, and its island comes alive", async () => {
    const page = await open(`${server.origin}${base}/`);
    await page.click("text=Count 1");
    await page.waitForSelector("text=Count 2");
    expect(await page.locator("h1").evaluate((h1) => getComputedStyle(h1).color)).toBe("rgb(1, 2, 3)");
  });

  test("sign-in, a kept upload and TempData work with no script", async () =>
    expectKeptUpload(await open(`${server.origin}${base}/Photo`, { javaScriptEnabled: false })));

  test.each([0, 2_500_000])("an upload of %i bytes can be read twice, and leaves nothing behind", async (size) => {
    const bytes = randomBytes(size);
    const answer = await upload("/Files", bytes);
    expect([answer.status, bytes.equals(Buffer.from(await answer.arrayBuffer()))]).toEqual([200, true]);
    await expect.poll(() => readdirSync(join(folder, ".temp")).join()).not.toContain("pagebind-upload");
  });

  test(isWorker ? "saveAs fails, and says why" : "saveAs writes to the disk", async () => {
    rmSync(join(folder, "saved"), { recursive: true, force: true });
    const { status } = await upload("/Files?handler=Save", "a");
    expect([status, existsSync(join(folder, "saved/file"))]).toEqual(isWorker ? [500, false] : [200, true]);
    if (isWorker) await expect.poll(server.output).toContain("saveAs needs a disk");
  });

  // dist/server.js has Node's `env` on every runtime.
  if (main !== "dist/server.js")
    test("middleware and pages have the runtime's env, in a post too", async () => {
      const answer = await ask("/Client", posting("text=a"));
      const address = isWorker ? "ASSETS.fetch is a function" : "127.0.0.1";
      expect([answer.headers.get("x-client"), await answer.text()]).toEqual([
        address,
        JSON.stringify({ text: "a", address }),
      ]);
    });

  // Last, since the proxy of `wrangler dev` fails the post that follows a body which was not read to its end.
  test("an upload over the limit is refused, though it names no length", async () => {
    const body = inPieces(multipart(['name="sent"; filename="a"', randomBytes(3_100_000)]), 65_536);
    const answer = await ask("/Files", { ...posting(body, MULTIPART), duplex: "half" });
    expect([answer.status, await answer.text()]).toEqual([413, expect.stringContaining("maxRequestBodySize")]);
  });
});

test.each([
  ["bun", bun],
  ["deno", denoRun],
])("on %s, a stop waits for a handler and its answer, and not for an unused connection", async (_, start) => {
  const server = await start(folder, "dist/server.js");
  const unused = connect(new URL(server.origin).port, "127.0.0.1").on("error", () => {});
  const answer = server.fetch("/Slow");
  await expect.poll(server.output).toContain("has begun");
  const stopped = server.stop();
  await sleep(1000);
  expect((await (await answer).arrayBuffer()).byteLength).toBe(20_000_000);
  await stopped;
  unused.destroy();
  expect(server.output()).not.toContain("cut off");
});
