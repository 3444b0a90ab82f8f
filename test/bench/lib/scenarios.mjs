// A scenario sends its request once, checks the answer, and returns what wrk is to repeat.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { Browser, entries, readForm } from "./browser.mjs";

const ORDER = {
  "Order.CustomerName": 'Zoë "Ada" Lovelace & <Co>',
  "Order.Email": "ada@example.com",
  "Order.Phone": "",
  "Order.Quantity": "3",
  "Order.Budget": "249.95",
  "Order.DeliverOn": "2030-06-01",
  "Order.Gift": true,
  "Order.Shipping": "Express",
  "Order.Address.Street": "12 St James's Square",
  "Order.Address.City": "London",
  "Order.Address.PostalCode": "12345",
  "Order.Notes": "Leave it at the door.",
};
const BAD_ORDER = { "Order.Email": "not-an-email", "Order.Quantity": "500", "Order.Budget": "lots" };

const visible = (form) => form.controls.filter(({ type }) => type !== "hidden");
const submit = (browser, form, typed) =>
  browser.prepare(form.path, new URLSearchParams(entries(form, typed)).toString());

// A page: its path, the visible fields it must have, and what a user types into it.
const order = { path: "/Order", names: Object.keys(ORDER), typed: ORDER };
const grid = (rows, page = "/Products") => ({
  path: `${page}?rows=${rows}`,
  names: Array.from({ length: rows }, (_, i) => [`Products[${i}].Name`, `Products[${i}].Price`]).flat(),
  typed: Object.fromEntries(
    Array.from({ length: rows }, (_, i) => [
      [`Products[${i}].Name`, `Item ${i}`],
      [`Products[${i}].Price`, `${i}.75`],
    ]).flat(),
  ),
});

function checkPage(answer, page, bad = {}) {
  const controls = visible(readForm(answer.text));
  assert.deepEqual(
    controls.map(({ name }) => name),
    page.names,
    "the page has other fields or rows",
  );
  assert.deepEqual(
    controls.filter(({ message }) => message !== "").map(({ name }) => name),
    Object.keys(bad),
    "messages are not on the bad fields alone",
  );
  return controls;
}

const get = (page) => async (browser) => {
  await browser.open(page.path);
  const request = browser.prepare(page.path);
  const answer = await browser.send(request);
  assert.equal(answer.status, 200);
  checkPage(answer, page);
  return { request, answer };
};

const valid = (page) => async (browser) => {
  const request = submit(browser, await browser.open(page.path), page.typed);
  const answer = await browser.send(request);
  assert.ok([302, 303].includes(answer.status), `a valid post answered ${answer.status}`);
  assert.equal(new URL(answer.location, request.url).href, `${browser.origin}/Done`);
  return { request, answer };
};

const invalid = (page, bad) => async (browser) => {
  const typed = { ...page.typed, ...bad };
  const request = submit(browser, await browser.open(page.path), typed);
  const answer = await browser.send(request);
  assert.ok([200, 400, 422].includes(answer.status), `an invalid post answered ${answer.status}`);
  for (const { name, type, value, checked } of checkPage(answer, page, bad)) {
    assert.equal(type === "checkbox" ? checked : value, typed[name], `${name} lost what was typed`);
  }
  return { request, answer };
};

/** An older browser does not vouch for its post, so every server must verify the token. */
const byToken = (check) => async (browser) => {
  const { request } = await check(browser);
  for (const name of ["Sec-Fetch-Site", "Sec-Fetch-Mode"]) delete request.headers[name];
  const spoilt = await browser.send({ ...request, body: request.body.replace(/(?<=Token=.{20})./, "$&x") });
  assert.equal(spoilt.status, 400, "a wrong token was accepted");
  const answer = await browser.send(request);
  assert.ok(answer.status < 400, `a post with a token answered ${answer.status}`);
  return { request, answer };
};

async function signedIn({ origin }) {
  const browser = new Browser(origin);
  assert.equal((await browser.send(browser.prepare("/Account"))).status, 302, "the page is open to anyone");
  await browser.send(browser.prepare("/SignIn"));
  const request = browser.prepare("/Account");
  const answer = await browser.send(request);
  assert.match(answer.text, /<title>Account<\/title>.*<nav>.*Signed in as ada/s);
  return { request, answer };
}

/** Each is measured only while the two pages are the same. */
const editor = (page) => async (browser) => {
  const [own, other] = [await get(grid(100, page))(browser), await get(grid(100, "/Written"))(browser)];
  assert.equal(own.answer.text, other.answer.text, "EditorFor and the written page differ");
  return own;
};

