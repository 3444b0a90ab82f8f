import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { posting } from "../../support/requests.ts";

const client = await createClient();
const get = (handler, values = {}, on = client) => on.fetch(`/Results?${new URLSearchParams({ handler, ...values })}`);

test.each([
  ["Ok", 200, "application/json", '{"big":9223372036854775807,"exact":0.1000000000000000000000000001}'],
  ["Json", 200, "application/json", "[1]"],
  ["Content", 200, "text/html", "<b>"],
  ["Partial", 200, "text/html", "<p>&lt;i&gt;</p>"],
  ["NoContent", 204, undefined, ""],
  [
    "Bad",
    400,
    "application/problem+json",
    '{"type":"about:blank","title":"One or more validation errors occurred.","status":400,"errors":{"Name":["No."]}}',
  ],
  ["Forbid", 403, "text/plain", "Forbidden"],
  ["Missing", 404, "text/html", "<p>Nothing here</p>"],
  ["Unknown", 404, "text/html", "<p>Nothing here</p>"],
])("%s is %i, as %s", async (handler, status, type, body) => {
  const response = await get(handler, { text: "<i>" });
  expect([response.status, response.headers.get("content-type")?.split(";")[0], await response.text()]).toEqual([
    status,
    type,
    body,
  ]);
});

test.each([
  ["Created", {}, "/made/1"],
  ["Challenge", {}, "/SignIn?ReturnUrl=%2FResults%3Fhandler%3DChallenge"],
  ["Redirect", { url: "/é b?x=%20" }, "/%C3%A9%20b?x=%20"],
  ["External", { url: "https://example.com/" }, "https://example.com/"],
  ["ToPage", { q: "a&b\r\n" }, "/Bind/3?q=a%26b%0D%0A&tags=a&tags=b#a&b%0D%0A"],
])("%s with %j leads to %s", async (handler, values, location) =>
  expect((await get(handler, values)).headers.get("location")).toBe(location),
);

test.each([
  "https://example.com",
  "//example.com",
  "/\\example.com",
  "/\t/example.com",
  "javascript:alert(1)",
  "/a\r\nSet-Cookie: a=b",
])("a redirect to %j is refused", async (url) => {
  const response = await get("Redirect", { url });
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining("not local")]);
});

test("a redirect to no page names the nearest", () =>
  expect(get("ToNowhere", { name: "./Feilds" })).rejects.toThrow('Did you mean "/Fields"?'));

test("a download streams, under a safe name", async () => {
  const response = await get("Download", { name: '../a"\r\nb é.txt' });
  expect(response.headers.get("content-disposition")).toBe(
    `attachment; filename="a_b _.txt"; filename*=UTF-8''a%22b%20%C3%A9.txt`,
  );
  expect(await response.text()).toBe("ab");
});

test("a bare Response still gets headers and cookies", async () => {
  const { headers } = await get("Header", {}, client.newVisitor());
  expect([headers.get("x-own"), headers.get("x-content-type-options"), headers.getSetCookie().length]).toEqual([
    "yes",
    "nosniff",
    1,
  ]);
});

test("HEAD has no body, and 405 lists what is allowed", async () => {
  const head = await client.fetch("/Fields", { method: "HEAD" });
  expect([head.status, await head.text()]).toEqual([200, ""]);
  expect((await client.fetch("/Fields", { method: "DELETE" })).headers.get("allow")).toBe("GET, HEAD, POST");
});

test("the status pages serve posts too; an error is logged without the request's values, and sets no cookie", async () => {
  const logged = [];
  const quiet = await createClient({ logger: { error: (...args) => logged.push(args) } });
  const answers = [
    await quiet.fetch("/Nowhere", posting("a=b")),
    await quiet.fetch("/Results?handler=Throw", posting("a=private")),
    await get("Throw", {}, quiet),
  ];
  const seen = await Promise.all(
    answers.map(async (answer) => [answer.status, await answer.text(), answer.headers.getSetCookie()]),
  );
  expect(seen).toEqual([
    [404, "<p>Nothing here</p>", []],
    [500, "<p>Sorry</p>", []],
    [500, "<p>Sorry</p>", []],
  ]);
  expect(logged[0]).toEqual(["not even an Error", { method: "POST", page: "/Results" }]);
});

test("a TempData property survives two redirects, and is gone once it was shown", async () => {
  const visitor = client.newVisitor();
  expect((await visitor.open("/Results?handler=Note&note=é")).text).toBe("é");
  expect((await visitor.open("/Results?handler=ShowNote")).text).toBe("none");
});

test.each([
  { headers: { "sec-purpose": "prefetch;prerender" } },
  { headers: { purpose: "prefetch" } },
  { headers: { "x-moz": "prefetch" } },
  { method: "HEAD" },
])("a request with %j uses up no TempData", async (init) => {
  const visitor = client.newVisitor();
  await visitor.fetch("/Results?handler=Note&note=saved");
  const early = await visitor.fetch("/Results?handler=ShowNote", init);
  expect(early.headers.get("cache-control")).toBe("private, no-store");
  expect((await visitor.open("/Results?handler=ShowNote")).text).toBe("saved");
});

test("tempData holds dates and decimals, and keep() keeps them", async () => {
  const visitor = client.newVisitor();
  await get("Store", {}, visitor);
  for (const _ of [1, 2])
    expect(await (await get("Keep", {}, visitor)).json()).toEqual([5, 2.1, "2024-03-01", "bigint", "$Date"]);
});

test("a value too large for a cookie is an error", () =>
  expect(get("Huge")).rejects.toThrow(/tempData\.set\("Huge"\) needs a cookie of \d+ bytes/));
