import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Hono } from "hono";
import { basicAuth } from "hono/basic-auth";
import { bodyLimit } from "hono/body-limit";
import { setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { etag } from "hono/etag";
import { createClient } from "pagebind/testing";
import { expect, test, vi } from "vitest";
import { SCRATCH, SECRET } from "../../support/processes.ts";
import { MULTIPART, multipart, post, posting } from "../../support/requests.ts";

const guard = basicAuth({ username: "a", password: "b" });
const SPELLINGS = ["/Guarded", "/guarded/", "/GUARDED/index", "/%47uarded/Index/"];

test.each(["/Guarded", "/Guarded/Index", "/Guarded/*", "/guarded/*"])(
  "no spelling gets past a guard on %s",
  async (pattern) => {
    const client = await createClient({ middleware: (hono) => hono.use(pattern, guard) });
    for (const path of SPELLINGS) expect([path, (await client.fetch(path)).status]).toEqual([path, 401]);
    expect((await client.fetch("/guarded", { headers: { authorization: `Basic ${btoa("a:b")}` } })).status).toBe(200);
    expect((await client.fetch("/Fields")).status).toBe(200);
  },
);

test("middleware sees the page's own spelling, and parameters as they were sent", async () => {
  const client = await createClient({
    middleware: (hono) => hono.use("/Guarded/:name", async (c) => c.text(`${c.req.path} ${c.req.param("name")}`)),
  });
  expect((await client.open("/gUARDED/Ab%20C/")).text).toBe("/Guarded/Ab C Ab C");
});

test("headers and cookies from middleware and from the page all arrive", async () => {
  const middleware = (hono) =>
    hono.use(cors(), etag(), (c, next) => (setCookie(c, "own", "1"), c.header("referrer-policy", "origin"), next()));
  const { headers } = await (await createClient({ middleware })).fetch("/Fields");
  expect(
    headers
      .getSetCookie()
      .map((line) => line.split("=")[0])
      .sort(),
  ).toEqual(["own", "pagebind.antiforgery"]);
  expect(["access-control-allow-origin", "referrer-policy", "content-type"].map((name) => headers.get(name))).toEqual([
    "*",
    "origin",
    "text/html; charset=utf-8",
  ]);
  expect(headers.has("etag")).toBe(true);
});

test.each([
  ["bodyLimit", bodyLimit({ maxSize: 1000 })],
  ["a look at the body", async (c, next) => (await c.req.arrayBuffer(), next())],
  ["parseBody", async (c, next) => (await c.req.parseBody(), next())],
])("an upload still binds after %s", async (_, handler) => {
  const client = await createClient({ middleware: (hono) => hono.use(handler) });
  expect(
    (await post(client, "/Upload", multipart(['name="Photo"; filename="a"', "x"]), MULTIPART)).model.Photo,
  ).toEqual({ name: "a", text: "x" });
});

test("an app's own route answers, and its throw shows the error page", async () => {
  const middleware = (hono) =>
    hono.get("/health", (c) => c.text("ok")).get("/broken", () => Promise.reject(new Error("no")));
  const client = await createClient({ middleware, logger: { error() {} } });
  expect([(await client.open("/health")).text, (await client.open("/broken")).text]).toEqual(["ok", "Sorry"]);
});

test("security headers can be changed and removed", async () => {
  const { headers } = await (
    await createClient({ headers: { "Content-Security-Policy": "script-src 'self'", "Referrer-Policy": false } })
  ).fetch("/Fields");
  expect(
    ["content-security-policy", "referrer-policy", "x-content-type-options"].map((name) => headers.get(name)),
  ).toEqual(["script-src 'self'", null, "nosniff"]);
});

vi.stubEnv("PAGEBIND_SECRET", SECRET);
const { default: built } = await import(pathToFileURL(join(SCRATCH, "app/app.js")).href);

test("the built app is a fetch handler", async () => {
  expect((await built.fetch(new Request("http://localhost/guarded/"))).status).toBe(200);
});

test("its fetch gives a promise, even for a loaded page that waits for nothing", async () => {
  await built.fetch(new Request("http://localhost/Guarded"));
  expect(built.fetch(new Request("http://localhost/Guarded"))).toBeInstanceOf(Promise);
});

test("mounted in another Hono app, its links, assets and cookies are under its path", async () => {
  const outer = new Hono().route("/shop", built);
  const text = async (path) => (await outer.request(path)).text();
  expect(await text("/shop/Guarded")).toBe(
    '<p><a href="/shop/Guarded/a%2Fb%20%C3%A9">secret</a><img src="/shop/favicon.svg"></p>',
  );
  expect(await text("/shop/Guarded/a%2Fb%20%C3%A9")).toBe("<p>secret a/b é</p>");
  const urls = (await text("/shop/Browser/Island")).match(/(?<=(?:src|href)=")[^"]+/g);
  expect(await Promise.all(urls.map(async (url) => (await outer.request(url)).status))).toEqual([200, 200, 200]);
  expect((await outer.request("/shop/Members")).headers.get("location")).toBe(
    "/shop/SignIn?ReturnUrl=%2Fshop%2FMembers",
  );
  const signedIn = await outer.request(
    "/shop/SignIn",
    posting("name=ann", undefined, { "sec-fetch-site": "same-origin" }),
  );
  expect(signedIn.headers.getSetCookie()[0]).toContain("Path=/shop;");
});

test("no spelling gets past the outer app's guard either", async () => {
  const outer = new Hono().use("/shop/Guarded", guard).route("/shop", built);
  for (const path of SPELLINGS) {
    const first = await outer.request(`/shop${path}`);
    expect([path, (first.status === 308 ? await outer.request(first.headers.get("location")) : first).status]).toEqual([
      path,
      401,
    ]);
  }
});
