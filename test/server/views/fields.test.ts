import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";

const client = await createClient();
const open = (query = "") => client.open(`/Fields${query}`);
const values = (page, ...names) => names.map((name) => page.value(name));

test("a field is named from the page model, through components, spreads, maps and a null", async () => {
  const page = await open();
  expect(values(page, "Rows[2].Name", "Rows[2].Quantity", "Numbers[1]", "Stock[a b].Name", "Home.City", "n")).toEqual([
    "c",
    "1",
    "2",
    "nuts",
    "",
    "1",
  ]);
});

test.each([
  ["copy", /Fields\.page\.tsx:\d+:\d+ {2}asp-for=\{props\.row\.Name\}: this object was not found in the page model/],
  ["twice", /holds this object twice, as both Rows\[0\] and Rows\[3\]/],
  ["Nmae", /Row has no member Nmae\.\nDid you mean Rows\[0\]\.Name\?/],
])("the mistake %s is an error that says so", (mistake, message) =>
  expect(open(`?mistake=${mistake}`)).rejects.toThrow(message),
);

test("typed text and errors follow their rows when a handler removes one", async () => {
  const page = await (
    await open()
  )
    .fill({ "Rows[0].Quantity": "gone", "Rows[2].Quantity": "x", "Numbers[1]": "007", "Numbers[2]": "y" })
    .press("Shift");
  expect(values(page, "Rows[0].Quantity", "Rows[1].Quantity", "Numbers[0]", "Numbers[1]")).toEqual([
    "1",
    "x",
    "007",
    "y",
  ]);
  expect(Object.keys(page.errors)).toEqual(["Rows[1].Quantity", "Numbers[1]"]);
  expect(page.summary).toEqual([]);
});

test("they stay by name when a handler replaces the rows with copies", async () => {
  const page = await (await open()).fill({ "Rows[1].Quantity": "x" }).press("Copy");
  expect([page.value("Rows[1].Quantity"), Object.keys(page.errors)]).toEqual(["x", ["Rows[1].Quantity"]]);
});

test("an error that no field shows is in the summary", async () => {
  const page = await (await open()).press("Object");
  expect([page.errors, page.summary]).toEqual([{ "Rows[1].Quantity": "Taken." }, ["Unseen."]]);
});

test("useField gives a control of one's own what it needs", async () => {
  const page = await (await open()).fill({ n: "x" }).press("Save");
  expect(page.value("n")).toBe("x");
  expect(page.text).toContain("n|Count|The value 'x' is not valid for Count.");
});

test("choices come in their declared order, with unique ids, and unticking all empties the list", async () => {
  const page = await open();
  expect(page.text).toContain("Size small large huge Colours Red Green Blue");
  const ids = page.html.match(/ id="[^"]*"/g);
  expect(new Set(ids).size).toBe(ids.length);
  expect(page.html).toContain('<optgroup label="B"><option value="2">Two</option></optgroup>');
  const saved = await page.fill({ Size: "huge", Colours: [], Owner: "Two" }).press("Save");
  expect(values(saved, "Size", "Colours", "Owner")).toEqual(["huge", [], "2"]);
  expect((await saved.fill({ Colours: ["Red", "Blue"] }).press("Save")).value("Colours")).toEqual(["1", "3"]);
});

test("a GET form writes numbers as a URL will be read, whatever the culture", async () => {
  const german = await (
    await createClient({ requestHeaders: { "accept-language": "de-DE" } })
  ).open("/Fields?Limit=1.234");
  expect((await german.press("Filter")).url).toBe("/Fields?Limit=1.234");
  expect(german.text).toContain("12.345,7 9 Feb 2024");
});

test("a button keeps the culture that the query chose", async () => {
  expect((await (await open("?culture=de-DE")).press("Copy")).url).toBe("/Fields?culture=de-DE&handler=Copy");
});

test("only a form that posts to this site holds the token", async () => {
  expect((await open()).html.match(/__RequestVerificationToken/g)).toHaveLength(1);
});
