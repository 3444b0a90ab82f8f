import { createClient } from "pagebind/testing";
import { afterEach, expect, test, vi } from "vitest";
import { posting } from "../../support/requests.ts";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

const signIn = (client, body = "name=ann", headers = {}) => client.fetch("/SignIn", posting(body, undefined, headers));
const who = async (client, headers = {}) => (await client.fetch("/SignIn", { headers })).text();
const cookieOf = (response) => response.headers.getSetCookie()[0].split(";")[0];

test.each([
  ["/Members", undefined, 302],
  ["/mEMBERS/index/", undefined, 302],
  ["/Members", { name: "ann" }, 200],
  ["/Members?handler=Public", undefined, 200],
  ["/Members?handler=Admin", { name: "ann", roles: ["user"] }, 403],
  ["/Members?handler=Admin", { name: "ann", roles: ["owner"] }, 200],
  ["/Members?handler=Adult", { name: "kid" }, 403],
  ["/Members?handler=Adult", { name: "ann" }, 200],
  ["/Members/Open", undefined, 200],
  ["/Members/Open?handler=Closed", undefined, 302],
])("%s for %j is %i", async (url, user, status) => {
  const client = await createClient();
  if (user) client.signIn(user);
  expect((await client.fetch(url)).status).toBe(status);
});

test("a challenge leads to the sign-in page and back, but never to another site", async () => {
  const client = await createClient();
  expect((await client.fetch("/Members?a=b")).headers.get("location")).toBe("/SignIn?ReturnUrl=%2FMembers%3Fa%3Db");
  expect((await signIn(client, "name=ann&returnUrl=/Members")).headers.get("location")).toBe("/Members");
  expect((await signIn(client, "name=ann&returnUrl=//example.com")).headers.get("location")).toBe("/SignIn");
  await client.fetch("/SignIn?handler=Out", posting(""));
  expect(await who(client)).toBe("nobody");
});

test("a sign-in expires, and cannot be forged or taken for another cookie", async () => {
  const client = await createClient({ authentication: { expireMinutes: 5, policies: { adult: () => true } } });
  const cookie = cookieOf(await signIn(client));
  const tempData = cookieOf(await client.fetch("/Results?handler=Store")).split("=")[1];
  expect(await who(client)).toContain("ann");
  for (const forged of [
    `${cookie.slice(0, 30)}AA${cookie.slice(32)}`,
    `pagebind.user=${tempData}`,
    "pagebind.user=v1.",
  ])
    expect(await who(client, { cookie: forged })).toBe("nobody");
  vi.setSystemTime(Date.now() + 5 * 60_000);
  expect(await who(client)).toBe("nobody");
});

test("the hook locks an account out", async () => {
  const locked = new Set();
  const client = await createClient({
    authentication: {
      loginPage: "/SignIn",
      validate: async ({ name }) => !locked.has(name),
      policies: { adult: () => true },
    },
  });
  await signIn(client);
  expect((await client.fetch("/Members")).headers.get("cache-control")).toBe("private, no-cache");
  locked.add("ann");
  expect((await client.fetch("/Members")).status).toBe(302);
  locked.clear();
  expect(await who(client)).toBe("nobody");
});

test("secrets rotate without signing anyone out", async () => {
  const [old, fresh] = ["o".repeat(32), "n".repeat(32)];
  const under = (secret) => (vi.stubEnv("PAGEBIND_SECRET", secret), createClient());
  const cookie = cookieOf(await signIn(await under(old)));
  const renewed = cookieOf(await (await under(`${fresh}, ${old}`)).fetch("/SignIn", { headers: { cookie } }));
  expect([await who(await under(fresh), { cookie: renewed }), await who(await under(fresh), { cookie })]).toEqual([
    expect.stringContaining("ann"),
    "nobody",
  ]);
});

test.each([
  [false, "name=ann", /; Path=\/; HttpOnly; SameSite=Lax$/],
  [true, "name=ann&persistent=true", /; Path=\/shop; Max-Age=1209600; HttpOnly; SameSite=Lax; Secure$/],
])("with trustProxy %s, forwarded headers give the cookie of %s these flags", async (trustProxy, body, flags) => {
  const response = await signIn(await createClient({ trustProxy }), body, {
    "x-forwarded-proto": "https",
    "x-forwarded-prefix": "/shop",
  });
  expect(response.headers.getSetCookie()[0]).toMatch(flags);
  expect(response.headers.has("strict-transport-security")).toBe(trustProxy);
});

test("a token is good for its own browser and user, as a field or a header", async () => {
  const client = await createClient();
  const page = await client.open("/Fields");
  const token = page.value("__RequestVerificationToken");
  const send = async (visitor) =>
    (
      await visitor.fetch(
        "/Fields",
        posting("", undefined, { "sec-fetch-site": "same-site", RequestVerificationToken: token }),
      )
    ).text();
  expect(page.headers.get("cache-control")).toBe("private, no-cache");
  expect(await send(client)).toContain("<form");
  expect(await send(client.newVisitor())).toContain("without the cookie");
  client.signIn({ name: "ann" });
  expect(await send(client)).toContain("another browser, user or secret");
});

test("a sign-in slides while the user opens any page, and ends once they stay away", async () => {
  const client = await createClient({ authentication: { expireMinutes: 10, policies: { adult: () => true } } });
  const later = (minutes) => vi.setSystemTime(Date.now() + minutes * 60_000);
  await signIn(client);
  later(4);
  expect((await client.fetch("/Through")).headers.has("set-cookie")).toBe(false);
  for (let visits = 0; visits < 4; visits++) {
    later(5.5);
    await client.fetch("/Through");
  }
  expect(await who(client)).toContain("ann");
  later(10);
  expect(await who(client)).toBe("nobody");
});

test("a sign-in library decides who the user is, for guards, tokens and caches alike", async () => {
  const user = vi.fn(async ({ request }) => JSON.parse(request.headers.get("x-user")));
  const client = await createClient({
    authentication: { loginPage: "/SignIn", user, policies: { adult: () => true } },
  });
  const as = (name, more) => ({ "x-user": JSON.stringify({ name }), ...more });
  expect((await client.fetch("/Members")).status).toBe(302);
  const { status, headers } = await client.fetch("/Members", { headers: as("ann") });
  expect([status, headers.get("cache-control"), user.mock.calls.length]).toEqual([200, "private, no-cache", 2]);

  const html = await (await client.fetch("/Fields", { headers: as("ann") })).text();
  const sent = { "sec-fetch-site": "same-site", RequestVerificationToken: /Token" value="([^"]+)/.exec(html)[1] };
  const statusFor = async (name) => (await client.fetch("/Fields", posting("", undefined, as(name, sent)))).status;
  expect([await statusFor("ann"), await statusFor("bob")]).toEqual([200, 400]);
  await expect(client.fetch("/Members", { headers: as("") })).rejects.toThrow("no name");
  client.signIn({ name: "tester" });
  expect(await who(client)).toContain("tester");
});
