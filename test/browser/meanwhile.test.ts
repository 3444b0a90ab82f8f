// What the user or another script did while an enhanced post was on its way survives, and so does typing across Back.
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { startBuilt } from "../support/processes.ts";
import { andShown, eventually, go, holdNextPost, outcomeUrl, press, rowTexts, runs } from "./outcome-page.ts";

const server = await startBuilt("app");
const open = useBrowser();
afterAll(() => server.stop());

const BUTTONS = [
  { kind: "page" },
  { kind: "invalid" },
  { kind: "redirect", to: "SELF" },
  { kind: "fragment" },
  { kind: "drop-first" },
];
const [SAVE, FAIL, REDIRECT, FRAGMENT, DROP_FIRST] = BUTTONS.map((_, position) => `#button${position}`);
const formUrl = (plan = {}) => server.origin + outcomeUrl({ buttons: BUTTONS.map((answer) => ({ answer })), ...plan });

/** What is done, and what is true for as long as it lasts. Both run in the page, where $ finds an element. */
const DEEDS = [
  ["$('#Notes').value = 'more'", "$('#Notes').value === 'more'"],
  ["$('#Flag').click()", "$('#Flag').checked"],
  ["$('#Size').value = 'L'", "$('#Size').value === 'L'"],
  ["$('#second [name=Text]').value = 'half'", "$('#second [name=Text]').value === 'half'"],
  ["$('[name=Tick]').click()", "$('[name=Tick]').checked"],
  ["$('[value=b]').click()", "$('[value=b]').checked"],
  ["$('details').open = true", "$('details').open"],
  ["$('[popover]').showPopover()", "$('[popover]').matches(':popover-open')"],
  ["$('html').classList.add('dark')", "$('html').matches('.dark')"],
  ["$('html').lang = 'fr'", "$('html').lang === 'fr'"],
  ["$('body').style.overflow = 'hidden'", "$('body').style.overflow === 'hidden'"],
  ["$('output').classList.add('seen')", "$('output').matches('.seen') && $('output').classList.length === 2"],
  ["$('body').append(document.createElement('aside'))", "$('aside')"],
  ["$('#Text').after(document.createElement('hr'))", "$('#Text + hr')"],
  ["$('head').append(document.createElement('style'))", "$('head style')"],
  ["$('#end a').textContent = 'Fort'", "$('#end a').textContent === 'Fort'"],
];
const FOCUS_DEEDS = [
  ["$('dialog').showModal()", "$('dialog').matches(':modal[open]')"],
  [
    "$('#Text').value = 'abcd'; $('#Text').focus(); $('#Text').setSelectionRange(1, 3)",
    "document.activeElement === $('#Text') && $('#Text').value.slice($('#Text').selectionStart, $('#Text').selectionEnd) === 'bc'",
  ],
  ["$('#second input').focus()", "document.activeElement === $('#second input')"],
];
const inPage = (page, bodies) =>
  page.evaluate(
    `{ const $ = (it) => document.querySelector(it); [${bodies.map((body) => `(() => { ${body} })()`).join()}] }`,
  );

test("whatever the answer, all that was done meanwhile is still so", { timeout: 400_000 }, async () => {
  const page = await open(formUrl());
  const property = fc.asyncProperty(
    fc.shuffledSubarray(DEEDS, { minLength: 8 }),
    fc.constantFrom(...FOCUS_DEEDS),
    fc.constantFrom(SAVE, FAIL, REDIRECT, FRAGMENT, '[value^="add:"]', '[value^="remove:"]'),
    async (some, last, button) => {
      const deeds = [...some, last];
      await page.goto(formUrl());
      const release = await holdNextPost(page);
      await press(page, button);
      await inPage(
        page,
        deeds.map(([deed]) => deed),
      );
      await andShown(page, release);
      const held = await inPage(
        page,
        deeds.map(([, fact]) => `return Boolean(${fact})`),
      );
      expect(deeds.filter((_, position) => !held[position])).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: runs(8), endOnFailure: true });
});

/** Not with a locator, which in Firefox waits for a load after Back. */
async function typeInto(page, row, text) {
  await page.evaluate((row) => {
    const input = document.querySelectorAll(".row [type=text]")[row];
    input.focus();
    input.select();
  }, row);
  await page.keyboard.type(text);
}

