import { useField } from "pagebind";
import { createClient } from "pagebind/testing";
import { h } from "preact";
import { expect, test } from "vitest";

const client = await createClient();
const open = (user = client) => user.open("/Dynamic/Editors");
const saved = async (page) => JSON.parse((await page.fill({ Word: "w" }).press("Save")).html);

const PARTY = {
  Id: 7,
  Secret: "kept",
  Name: "Tea",
  Word: "w",
  Day: "2024-03-15",
  Public: true,
  Rating: 3,
  Room: 2,
  Spare: [1],
  Host: { Name: "Ann" },
  Guests: [{ Name: "Ann" }],
  Tags: ["a"],
  Prices: { "tea pot": 2 },
  Pay: { Kind: "cash", Memo: "soon" },
  Floor: 2,
};

test("every member that a form can set has a labelled control, and comes back as it was", async () => {
  const page = await open();
  expect(page.html).not.toMatch(/Secret|Shout|Boss\.Name/);
  expect(await saved(page)).toEqual(PARTY);
  page.fill({
    Title: "Supper",
    Public: false,
    Dry: "No",
    Room: "Hall",
    Spare: ["Attic"],
    "Tags 1": "b",
    "tea pot": 3,
    Rating: 4,
  });
  expect(await saved(page.fill({ "Party.Pay.Kind": "card", Number: "42" }))).toEqual({
    ...PARTY,
    Name: "Supper",
    Public: false,
    Dry: false,
    Room: 1,
    Spare: [2],
    Tags: ["b"],
    Prices: { "tea pot": 3 },
    Rating: 4,
    Pay: { Kind: "card", Number: "42", Memo: "soon" },
  });
});

test("lists have row buttons", async () => {
  const page = await (await (await open()).press("Add", 1)).fill({ "Tags 2": "b" }).press("Move up", 2);
  expect(await saved(await page.press("Remove", 0))).toMatchObject({ Guests: [], Tags: ["b", "a"] });
});

test("a control points to its description and its message, and so does one of the app's own", async () => {
  const page = await (await open()).fill({ Title: "", Rating: 9 }).press("Save");
  expect(page.html).toContain('aria-describedby="Party_Name-description Party_Name-message"');
  expect(page.html).toMatch(
    /<input id="Party_Rating"[^>]* data-val-range-max="5"[^>]* aria-describedby="Party_Rating-message" class="stars" value="9"/,
  );
  expect(page.html).toContain('href="#Party_Rating"');
});

test("fieldTemplate replaces the markup around every control", async () => {
  function Template({ "asp-for": field, children }) {
    const { id, label, type, isRequired, description } = useField(field);
    return h("p", null, h("label", { for: id }, label), `[${[type, isRequired, description]}]`, children);
  }
  const page = await open(await createClient({ fieldTemplate: Template }));
  expect(page.html).not.toContain('class="field"');
  expect(page.text).toMatch(
    /Title ?\[text,true,For the invitation\].*\[checkbox,false,\].*\[select,false,\].*\[group,false,\].*Tags 1/,
  );
  expect(await saved(page)).toEqual(PARTY);
});

test("DisplayFor lists each member with its choice's text, in the culture", async () => {
  const { text } = await client.open("/Dynamic/Editors?display&culture=de-DE");
  expect(text.replace(/^(Party )+/, "")).toBe(
    "Secret kept Title Tea Word Day 15.03.2024 Public Yes Dry Rating 3 Room Attic Spare Hall Host Name Ann Boss " +
      "Guests Name Ann Boss Tags a Prices tea pot 2 Pay Kind cash Memo soon Shout TEA",
  );
});
