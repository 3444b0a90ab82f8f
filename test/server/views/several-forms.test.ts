import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";

const client = await createClient();
const FILMS = ["a", "b", "c"];

test("of several forms for one field, only the posted one shows its text and its error, and ids are unique", async () => {
  const page = await (await client.open("/Work/Reviews")).fill({ "Stars of b": 9, "Again b": false }).press("Rate b");
  expect(FILMS.map((film) => page.value(`Stars of ${film}`))).toEqual(["3", "9", "3"]);
  expect(FILMS.map((film) => page.value(`Again ${film}`))).toEqual([true, false, true]);
  expect(page.html.match(/class="field-validation-error"/g)).toHaveLength(1);
  const ids = page.html.match(/ id="[^"]+"/g);
  expect(new Set(ids).size).toBe(ids.length);
  expect((await page.fill({ "Stars of b": 4 }).press("Rate b")).text).toBe("b 4 undefined false");
});

test.each([
  ["th-TH", "15/3/2567", "a 3 2024-03-15 true"],
  ["en-US", "3/15/2567", "a 3 2567-03-15 true"],
])("in %s, the year of %s is that of the culture's calendar", async (culture, typed, saved) => {
  const page = await client.open(`/Work/Reviews?culture=${culture}`);
  expect((await page.fill({ "Seen a": typed }).press("Rate a")).text).toBe(saved);
});

test("where a culture has digits of its own, a whole number can be typed in them", async () => {
  const page = await client.open("/Work/Reviews?culture=ar-EG");
  expect((await page.fill({ "Stars of a": "٤" }).press("Rate a")).text).toBe("a 4 undefined true");
});