/** The button for an action on a row, and the rows after it. */
function rowAction(rows, action, row) {
  if (action === "add") return ['[value^="add:"]', [...rows, ""]];
  if (action === "fail") return [FAIL, rows];
  const other = action === "move-up" ? row - 1 : row + 1;
  const swapped = other in rows ? rows.with(row, rows[other]).with(other, rows[row]) : rows;
  return [`[value="${action}:Rows[${row}]"]`, action === "remove" ? rows.toSpliced(row, 1) : swapped];
}

test(
  "text stays in its row, whenever it was typed, through row buttons, Back, Forward and reload",
  { timeout: 400_000 },
  async () => {
    const tab = await open(formUrl());
    const step = fc.tuple(fc.constantFrom("add", "remove", "move-up", "move-down", "fail"), fc.nat(), fc.nat());
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 2, maxLength: 2 }),
      fc.shuffledSubarray(["reload", "away", "back"], { minLength: 2 }),
      fc.boolean(),
      async (steps, moves, hidesCodes) => {
        const page = await tab.context().newPage();
        await page.goto(formUrl({ hidesCodes }));
        let rows = ["tea", "milk", "cake"];
        const left = [];
        const type = (at, text) =>
          typeInto(page, at % rows.length, (rows = rows.with(at % rows.length, text))[at % rows.length]);
        for (const [position, [action, pressed, typed]] of steps.entries()) {
          const release = await holdNextPost(page);
          await press(page, rowAction(rows, action, pressed % rows.length)[0]);
          await type(typed, `meanwhile ${position}`);
          left.push(rows);
          await andShown(page, release);
          rows = rowAction(rows, action, pressed % rows.length)[1];
          expect(await page.evaluate(rowTexts)).toEqual(rows);
        }
        for (const move of moves) {
          await type(0, `before ${move}`);
          if (move === "reload") await andShown(page, () => go(page, 0));
          if (move === "away") await andShown(page, () => press(page, "#end a"));
          for (const expected of move === "back" ? left.toReversed() : move === "away" ? [rows] : []) {
            await go(page, -1);
            await eventually(page, rowTexts).toEqual(expected);
          }
          if (move === "back") await go(page, left.length);
          await eventually(page, rowTexts).toEqual(rows);
        }
        await page.close();
      },
    );
    await fc.assert(property, { seed: 4, numRuns: runs(3), endOnFailure: true });
  },
);

test("when the handler deletes a row, what was typed meanwhile follows the row's hidden fields", async () => {
  const page = await open(formUrl());
  const release = await holdNextPost(page);
  await press(page, DROP_FIRST);
  await typeInto(page, 1, "oat milk");
  await andShown(page, release);
  expect(await page.evaluate(rowTexts)).toEqual(["oat milk", "cake"]);
});

test("a later press takes the place of an earlier one, whose late answer is not shown", async () => {
  const page = await open(formUrl());
  const release = await holdNextPost(page);
  await press(page, '[value="remove:Rows[0]"]');
  await andShown(page, () => press(page, '[value="remove:Rows[2]"]'));
  await Promise.all([page.waitForEvent("requestfinished"), release()]);
  await page.waitForTimeout(100);
  expect(await page.evaluate(rowTexts)).toEqual(["tea", "milk"]);
});

test("a message that comes again shows again, and a button that was disabled on submit works again", async () => {
  const page = await open(formUrl());
  await page.evaluate(() => addEventListener("submit", ({ submitter }) => (submitter.disabled = true)));
  for (const text of ["a", "b"]) {
    await page.fill("#Text", text);
    expect(await page.textContent("[data-valmsg-for=Text]")).toBe("");
    await andShown(page, () => page.click(FAIL));
    expect(await page.textContent("[data-valmsg-for=Text]")).toBe("That will not do.");
    expect(await page.getAttribute("#Text", "aria-invalid")).toBe("true");
  }
});

test("the next visitor at this browser gets nothing back of what the last one typed", async () => {
  const page = await open(formUrl());
  await typeInto(page, 1, "private");
  await andShown(page, () => press(page, '[value="remove:Rows[0]"]'));
  // This keeps the page out of Firefox's cache, from which it would come back as it was left, as a plain form does.
  await page.evaluate(() => addEventListener("unload", () => {}));
  await andShown(page, () => press(page, "#end a"));
  await page.context().clearCookies();
  await go(page, -1);
  await eventually(page, () => history.state?.pagebind1 && !history.state.pagebind1.markup).toBe(true);
  expect(await page.evaluate(rowTexts)).toEqual(["tea", "milk", "cake"]);
});
