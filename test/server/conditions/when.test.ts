import { createClient } from "pagebind/testing";
import { beforeEach, expect, test } from "vitest";
import { loads } from "../../app/Dynamic/_places.ts";
import { post } from "../../support/requests.ts";

const client = await createClient();
beforeEach(() => void Object.assign(loads, { countries: 0, regions: 0 }));

const inTheUs = async () => (await client.open("/Dynamic/Ship")).fill({ Country: "US" }).press("Update");
const saved = async (page) => JSON.parse((await page.press("Save")).html);

test("a member applies only while its predicate holds, and a refresh shows no message", async () => {
  expect((await client.open("/Dynamic/Ship")).html).toMatch(/<p hidden>.*<input[^>]* name="Address.Zip"[^>]* readonly/);
  const page = await inTheUs();
  expect([page.summary, page.html.includes("<p hidden>")]).toEqual([[], false]);
  expect((await page.press("Save")).summary).toEqual(["The Zip field is required."]);
});

test("what was typed into a hidden member, bad text and rows too, stays on the page and away from the handler", async () => {
  let page = await (await inTheUs()).press("Add neighbour");
  page = await page.fill({ Zip: "00000", Floor: "high", Neighbour: "Bob", Country: "CA" }).press("Update");
  expect(await saved(page)).toEqual({ Country: "CA", Floor: 1, Neighbours: [], Others: [] });
  page = await page.fill({ Country: "US" }).press("Update");
  expect(["Zip", "Floor", "Neighbour"].map((field) => page.value(field))).toEqual(["00000", "high", "Bob"]);
  expect((await page.press("Save")).summary).toEqual([
    expect.stringContaining("'high'"),
    "The Reason field is required.",
  ]);
});

test.each([
  ["a form", "", "Address.Zip=1&Address.Floor=x&Address.Reason=r", undefined],
  ["a form with no prefix", "", "Zip=00000&Floor=x&Reason=r", undefined],
  ["the query", "?Address.Zip=1&Address.Floor=9", "", undefined],
  ["JSON", "?handler=Data", '{"Zip":"00000","Floor":"x","Reason":"r"}', "application/json"],
  ["XML", "?handler=Data", "<Address><Zip>1</Zip><Floor>x</Floor></Address>", "application/xml"],
  ["tryUpdateModel", "?handler=Update", "Zip=1&Floor=x", undefined],
])("a hidden value does not reach the handler through %s", async (_, query, body, type) => {
  const {
    address,
    errors = {},
    isValid = true,
    Others: _others,
    ...rest
  } = await post(client, `/Dynamic/Ship${query}`, body, type);
  expect([address ?? rest, errors, isValid]).toEqual([{ Country: "CA", Floor: 1, Neighbours: [] }, {}, true]);
});

test.each([
  ["not listed", { Country: "FR" }, "Country"],
  ["listed for another country", { Country: "CA", Region: "Ohio" }, "Region"],
  ["disabled", { Country: "US", Zip: "1", Region: "Utah" }, "Region"],
  ["blank", { Country: "" }, "Country"],
])("a choice that is %s is an error, and the handler sees the initialiser", async (_, sent, member) => {
  const { address, errors } = await post(
    client,
    "/Dynamic/Ship?handler=Data",
    JSON.stringify(sent),
    "application/json",
  );
  expect(errors).toEqual({ [member]: [`The ${member} field must be one of the listed choices.`] });
  expect(address[member]).toBe({ Country: "CA" }[member]);
  const form = new URLSearchParams(Object.entries(sent).map(([name, text]) => [`Address.${name}`, text]));
  expect((await post(client, "/Dynamic/Ship?peek=true", form))[member]).toBe({ Country: "CA" }[member]);
});

test("a stale choice stays on the page, marked, beside the new ones", async () => {
  const page = await (await inTheUs()).fill({ Region: "Ohio", Country: "CA" }).press("Save");
  expect(page.html).toMatch(/<option value="Ohio" selected>Ohio \(no longer offered\)<\/option>.*Yukon/);
  expect(await saved(page.fill({ Region: "Yukon" }))).toMatchObject({ Region: "Yukon" });
});

test("each row has conditions and choices of its own, and a load that reads no model runs once", async () => {
  const rows = ["CA", "US", "US"].map((country, i) => `Others[${i}].Country=${country}&Others[${i}].Region=Ohio`);
  const response = await client.fetch("/Dynamic/Ship", {
    method: "POST",
    body: new URLSearchParams(`${rows.join("&")}&Others[1].Zip=1`),
  });
  const errors = Array.from(
    (await response.text()).matchAll(/field-validation-error"[^>]* data-valmsg-for="([^"]+)"/g),
    ([, name]) => name,
  );
  expect(errors).toEqual(["Others[0].Region", "Others[2].Zip"]);
  expect(loads.countries).toBe(1);
});

test("under a schema, a hidden member is left out and its choices hold", async () => {
  let page = await (await client.open("/Dynamic/Schema")).fill({ kind: "dog", name: " Rex " }).press("Save");
  expect(page.errors).toEqual({ "Pet.walks": "The walks field is required." });
  page = await page.fill({ walks: "many", kind: "cat" }).press("Update");
  expect(page.value("walks")).toBe("many");
  expect(await saved(page)).toEqual({ kind: "cat", name: "Rex" });
  const response = await client.fetch("/Dynamic/Schema", {
    method: "POST",
    body: new URLSearchParams("Pet.kind=eel&Pet.name=E"),
  });
  expect(await response.text()).toContain("must be one of the listed choices");
});
