// A form never loses or changes what the user did not change. The fourth law, of enhanced posts, is in ../browser.
import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { andShown, eventually, go, runs } from "../browser/outcome-page.ts";
import { IS_WHOLE_RUN, useBrowser } from "../support/browser.ts";
import { build, makeApp, startBuilt } from "../support/processes.ts";
import { afterRowButton, applying, edit, partsOf, isEditable, scribble, shown, withValue } from "./fields.ts";
import { MODELS } from "./models.ts";
import { APP, CULTURES } from "./pages.ts";
import { valuesOf } from "./values.ts";

const built = await build(makeApp("laws", APP), "laws-built");
if (built.code !== 0) throw new Error(built.output);
const server = await startBuilt("laws-built");
const open = useBrowser();
afterAll(() => server.stop());

const culture = fc.constantFrom(...CULTURES);
const seed = Number(process.env.SEED ?? 14);

/** Waits for the refresh that a change may have begun. */
async function settle(page) {
  const isRefreshing = await page.evaluate(() => (document.activeElement.blur(), window.requests?.length > 0));
  if (!isRefreshing) return;
  await page.evaluate(() => Promise.all(window.requests.splice(0)));
  await page.waitForTimeout(50);
}

function noteRequests() {
  const { send } = XMLHttpRequest.prototype;
  window.requests = [];
  XMLHttpRequest.prototype.send = function (body) {
    if (/refresh(:|%3A)$/.test(body?.get?.("__Row") ?? body))
      window.requests.push(new Promise((resolve) => this.addEventListener("loadend", resolve)));
    send.call(this, body);
  };
}

async function click(page, selector) {
  await settle(page);
  await andShown(page, () => page.locator(selector).click());
}

const setCulture = (page, value) => page.context().addCookies([{ name: "culture", value, url: server.origin }]);

/** A signed-in tab for each way: no script, the script, and enhanced posts. */
async function openTabs() {
  const tabs = [];
  for (const javaScriptEnabled of [false, true]) {
    const page = await open(`${server.origin}/SignIn`, { javaScriptEnabled });
    if (javaScriptEnabled) await page.addInitScript(noteRequests);
    await click(page, "#sign-in");
    tabs.push({ page, query: "" });
  }
  return [...tabs, { page: tabs[1].page, query: "&enhance=1" }];
}

/** Each run takes the next model, and the next way, so that a few runs reach them all. */
async function forEachForm(law, more, check) {
  const tabs = await openTabs();
  let turn = law;
  for (const [i, model] of MODELS.entries()) {
    // In a short run, the laws share the models out.
    if (!IS_WHOLE_RUN && (i + law) % 5 !== 0) continue;
    const property = fc.asyncProperty(valuesOf(model), culture, more, async (stored, first, choices) => {
      const { page, query } = tabs[turn++ % tabs.length];
      const id = randomUUID();
      const body = new URLSearchParams({ id, data: JSON.stringify(stored) });
      await server.fetch("/Record", { method: "POST", body, headers: { "sec-fetch-site": "same-origin" } });
      await setCulture(page, first);
      const load = async () => {
        // To go to the same URL would be to reload.
        await page.goto(`/Forms/Form${i}?id=${id}${query}&visit=${randomUUID()}`);
        if (model.hasSteps) await click(page, "#next");
      };
      await load();
      const save = async () => {
        if (model.hasSteps) await click(page, "#next");
        await click(page, "#save");
        return JSON.parse(await (await server.fetch(`/Record?id=${id}/saved`)).json());
      };
      const parts = [...partsOf(model, stored)];
      const [fields, rows] = [parts.filter(isEditable), parts.filter(({ list }) => list)];
      const seen = (value) => ({ errors: {}, model: applying(model, value) });
      await check({ page, stored, load, save, seen, fields, rows, ...choices });
    });
    // A first run is otherwise drawn from the smallest values, which have no rows.
    const options = { seed: seed + law * 100 + i, numRuns: runs(1), endOnFailure: true, unbiased: true };
    await fc.assert(property, options).catch((error) => {
      throw new Error(`Form${i}: ${error.cause?.message}\n${server.output()}`, { cause: error });
    });
  }
}

