// Each middleware that Hono ships, in front of pagebind and in front of plain handlers that give the same answers.
import { createHash, generateKeyPairSync } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "@hono/node-server";
import { getConnInfo } from "@hono/node-server/conninfo";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";
import { basicAuth } from "hono/basic-auth";
import { bearerAuth } from "hono/bearer-auth";
import { bodyLimit } from "hono/body-limit";
import { cache } from "hono/cache";
import { every, except, some } from "hono/combine";
import { compress } from "hono/compress";
import { contextStorage, getContext } from "hono/context-storage";
import { setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { csrf } from "hono/csrf";
import { etag } from "hono/etag";
import { ipRestriction } from "hono/ip-restriction";
import { jsxRenderer } from "hono/jsx-renderer";
import { jwk } from "hono/jwk";
import { jwt, sign } from "hono/jwt";
import { languageDetector } from "hono/language";
import { logger } from "hono/logger";
import { methodNotAllowed } from "hono/method-not-allowed";
import { methodOverride } from "hono/method-override";
import { mount } from "hono/mount";
import { poweredBy } from "hono/powered-by";
import { prettyJSON } from "hono/pretty-json";
import { requestId } from "hono/request-id";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { timeout } from "hono/timeout";
import { timing } from "hono/timing";
import { appendTrailingSlash, trimTrailingSlash } from "hono/trailing-slash";
import { expect, onTestFinished, test, vi } from "vitest";
import { nodeListener } from "../../../framework/hosts/node/listen.ts";
import { createServer } from "node:http";
import { once } from "node:events";
import { ROOT, SCRATCH, SECRET } from "../../support/processes.ts";

vi.stubEnv("PAGEBIND_SECRET", SECRET);
// The built app has its own copy of Hono, and so would have a storage of its own.
vi.stubGlobal("honosGetContext", getContext);
const stores = new Map();
vi.stubGlobal("caches", {
  async open(name) {
    const store = stores.get(name) ?? stores.set(name, new Map()).get(name);
    return { match: async (key) => store.get(key)?.clone(), put: async (key, answer) => void store.set(key, answer) };
  },
});

let copies = 0;
async function pagebindWith(middleware) {
  globalThis.middlewareOfTest = middleware;
  return (await import(`${pathToFileURL(join(SCRATCH, "app/app.js"))}?${copies++}`)).default;
}

const ICON = readFileSync(join(ROOT, "public/favicon.svg"));
const PHOTO = Uint8Array.from({ length: 200_000 }, (_, i) => (i * 7) % 256);
const sha1 = (bytes) => createHash("sha1").update(bytes).digest("hex");

function plainWith(middleware) {
  const hono = new Hono();
  middleware(hono);
  const page = (c) => {
    if (c.req.query("handler") === "Stored") return c.text(getContext().req.path);
    if (c.req.query("handler") === "Json") return c.json({ language: c.get("language") ?? null });
    return c.html(`<p>${"word ".repeat(400)}</p>`);
  };
  hono.get("/Through", page).get("/Through/", page);
  hono.post("/Through", async (c) => {
    const { name, photo } = await c.req.parseBody();
    return c.text(`${name} ${photo && sha1(new Uint8Array(await photo.arrayBuffer()))}`);
  });
  hono.delete("/Through", async (c) => c.text(`deleted ${(await c.req.parseBody()).name}`));
  const file = { "content-type": "image/svg+xml", "content-length": `${ICON.length}`, "cache-control": "no-cache" };
  return hono.get("/favicon.svg", (c) => c.body(ICON, 200, file));
}

/** Through pagebind's own listener, or with `isOwn` false through Hono's. */
async function listening(app, isOwn) {
  const server = isOwn
    ? createServer(nodeListener(app.fetch)).listen(0, "127.0.0.1")
    : serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" });
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

function upload(more = {}) {
  const body = new FormData();
  for (const [name, value] of Object.entries({ name: "Zoë", ...more, photo: new File([PHOTO], "a.png") }))
    body.set(name, value);
  return { method: "POST", body };
}
const form = (more = {}) => ({ method: "POST", body: new URLSearchParams({ name: "Zoë", ...more }) });
const chunked = () => ({
  method: "POST",
  body: new Blob(["name=Ann"]).stream(),
  duplex: "half",
  headers: { "content-type": "application/x-www-form-urlencoded" },
});
const REQUESTS = [
  ["/Through", () => ({})],
  ["/Through", () => ({ method: "HEAD" })],
  ["/Through?handler=Json&pretty", () => ({})],
  ["/Through", form],
  ["/Through", chunked],
  ["/Through", upload],
  ["/favicon.svg", () => ({})],
];

const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
const asJwk = (key) => ({ ...key.export({ format: "jwk" }), kid: "a", alg: "RS256" });
const bearer = (token) => ({ headers: [{}, { authorization: `Bearer ${token}` }] });
const basic = basicAuth({ username: "a", password: "b" });
let caches = 0;
const logged = (c, next) => {
  const lines = [];
  return logger((line) => lines.push(line.replace(/ \d+m?s$/, "")))(c, next).then(() =>
    c.header("x-log", encodeURI(lines.join())),
  );
};

/** By its folder in Hono: how it is added, and the headers and further requests that bring it out. */
const SHIPPED = {
  "basic-auth": [() => basic, { headers: [{}, { authorization: `Basic ${btoa("a:b")}` }] }],
  "bearer-auth": [() => bearerAuth({ token: "t" }), bearer("t")],
  "body-limit": [() => bodyLimit({ maxSize: 1000 })],
  cache: [
    () =>
      cache({ cacheName: `c${caches++}`, cacheControl: "max-age=9", vary: ["Accept-Language", "Cookie"], wait: true }),
    { headers: [{}, {}] },
  ],
  combine: [() => except("/favicon.svg", some(every(basic, poweredBy()), bearerAuth({ token: "t" }))), bearer("t")],
  compress: [() => compress()],
  "context-storage": [() => contextStorage(), { requests: [["/Through?handler=Stored", () => ({})]] }],
  cors: [
    () => cors({ origin: "https://a.example" }),
    { headers: [{ origin: "https://a.example" }], requests: [["/Through", () => ({ method: "OPTIONS" })]] },
  ],
  csrf: [() => csrf(), { headers: [{ origin: "https://a.example" }, { "sec-fetch-site": "same-origin" }] }],
  etag: [() => etag(), { headers: [{}, { "if-none-match": "*" }] }],
  "ip-restriction": [
    () =>
      every(
        ipRestriction(getConnInfo, { allowList: ["127.0.0.1"] }),
        except("/Through", ipRestriction(getConnInfo, { denyList: ["127.0.0.1"] })),
      ),
  ],
  "jsx-renderer": [() => jsxRenderer()],
  jwk: [() => jwk({ keys: [asJwk(publicKey)], alg: ["RS256"] }), bearer(await sign({}, asJwk(privateKey), "RS256"))],
  jwt: [() => jwt({ secret: "s", alg: "HS256" }), bearer(await sign({}, "s", "HS256"))],
  language: [
    () => languageDetector({ supportedLanguages: ["en", "fr"], fallbackLanguage: "en" }),
    { headers: [{ "accept-language": "fr" }] },
  ],
  logger: [() => logged],
  "method-not-allowed": [(app) => methodNotAllowed({ app })],
  "method-override": [
    (app) => every(methodOverride({ app, query: "_m" }), methodOverride({ app })),
    {
      requests: [
        ["/Through", () => form({ _method: "DELETE" })],
        ["/Through", () => upload({ _method: "DELETE" })],
        ["/Through?_m=DELETE", form],
      ],
    },
  ],
  mount: [
    () =>
      mount((request) => (request.url.endsWith(".svg") ? new Response("mounted") : undefined), {
        replaceRequest: false,
      }),
  ],
  "powered-by": [() => poweredBy()],
  "pretty-json": [() => prettyJSON()],
  "request-id": [() => requestId({ generator: () => "id" })],
  "secure-headers": [() => secureHeaders({ contentSecurityPolicy: { defaultSrc: ["'self'"] } })],
  "serve-static": [() => serveStatic({ root: ROOT }), { requests: [["/LICENSE", () => ({})]] }],
  timeout: [() => timeout(10_000)],
  timing: [() => timing()],
  "trailing-slash": [() => trimTrailingSlash({ alwaysRedirect: true }), { requests: [["/Through/", () => ({})]] }],
  "trailing-slash, appended": [
    () => appendTrailingSlash({ alwaysRedirect: true }),
    { requests: [["/Through/", () => ({})]] },
  ],
};

test("the table has every middleware that Hono ships", () =>
  expect(Object.keys(SHIPPED)).toEqual(
    expect.arrayContaining(readdirSync(join(ROOT, "node_modules/hono/dist/middleware"))),
  ));

/** What pagebind adds to every answer, or to a file, and what depends on the moment. */
const ADDED = ["content-security-policy", "x-content-type-options", "referrer-policy", "accept-ranges", "etag"];
const INCIDENTAL = /^(date|connection|keep-alive|content-length|transfer-encoding)$/;

async function outcome(origin, path, init, headers) {
  const answer = await fetch(origin + path, { redirect: "manual", ...init, headers: { ...init.headers, ...headers } });
  const kept = [...answer.headers].filter(([name]) => !INCIDENTAL.test(name));
  const told = Object.fromEntries(
    kept.map(([name, value]) => [name, value.replace(origin, "").replace(/dur=[\d.]+/, "")]),
  );
  told["content-type"] = told["content-type"]?.split(";")[0];
  told.vary = (told.vary ?? "")
    .toLowerCase()
    .split(", ")
    .filter((name) => !/^(accept-language|cookie|)$/.test(name));
  if (path.endsWith(".svg")) told.etag &&= "the file's";
  return { status: answer.status, text: await answer.text(), ...told };
}

test.each(Object.entries(SHIPPED))(
  "%s does what it does for a plain handler",
  async (name, [make, { headers = [{}], requests = [] } = {}]) => {
    const add = (hono) => void hono.use(make(hono));
    const plain = await listening(plainWith(add));
    const origins = [await listening(await pagebindWith(add), true)];
    // An outer app sends each request to the one spelling that its guards know, so there a last slash cannot stay.
    const outer = new Hono();
    add(outer);
    if (!name.endsWith("appended")) origins.push(await listening(outer.route("/", await pagebindWith())));

    for (const [path, init] of [...REQUESTS, ...requests]) {
      for (const sent of headers) {
        const expected = await outcome(plain, path, init(), sent);
        for (const origin of origins) {
          const actual = await outcome(origin, path, init(), sent);
          for (const added of ADDED) if (!(added in expected)) delete actual[added];
          expect(actual, `${init().method ?? "GET"} ${path}, ${origin === origins[0] ? "alone" : "mounted"}`).toEqual(
            expected,
          );
        }
      }
    }
  },
);

const HONOS_WAYS = ["text", "arrayBuffer", "bytes", "blob", "formData", "parseBody"].map((way) => [
  `c.req.${way}`,
  ({ req }) => req[way](),
]);
const WAYS = [
  ...HONOS_WAYS,
  ...["text", "arrayBuffer", "blob", "formData"].map((way) => [`c.req.raw.${way}`, ({ req }) => req.raw[way]()]),
  ["a clone", ({ req }) => req.raw.clone().formData()],
  ["a clone that is never read", ({ req }) => req.raw.clone()],
  ["one chunk", ({ req }) => req.raw.body.getReader().read()],
  ["cancel", ({ req }) => req.raw.body.cancel()],
  ["a Request in its place", ({ req }) => void (req.raw = new Request(req.raw))],
  ["a Request in its place that is read", ({ req }) => (req.raw = new Request(req.raw)).text()],
];
const posted = async (origin, init) => (await fetch(`${origin}/Through`, init)).text();
const BOUND = ["Zoë undefined", `Zoë ${sha1(PHOTO)}`];

test.each(WAYS)("the page binds the body after middleware has used %s", async (_, read) => {
  const origin = await listening(
    await pagebindWith((hono) => hono.use(async (c, next) => (await read(c), next()))),
    true,
  );
  expect([await posted(origin, form()), await posted(origin, upload())]).toEqual(BOUND);
});

test.each(HONOS_WAYS)("so it does after an outer app has used %s, or says why it cannot", async (way, read) => {
  const outer = new Hono().use(async (c, next) => (await read(c), next())).onError((error, c) => c.text(error.message));
  const origin = await listening(outer.route("/", await pagebindWith()));
  const isLost = expect.toBeOneOf([BOUND[1], expect.stringContaining("read a body as text")]);
  expect([await posted(origin, form()), await posted(origin, upload())]).toEqual(
    way === "c.req.text" ? [BOUND[0], isLost] : BOUND,
  );
});

test("middleware can read a form, or a clone of an upload, after the page has", async () => {
  const late = async (c, next) => {
    const request = c.req.header("content-type").startsWith("multipart") ? c.req.raw.clone() : c.req;
    await next();
    c.header("x-name", encodeURI((await request.formData()).get("name")));
  };
  const origin = await listening(await pagebindWith((hono) => hono.use(late)), true);
  for (const init of [form(), upload()])
    expect((await fetch(`${origin}/Through`, init)).headers.get("x-name")).toBe("Zo%C3%AB");
});

test("a body that middleware has read is still held to the page's limits", async () => {
  const app = await pagebindWith((hono) => hono.use(async (c, next) => (await c.req.raw.text(), next())));
  const body = new Blob(Array(40).fill("a".repeat(100))).stream();
  const init = { method: "POST", body, duplex: "half", headers: { "sec-fetch-site": "same-origin" } };
  expect((await app.fetch(new Request("http://localhost/Upload?handler=Small", init))).status).toBe(413);
});

test("middleware gets the runtime's bindings and an outer app's variables, and can start again at another URL", async () => {
  const app = await pagebindWith((hono) => {
    hono.get("/Old", (c) => hono.fetch(new Request(c.req.url.replace("Old", "Told")), c.env, c.executionCtx));
    hono.get("/Told", (c) => c.json([c.env.DB, c.executionCtx.id, c.get("user")]));
  });
  const outer = new Hono().use((c, next) => (c.set("user", "ann"), next())).route("/shop", app);
  expect(await (await outer.request("/shop/Old", {}, { DB: "db" }, { id: 7 })).json()).toEqual(["db", 7, "ann"]);
});

const SETTERS = [
  ["before", async (c, next, set) => (set(c), next())],
  ["on a response made before", async (c, next, set) => (void c.res, set(c), next())],
  ["after", async (c, next, set) => (await next(), set(c))],
];

test.each(SETTERS)("an outer app's cookies and headers, set %s, go out with the page's", async (_, around) => {
  const set = (c) => (
    setCookie(c, "visit", "1"),
    c.header("referrer-policy", "origin"),
    c.header("vary", "Origin", { append: true })
  );
  const outer = new Hono().use((c, next) => around(c, next, set)).route("/shop", await pagebindWith());
  const { headers } = await outer.request("/shop/Fields");
  expect(
    headers
      .getSetCookie()
      .map((line) => line.split("=")[0])
      .sort(),
  ).toEqual(["pagebind.antiforgery", "visit"]);
  expect([headers.get("referrer-policy"), headers.get("vary").split(", ").sort()]).toEqual([
    "origin",
    ["Accept-Language", "Cookie", "Origin"],
  ]);
});

test.each(SETTERS)("Cache-Control: public, set %s, holds for no answer that is one visitor's", async (when, around) => {
  const set = (c) => (
    c.header("cache-control", "public, max-age=60, s-maxage=600"),
    c.header("cdn-cache-control", "max-age=600")
  );
  const add = (hono) => hono.use((c, next) => around(c, next, set));
  const apps = [await pagebindWith(add)];
  if (when !== "after") apps.push(add(new Hono()).route("/", await pagebindWith()));
  for (const app of apps) {
    const send = (path, init) => app.fetch(new Request(`http://localhost${path}`, init));
    const signedIn = await send("/SignIn", { ...form(), headers: { "sec-fetch-site": "same-origin" } });
    const cookie = signedIn.headers.getSetCookie()[0].split(";")[0];
    const answers = [
      await send("/Through"),
      await send("/Fields"),
      signedIn,
      await send("/SignIn", { headers: { cookie } }),
    ];
    expect(answers.map(({ headers }) => [headers.get("cache-control"), headers.has("cdn-cache-control")])).toEqual([
      ["public, max-age=60, s-maxage=600", true],
      ["private, no-cache", false],
      ["private, no-cache", false],
      ["private, max-age=60", false],
    ]);
  }
});

test("under secureHeaders with its NONCE, the page's scripts carry that one", async () => {
  const app = await pagebindWith((hono) => hono.use(secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE] } })));
  const answer = await app.fetch(new Request("http://localhost/Browser/Post"));
  const [, nonce] = /<script[^>]* nonce="([^"]+)"/.exec(await answer.text());
  expect(answer.headers.get("content-security-policy")).toBe(`script-src 'nonce-${nonce}'`);
});
