// With data-enhance, the outcome, URL, history and downloads are those of the plain form.
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { downloaded } from "../support/downloads.ts";
import { startBuilt } from "../support/processes.ts";
import { andShown, outcomeUrl, press, read, runs } from "./outcome-page.ts";

const server = await startBuilt("app");
const open = useBrowser();
afterAll(() => server.stop());

const raw = (status, type, body, more = {}) => ({
  kind: "raw",
  status,
  body,
  headers: { "content-type": type, ...more },
});
const file = (disposition, type = "text/csv") =>
  raw(200, type, "a,b", disposition && { "content-disposition": disposition });

const DOWNLOADS = [
  file('attachment; filename="orders.csv"'),
  file("Attachment; FILENAME=bare.csv; size=3"),
  file('attachment; filename="a;b \\x.csv"'),
  file("attachment; filename=\"plain.csv\"; filename*=UTF-8'de'gr%C3%B6%C3%9Fe.csv"),
  file("attachment; filename*=iso-8859-1''%A3%20rates.csv"),
  file('attachment; filename="gr%C3%B6%C3%9Fe.csv"'),
  file('attachment; filename="100%.csv"'),
  file('attachment; filename="=?UTF-8?B?w6ljaG8uY3N2?="'),
  file('attachment; filename="report.html"', "text/html"),
  file('inline; filename="inline.zip"', "application/zip"),
  file("attachment"),
  file(undefined, "application/zip"),
];

const STAYING = [
  { kind: "page" },
  { kind: "invalid" },
  { kind: "drop-first" },
  { kind: "redirect", to: "SELF" },
  { kind: "redirect", to: "SELF#end" },
  { kind: "raw", status: 303, to: "SELF#end" },
  { kind: "raw", status: 204 },
];

const LEAVING = [
  { kind: "redirect", to: "/Browser/Landing#end" },
  { kind: "redirect", to: "/Nowhere" },
  { kind: "raw", status: 301, to: "Landing?from=here#end" },
  { kind: "raw", status: 307, to: "/Browser/Landing" },
  ...[200, 400, 403, 404, 409, 422].map((status) =>
    raw(status, "text/html", `<!doctype html><title>${status}</title><p>No`),
  ),
  raw(200, "text/html", "<!-- by hand -->\n<html><body><p>No doctype<noscript><p>Hidden</noscript>"),
  raw(200, "text/plain", "Saved <b>as text</b>"),
];

/** Each hides a property of the form, or as the form's name one of the document. */
const FIELD_NAMES = `action method target elements attributes childNodes children firstChild nextSibling parentNode
  parentElement nodeName nodeType id name submit reset append prepend remove contains matches closest classList dataset
  getAttribute querySelector querySelectorAll insertBefore moveBefore innerHTML outerHTML ariaBusy noValidate`.split(
  /\s+/,
);
const FORM_NAMES = "body activeElement createElement importNode baseURI scripts implementation querySelector".split(
  " ",
);

const button = (answers) =>
  fc.record(
    {
      answer: fc.constantFrom(...answers),
      formaction: fc.constantFrom("", "SELF&handler=Other", "SELF#end"),
      formenctype: fc.constantFrom("multipart/form-data", "application/x-www-form-urlencoded", "nonsense"),
      formtarget: fc.constant("_self"),
    },
    { requiredKeys: ["answer"] },
  );

const text = fc.string({ unit: fc.constantFrom(...'ab é&<"+'), maxLength: 4 });
const edits = fc.record(
  { Text: text, Notes: text.map((it) => `\n${it}`), Flag: fc.boolean(), Size: fc.constantFrom("S", "L") },
  { requiredKeys: [] },
);
const rowButton = fc
  .constantFrom("add:", "remove:Rows[0]", "move-up:Rows[1]", "move-down:Rows[0]")
  .map((row) => ({ row }));
const lastButton = fc.oneof(
  { weight: 4, arbitrary: button(LEAVING) },
  { weight: 2, arbitrary: button(DOWNLOADS) },
  fc.constantFrom({ formaction: "/Browser/Landing?to=RUN" }, { formaction: "Landing", formmethod: "get" }),
);
const visits = fc.record({
  names: fc.subarray(FIELD_NAMES),
  formName: fc.constantFrom(...FORM_NAMES),
  hasFile: fc.boolean(),
  steps: fc
    .tuple(
      fc.array(fc.tuple(edits, fc.oneof(button(STAYING), button(STAYING), rowButton)), { minLength: 1, maxLength: 2 }),
      fc.tuple(edits, lastButton),
    )
    .map(([first, last]) => [...first, last]),
});

function look() {
  const all = (selector) => [...Document.prototype.querySelectorAll.call(document, selector)];
  const url = new URL(location.href);
  for (const name of ["run", "plan", "to", "__RequestVerificationToken"]) url.searchParams.delete(name);
  return {
    url: url.href,
    steps: history.length - sessionStorage.start,
    title: document.title,
    text: all("body")[0].innerText.replace(/\s+/g, " ").trim(),
    marks: all(`output,[aria-invalid]${url.hash && ",:target"}`).map((it) => [it.localName, it.className]),
    fields: all("input:not([type=file],[name*=__]),select,textarea").map((it) => [it.name, it.value, it.checked]),
  };
}

async function edit(page, values) {
  await page.evaluate((values) => {
    for (const [name, value] of Object.entries(values)) {
      const control = Document.prototype.getElementById.call(document, name);
      control[name === "Flag" ? "checked" : "value"] = value;
      control.dispatchEvent(new Event("input", { bubbles: true }));
    }
  }, values);
}

/** All that the user and the server can tell of a visit. */
async function visit(tab, enhance, { steps, ...plan }) {
  const url = outcomeUrl({ ...plan, enhance, buttons: steps.map(([, it]) => (it.row ? {} : it)) });
  const page = await tab.context().newPage();
  const errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  await page.goto(server.origin + url);
  await page.evaluate(() => (sessionStorage.start = history.length));
  const posted = async () => (await server.fetch(`${url}&handler=Posts`)).json();
  const seen = [];
  for (const [position, [values, { row, answer }]] of steps.entries()) {
    await edit(page, values);
    const send = () => press(page, row ? `[value^="${row}"]` : `#button${position}`);
    if (DOWNLOADS.includes(answer)) seen.push(await downloaded(page, send));
    else if (answer?.status === 204) await Promise.all([page.waitForResponse((it) => it.status() === 204), send()]);
    else await andShown(page, send);
    await page.waitForFunction(() => !Document.prototype.querySelector.call(document, "[aria-busy]"));
    seen.push(await read(page, look));
  }
  await page.close();
  return { seen, errors, posted: await posted() };
}

async function expectTheSame(tab, plan) {
  const [plain, enhanced] = await Promise.all([visit(tab, false, plan), visit(tab, true, plan)]);
  expect(enhanced).toEqual(plain);
}

test(
  "whatever the form, its buttons and the answers, a visit goes as it does with a plain form",
  { timeout: 400_000 },
  async () => {
    const tab = await open(`${server.origin}/Browser/Landing`);
    await fc.assert(
      fc.asyncProperty(visits, (plan) => expectTheSame(tab, plan)),
      { seed: 4, numRuns: runs(4), endOnFailure: true },
    );
  },
);

test("a download has the name that it has with a plain form, however it is given", async () => {
  const tab = await open(`${server.origin}/Browser/Landing`);
  // Chromium lets a page start only ten in a row.
  for (const some of [DOWNLOADS.slice(0, 6), DOWNLOADS.slice(6)])
    await expectTheSame(tab, { steps: some.map((answer) => [{}, { answer }]) });
});