const WAYS_BACK = {
  "a failed post": (page) => click(page, "#refuse"),
  async "a row button"(page, pick) {
    const buttons = await page.locator("button[name=__Row]:enabled:visible:not([id])").all();
    if (buttons.length === 0) return click(page, "#refuse");
    const button = buttons[pick % buttons.length];
    const command = await button.getAttribute("value");
    await andShown(page, () => button.click());
    return command;
  },
  async "a refresh, or another step"(page) {
    if ((await page.locator("#back").count()) === 0) return click(page, "#refresh");
    await click(page, "#back");
    await click(page, "#next");
  },
  async Back(page) {
    await click(page, "#away");
    await go(page, -1);
    await eventually(page, () => location.pathname).toContain("/Forms/");
  },
  async "a sign-in"(page) {
    await page.context().clearCookies({ name: "pagebind.user" });
    await click(page, "#refuse");
    await click(page, "#sign-in");
    await page.locator(".form-notice").waitFor();
  },
};

describe("in a real browser", { timeout: runs(120_000) }, () => {
  test("a form that is saved untouched gives the stored value, even if the site's language has changed", () =>
    forEachForm(1, fc.record({ second: culture }), async ({ page, stored, save, seen, second }) => {
      await setCulture(page, second);
      expect(await save()).toEqual(seen(stored));
    }));

  test("a change to one field changes that member alone, whatever brought the page back meanwhile", () =>
    forEachForm(2, fc.record({ pick: fc.nat(), fails: fc.boolean() }), async (form) => {
      const { page, stored, save, seen, fields, pick, fails } = form;
      const field = fields[pick % fields.length];
      const model = field ? withValue(stored, field.path, await edit(page, field)) : stored;
      if (fails) await click(page, "#refuse");
      const saved = await save();
      // Where a new element stands in its list is not the user's to say.
      if (field?.type.kind === "choices")
        for (const whole of [model, saved.model]) field.path.reduce((part, key) => part[key], whole).sort?.();
      expect(saved, field?.name).toEqual(seen(model));
    }));

  test("to remove a row changes its list alone, even if it was the last", () =>
    forEachForm(3, fc.record({ pick: fc.nat() }), async ({ page, stored, load, save, seen, rows, pick }) => {
      if (rows.length === 0) return;
      const { name, path, list } = rows[pick % rows.length];
      const remove = (row) => click(page, `button[value=${JSON.stringify(`remove:${row}`)}]`);
      const leaving = (left) => seen(withValue(stored, path.slice(0, -1), left));
      await remove(name);
      expect(await save(), name).toEqual(leaving(list.toSpliced(Number(path.at(-1)), 1)));
      await load();
      for (const _ of list) await remove(name.replace(/\d+\]$/, "0]"));
      expect(await save(), name).toEqual(leaving([]));
    }));

  const scribbles = fc.array(fc.tuple(fc.nat(), fc.constantFrom("", " padded ", "1,2,3", "1.50", "<b>")), {
    minLength: 2,
    maxLength: 4,
  });

  test.each(Object.keys(WAYS_BACK))("after %s, all that was typed is there, in its own row", (way) =>
    forEachForm(3 + way.length, fc.record({ typed: scribbles, pick: fc.nat() }), async ({ page, typed, pick }) => {
      for (const [at, text] of typed) await scribble(page, at, text).then(() => settle(page));
      const before = await shown(page);
      const command = await WAYS_BACK[way](page, pick);
      const expected = command ? afterRowButton(before, command) : before;
      // There may be more: a new row, or the rows that a new object's initialiser gives it.
      await expect.poll(() => shown(page), { timeout: 2000, message: command }).toMatchObject(expected);
    }),
  );
});
