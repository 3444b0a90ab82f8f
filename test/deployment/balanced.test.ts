// Two processes of the sample behind nginx with TLS, on one Postgres.
import { mkdtempSync, rmSync } from "node:fs";
import { request } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { afterAll, beforeAll, expect, test } from "vitest";
import { OpenPage } from "../../framework/testing/page.ts";
import { freePort, startBuilt } from "../support/processes.ts";
import { startNginx, startPostgres } from "./servers.ts";

const [OLD, NEW] = ["old", "new"].map((age) => `the ${age} secret is long enough to be used here`);
const uploads = mkdtempSync(join(tmpdir(), "pagebind-shared-"));
const ports = [await freePort(), await freePort()];
let postgres, nginx, processes;

const startProcess = (i, PAGEBIND_SECRET) =>
  startBuilt("sample", {
    PORT: String(ports[i]),
    PAGEBIND_SECRET,
    DATABASE_URL: postgres.url,
    PAGEBIND_UPLOADS: uploads,
    BEHIND_PROXY: "true",
  });

beforeAll(async () => {
  postgres = await startPostgres();
  nginx = await startNginx(ports);
  // Together, so that both try to migrate the empty database.
  processes = await Promise.all([0, 1].map((i) => startProcess(i, OLD)));
});

afterAll(async () => {
  await Promise.all([nginx, ...(processes ?? [])].map((server) => server?.stop()));
  await postgres?.stop();
  rmSync(uploads, { recursive: true, force: true });
});

/** A browser that proves its posts by their tokens. If it `alternates`, no two requests in a row reach the same process. */
function visitor(alternates) {
  const [cookies, cookieLines, servedBy] = [new Map(), [], []];
  async function navigate(url, init = {}) {
    const sending = new Request(url, init);
    const body = Buffer.from(await sending.arrayBuffer());
    const headers = {
      ...Object.fromEntries(sending.headers),
      cookie: [...cookies.values()].join("; "),
      ...(alternates && { "x-process": servedBy.length % 2 }),
    };
    const answer = await new Promise((resolve, reject) =>
      request(url, { method: sending.method, headers, ca: nginx.ca }, resolve).on("error", reject).end(body),
    );
    const text = Buffer.concat(await answer.toArray()).toString();
    servedBy.push(Number(answer.headers["x-served-by"].split(":").at(-1)));
    for (const line of answer.headers["set-cookie"] ?? []) {
      cookieLines.push(line);
      if (/max-age=0\b/i.test(line)) cookies.delete(line.split("=")[0]);
      else cookies.set(line.split("=")[0], line.split(";")[0]);
    }
    if (answer.headers.location) return navigate(new URL(answer.headers.location, url));
    return new OpenPage(
      url,
      new Response(null, { status: answer.statusCode, headers: answer.headers }),
      text,
      navigate,
    );
  }
  return { cookieLines, servedBy, open: (path) => navigate(new URL(path, nginx.origin)) };
}

async function register(browser, name) {
  const form = await browser.open("/Admin");
  return form
    .fill({ "New user name": name, "New password": "long enough", "Repeat password": "long enough" })
    .press("Register");
}

const invoiceFor = (Customer) => ({
  Customer,
  Email: "a@example.com",
  Description: "Work",
  Price: "2.50",
  "Invoice.Payment.Number": "4111111111111111",
});

test("a token, TempData and a sign-in cross from one process to the other", async () => {
  const browser = visitor(true);
  const admin = await register(browser, "ann");
  expect([admin.url, admin.status, admin.text]).toEqual(["/Admin", 200, expect.stringContaining("You are signed in.")]);
  expect(browser.servedBy).toEqual([...ports, ...ports]);
  expect(browser.cookieLines.filter((line) => !line.includes("; Secure"))).toEqual([]);
  expect(admin.headers.get("strict-transport-security")).toContain("max-age");
});

test("so does a kept upload", async () => {
  const failed = await (
    await visitor(true).open("/Invoice")
  )
    .attach("Attachment", new File(["signed"], "note.txt"))
    .press("Save");
  expect(failed.text).toContain("Keep note.txt");
  const saved = await failed.fill(invoiceFor("Ann")).press("Save");
  expect((await saved.follow("note.txt")).html).toBe("signed");
});

test("the sample's queries work on Postgres", async () => {
  const browser = visitor(true);
  const address = { "House number": "1", Street: "High Street", City: "York", "Postal code": "YO1", Country: "UK" };
  const form = (await browser.open("/Employees/Create")).fill({
    Name: "Zoë",
    "Date of birth": "1990-05-06",
    ...address,
  });
  expect((await form.press("Save")).text).toMatch(/Zoë.*05\/06\/1990/);
  expect((await browser.open("/Employees?search=ZO")).text).toContain("Zoë");
  expect(JSON.parse((await browser.open("/api/products/1")).html)).toMatchObject({ Id: 1, Price: expect.any(Number) });
  expect((await browser.open("/Catalog")).status).toBe(200);
});

test("under load, restarts that rotate the secret lose no acknowledged write and sign nobody out", async () => {
  const [acknowledged, failures] = [[], []];
  let isRunning = true;
  const browsers = Array.from({ length: 4 }, () => visitor(false));
  for (const [i, browser] of browsers.entries()) await register(browser, `writer${i}`);
  const writing = browsers.map(async (browser, i) => {
    for (let n = 0; isRunning; n++) {
      const customer = `Load ${i}-${n}`;
      const form = await browser.open("/Invoice");
      const answer = form.status === 200 ? await form.fill(invoiceFor(customer)).press("Save") : form;
      if (answer.text.includes(`Invoice for ${customer}`)) acknowledged.push(customer);
      // nginx does not repeat a post whose connection was closed by a process that was stopping.
      else if (answer.status !== 502) failures.push(`${answer.status} ${answer.text}`);
    }
  });
  const moreWrites = () => {
    const wanted = acknowledged.length + 20;
    return expect.poll(() => acknowledged.length, { timeout: 60_000 }).toBeGreaterThan(wanted);
  };

  try {
    await moreWrites();
    for (const secrets of [`${OLD},${NEW}`, `${NEW},${OLD}`, NEW]) {
      for (const i of [0, 1]) {
        expect(await processes[i].stop()).toBe(0);
        processes[i] = await startProcess(i, secrets);
        await moreWrites();
      }
    }
  } finally {
    isRunning = false;
    await Promise.all(writing);
  }

  const database = new pg.Client(postgres.url);
  await database.connect();
  const stored = (await database.query("select customer from invoices")).rows.map(({ customer }) => customer);
  await database.end();
  expect(failures).toEqual([]);
  expect(acknowledged.filter((customer) => !stored.includes(customer))).toEqual([]);
  expect(new Set(stored).size).toBe(stored.length);
  for (const browser of browsers) expect((await browser.open("/Admin")).url).toBe("/Admin");
});