const WITH_TOKENS = ["pagebind", "aspnet", "hono"];

/** With `servers`, a scenario is for those alone. */
export const SCENARIOS = {
  "order-get": { connections: 16, check: get(order) },
  "order-invalid": { connections: 16, check: invalid(order, BAD_ORDER) },
  "order-valid": { connections: 16, check: valid(order) },
  "order-invalid-token": { connections: 16, check: byToken(invalid(order, BAD_ORDER)), servers: WITH_TOKENS },
  "order-valid-token": { connections: 16, check: byToken(valid(order)), servers: WITH_TOKENS },
  "signed-in-get": { connections: 16, check: signedIn, servers: WITH_TOKENS },
  "order-get-alone": { connections: 1, check: get(order), servers: WITH_TOKENS },
  "order-valid-alone": { connections: 1, check: valid(order), servers: WITH_TOKENS },
  "editor-get": { connections: 4, check: editor("/Editor"), servers: ["pagebind"] },
  "written-get": { connections: 4, check: editor("/Written"), servers: ["pagebind"] },
  "grid-get": { connections: 4, check: get(grid(100)) },
  "grid-invalid": { connections: 4, check: invalid(grid(100), { "Products[50].Price": "free" }) },
  "grid-valid": { connections: 4, check: valid(grid(100)) },
  "grid-1000-invalid": { connections: 2, check: invalid(grid(1000), { "Products[500].Price": "free" }) },
  "grid-10000-invalid": { connections: 1, check: invalid(grid(10_000), { "Products[5000].Price": "free" }) },
};

const BROKEN_RULES = [
  [order, "Order.CustomerName", "", "x".repeat(61)],
  [order, "Order.Email", "", "ada"],
  [order, "Order.Quantity", "", "0", "101", "1.5"],
  [order, "Order.Budget", "", "-0.01", "10000.01"],
  [order, "Order.DeliverOn", "", "soon"],
  [order, "Order.Address.Street", ""],
  [order, "Order.Address.City", ""],
  [order, "Order.Address.PostalCode", "", "1234", "123456"],
  [grid(2), "Products[1].Name", "", "x".repeat(61)],
  [grid(2), "Products[1].Price", "", "0", "10000.01"],
];

/** No server wins by skipping work: each enforces the rules and refuses another site's post. */
export async function checkRules(browser) {
  for (const [page, name, ...texts] of BROKEN_RULES) {
    for (const text of texts) await invalid(page, { [name]: text })(browser);
  }
  await browser.open("/Done");

  const forged = browser.prepare(
    order.path,
    new URLSearchParams(entries({ controls: visible(await browser.open(order.path)) }, ORDER)).toString(),
  );
  Object.assign(forged.headers, { Origin: "http://other.invalid", "Sec-Fetch-Site": "cross-site" });
  const { status } = await browser.send(forged);
  assert.ok([400, 403].includes(status), `a cross-site post without a token answered ${status}`);
}

/** Megabytes, by scenario. */
export const UPLOADS = { "upload-100mb": 100, "upload-1gb": 1000 };

/** These run only when named. The react-router and sveltekit peers are not set up for them. */
export const LARGE = ["grid-10000-invalid", "upload-1gb"];

/** Returns a function that posts the file and checks that the answer holds its size. */
export async function prepareUpload(browser, megabytes) {
  const file = Buffer.alloc(megabytes * 1e6, randomBytes(1e6));
  const form = await browser.open("/Upload");
  const boundary = "----FormBoundary7d93b2a41c6e5f08";
  const part = (name) => `--${boundary}\r\nContent-Disposition: form-data; name="${name}"`;
  const body = Buffer.concat([
    Buffer.from(
      `${part(visible(form)[0].name)}; filename="data.bin"\r\nContent-Type: application/octet-stream\r\n\r\n`,
    ),
    file,
    Buffer.from(
      `\r\n${entries(form)
        .map(([name, value]) => `${part(name)}\r\n\r\n${value}\r\n`)
        .join("")}--${boundary}--\r\n`,
    ),
  ]);
  return async () => {
    const { status, text } = await browser.send(
      browser.prepare(form.path, body, `multipart/form-data; boundary=${boundary}`),
    );
    assert.equal(status, 200);
    assert.match(text, new RegExp(`\\b${file.length}\\b`), "the answer does not hold the file's size");
  };
}
