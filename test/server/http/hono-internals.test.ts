import { Hono } from "hono";
import { basicAuth } from "hono/basic-auth";
import { routePath } from "hono/route";
import { appendTrailingSlash, trimTrailingSlash } from "hono/trailing-slash";
import { expect, test } from "vitest";
import { isAboutLastSlash, isKeptAsText, outerRoutePath } from "../../../framework/server/http/hono-internals.ts";

test("the outer route is what Hono's own helper reads", async () => {
  const inner = new Hono().all("*", (c) => c.json([outerRoutePath(c), routePath(c)]));
  const outer = new Hono().use((_, next) => next()).route("/:tenant/shop", inner);
  expect(await (await outer.request("/a/shop/b")).json()).toEqual(["/:tenant/shop/*", "/:tenant/shop/*"]);
});

test.each([
  ["text", true],
  ["arrayBuffer", false],
])("after %s(), whether only text is kept is %s", async (way, expected) => {
  const hono = new Hono().post("/", async (c) => (await c.req[way](), c.json(isKeptAsText(c.req))));
  const headers = { "content-type": "text/plain; charset=utf-8" };
  expect(await (await hono.request("/", { method: "POST", body: "a", headers })).json()).toBe(expected);
});

test("the middleware for last slashes are known by their names", () => {
  const all = [trimTrailingSlash(), appendTrailingSlash(), basicAuth({ username: "a", password: "b" })];
  expect(all.map(isAboutLastSlash)).toEqual([true, true, false]);
});
