import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { focused, packageFile, IS_WHOLE_RUN, useBrowser } from "../support/browser.ts";
import { build, makeApp, SCRATCH, startBuilt } from "../support/processes.ts";

const server = await startBuilt("app");
const open = useBrowser();
const URL = `${server.origin}/Browser/Validate`;
afterAll(() => server.stop());

const field = (name) => `[name="Input.${name}"]`;
const message = (page, name) => page.textContent(`[data-valmsg-for="Input.${name}"]`);

test("the whole script is at most 10 kB gzipped", async () => {
  await build(
    makeApp("size", { "pages/A.page.tsx": 'import "pagebind/client";\nexport default () => <p />;' }),
    "size-dist",
  );
  const folder = join(SCRATCH, "size-dist/_assets");
  expect(readdirSync(folder)).toHaveLength(1);
  expect(gzipSync(readFileSync(join(folder, readdirSync(folder)[0]))).length).toBeLessThanOrEqual(10_000);
});

test("leaving a field shows its message in the request's culture, tied to it; mending it takes the message away", async () => {
  const page = await open(`${URL}?culture=de-DE`);
  await page.fill(field("Money"), "0,4");
  await page.press(field("Money"), "Tab");
  expect(await message(page, "Money")).toBe("The field Money must be between 0,5 and 2000.");
  expect(
    await page.$eval(field("Money"), (input) => [
      input.ariaInvalid,
      document.getElementById(input.getAttribute("aria-describedby")).role,
    ]),
  ).toEqual(["true", "alert"]);
  await page.fill(field("Money"), "1.000,4");
  expect(await message(page, "Money")).toBe("");
});

test("a submit that would fail is not sent: the summary links to the faults, and the first has the focus", async () => {
  const page = await open(`${URL}?culture=de-DE`);
  await page.fill(field("Email"), "nope");
  await page.click("button");
  expect(await page.locator("[data-valmsg-summary] a").allTextContents()).toEqual([
    "Name fehlt.",
    "The Email field is not a valid e-mail address.",
  ]);
  expect(await focused(page)).toBe("Input.Name");
  await page.fill(field("Name"), "Ann");
  await page.fill(field("Email"), "only the browser@would refuse");
  await page.click("button");
  await expect.poll(() => page.innerText("body")).toMatch(/^\{\}/);
});

test("a late answer from Remote never overwrites a newer one", async () => {
  const page = await open(URL);
  const late = page.waitForResponse(/slow/);
  for (const user of ["slow", "ann"]) {
    await page.fill(field("User"), user);
    await page.press(field("User"), "Tab");
  }
  await late;
  await page.waitForTimeout(100);
  expect(await message(page, "User")).toBe("ann is taken.");
  await page.fill(field("User"), "slow");
  await page.press(field("User"), "Tab");
  await expect.poll(() => message(page, "User")).toBe("slow is taken.");
});

test.each(["en-US", "de-DE", "fr-FR", "en-IN"])(
  "in %s, the browser refuses nothing that the server accepts",
  async (culture) => {
    const page = await open(`${URL}?culture=${culture}`);
    const names = ["Name", "Count", "Money", "Double", "Email", "Phone", "Site", "Card", "Code", "Again", "Notes"];
    const pieces = [..."0123456789", ...".,.,  \u00a0\n-+e@ax(٣１é", "000", "http://", "4111111111111111", "ext."];
    const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5, size: "max" });
    const tally = { refused: 0, accepted: 0 };
    const property = fc.asyncProperty(
      fc.array(text, { minLength: names.length, maxLength: names.length }),
      async (texts) => {
        const { refused, errors } = await page.evaluate(
          async (pairs) => {
            const form = document.forms[0];
            for (const [name, value] of pairs) form.elements[name].value = value;
            form.addEventListener("submit", (event) => event.preventDefault(), { once: true });
            form.dispatchEvent(new SubmitEvent("submit", { bubbles: true, cancelable: true }));
            const body = new URLSearchParams(
              [...new FormData(form)].map(([name, value]) => [name, value.replaceAll("\n", "\r\n")]),
            );
            const invalid = [...form.querySelectorAll("[aria-invalid]")].map(({ name }) => name);
            return { refused: invalid, errors: Object.keys(await (await fetch("", { method: "POST", body })).json()) };
          },
          names.map((name, i) => [`Input.${name}`, texts[i]]),
        );
        expect(errors).toEqual(expect.arrayContaining(refused));
        tally.refused += refused.length;
        tally.accepted += names.length - errors.length;
      },
    );
    await fc.assert(property, { seed: 6, numRuns: IS_WHOLE_RUN ? 150 : 40 });
    expect(Math.min(tally.refused, tally.accepted)).toBeGreaterThan(IS_WHOLE_RUN ? 200 : 50);
  },
);

test("jquery-validation-unobtrusive reads the same attributes", async () => {
  const page = await open(`${server.origin}/Bind`);
  await page.route("**/_assets/*", (route) => route.abort());
  await page.goto(URL);
  for (const name of [
    "jquery",
    "jquery-validation",
    "jquery-validation/dist/additional-methods.js",
    "jquery-validation-unobtrusive",
  ])
    await page.addScriptTag({ path: packageFile(name) });
  await page.waitForSelector("form[novalidate]");
  await page.fill(field("Count"), "0");
  await page.fill(field("Code"), "a");
  await page.fill(field("User"), "ann");
  await page.click("button");
  await expect
    .poll(() => Promise.all(["Name", "Count", "Again", "User"].map((name) => message(page, name))))
    .toEqual([
      "The Name field is required.",
      "The field Count must be between 1 and 2000.",
      "'Again' and 'Code' do not match.",
      "ann is taken.",
    ]);
});

/** What the script objects to, when Save is pressed on /Browser/Joined. */
async function objections(page) {
  await page.evaluate(() => addEventListener("submit", (event) => event.preventDefault()));
  await page.click("text=Save");
  return page.$$eval(".field-validation-error", (spans) => spans.map((span) => span.dataset.valmsgFor));
}

test("it checks controls that join by attribute, those with a hidden twin, and whole numbers in any digits", async () => {
  const page = await open(`${server.origin}/Browser/Joined`);
  await page.fill("[name=Count]", "١٢");
  expect(await objections(page)).toEqual(["Count", "Size", "Colour", "Title"]);
  await page.fill("[name=Count]", "٧");
  await page.check("[value=L]");
  await page.selectOption("select", "red");
  await page.fill("[name=Title]", "Lease");
  expect(await objections(page)).toEqual([]);
});

test("the rules of an optional object count only while something in it is filled in", async () => {
  const page = await open(`${server.origin}/Browser/Joined`);
  const isAsked = async () => (await objections(page)).includes("Home.Street");
  await page.fill("[name=Homeland]", "no part of it");
  await page.fill('[name="Home.Town"]', " ");
  expect(await isAsked()).toBe(false);
  await page.fill('[name="Home.Town"]', "Leeds");
  expect(await isAsked()).toBe(true);
  await page.fill('[name="Home.Town"]', "");
  expect(await page.textContent('[data-valmsg-for="Home.Street"]')).toBe("");
  await page.check("[type=checkbox]");
  expect(await isAsked()).toBe(true);
});
