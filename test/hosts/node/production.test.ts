import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, test } from "vitest";
import { run, SCRATCH, startBuilt } from "../../support/processes.ts";
import { posting } from "../../support/requests.ts";

// A copy far from any node_modules.
const alone = mkdtempSync(join(tmpdir(), "alone-"));
cpSync(join(SCRATCH, "app"), alone, { recursive: true });
writeFileSync(join(alone, "public/.env"), "private");
const server = await startBuilt(alone, { QUICK_TIMEOUTS: "1" });
afterAll(async () => {
  await server.stop();
  rmSync(alone, { recursive: true });
});

test.each([
  [{}, "is not set"],
  [{ PAGEBIND_SECRET: "short" }, "shorter than 32"],
])("with %j it does not start, and shows how to make a secret", async (env, cause) => {
  const { code, output } = await run(["server.js"], alone, env);
  expect([code, output]).toEqual([1, expect.stringMatching(new RegExp(`${cause}[^]*randomBytes\\(32\\)`))]);
});

test("public/ is served with an ETag, a 304 and ranges, and nothing else on the disk is", async () => {
  const etag = (await server.fetch("/favicon.svg")).headers.get("etag");
  expect((await server.fetch("/favicon.svg", { headers: { "if-none-match": `W/${etag}` } })).status).toBe(304);
  expect(await (await server.fetch("/favicon.svg", { headers: { range: "bytes=1-3" } })).text()).toBe("svg");
  for (const path of ["/.env", "/%2eenv", "/server.js", "/..%2fserver.js", "/_assets/..%2fserver.js", "/assets.json"]) {
    expect([path, (await server.fetch(path)).status]).toEqual([path, 404]);
  }
});

test("each page loads only its own hashed files, which may be cached for long", async () => {
  const urlsOf = async (path) => (await (await server.fetch(path)).text()).match(/\/_assets\/[^"]+/g) ?? [];
  expect(await urlsOf("/Fields")).toEqual([]);
  const urls = await urlsOf("/Browser/Island");
  expect(urls.map((url) => url.replace(/-[\w-]{8}\./, "."))).toEqual([
    "/_assets/island.css",
    "/_assets/Counter.js",
    "/_assets/dot.svg",
  ]);
  for (const url of urls) expect((await server.fetch(url)).headers.get("cache-control")).toContain("immutable");
});

test("an error is logged at the author's line, and the visitor sees none of it", async () => {
  const response = await server.fetch("/Results?handler=Throw&password=hunter2");
  const line = readFileSync(join(import.meta.dirname, "../../app/Results.page.tsx"), "utf8")
    .split("\n")
    .findIndex((text) => text.includes("The handler failed"));
  expect(await response.text()).toBe("<p>Sorry</p>");
  await expect.poll(server.output).toContain(`Results.page.tsx:${line + 1}:`);
  expect(server.output()).not.toContain("hunter2");
});

test("long pages that overlap each come whole", async () => {
  const answers = Array.from({ length: 12 }, async (_, visitor) => {
    const rows = Array.from({ length: 300 + visitor * 50 }, (_, i) => `Rows[${i}].Name=é${visitor}`);
    const html = await (
      await server.fetch("/Fields", posting(rows.join("&"), undefined, { "sec-fetch-site": "same-origin" }))
    ).text();
    expect(html.match(/value="é\d+"/g)).toEqual(Array(rows.length).fill(`value="é${visitor}"`));
    expect(html).toMatch(/<\/form>$/);
  });
  await Promise.all(answers);
});

test("the bundle holds neither the compiler nor the inspector", () => {
  const chunks = readdirSync(join(alone, "chunks")).filter((name) => name.endsWith(".js"));
  const code = chunks.map((name) => readFileSync(join(alone, "chunks", name), "utf8")).join("");
  expect(code).toContain("__RequestVerificationToken");
  expect(code).not.toMatch(/from "(vite|typescript)|pagebind-inspector|has no @BindProperty/);
});

test.each([
  ["in its headers", "GET /Fields HTTP/1.1\r\nHost: a\r\n"],
  ["in its body", "POST /Bind HTTP/1.1\r\nHost: a\r\nContent-Length: 10\r\n\r\nab"],
])("a client that stalls %s is cut off", async (_, start) => {
  const socket = connect(new URL(server.origin).port, "127.0.0.1").resume();
  socket.write(start);
  await once(socket, "close");
  expect(socket.destroyed).toBe(true);
});

test("a slow handler is not", async () =>
  expect(await (await server.fetch("/Results?handler=Slow&ms=1500")).text()).toBe("done"));

test.each([
  [800, "done", 0],
  [60_000, "cut off", 1],
])("at SIGTERM a request of %i ms is %s, and services are disposed of", async (ms, outcome, code) => {
  const own = await startBuilt("app", { QUICK_TIMEOUTS: "1" });
  await own.fetch("/Services");
  const answer = own.fetch(`/Results?handler=Slow&ms=${ms}`).then(
    (response) => response.text(),
    () => "cut off",
  );
  await sleep(300);
  expect([await own.stop(), await answer]).toEqual([code, outcome]);
  expect(own.output()).toContain("journal disposed");
});
