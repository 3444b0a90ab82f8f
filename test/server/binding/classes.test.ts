import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { FORM, post } from "../../support/requests.ts";

const client = await createClient();
const bind = (handler, ...rest) => post(client, `/Models/Classes?handler=${handler}`, ...rest);

test.each([
  ["Omit keeps the class's include, for its base's members too", "Omit", "Name=a&Role=b", { Name: "a", Role: "guest" }],
  ["so does a Partial of its alias", "Alias", "Name=a&Role=b", { Name: "a" }],
  ["and an interface that extends it", "Extended", "Role=b&Note=c", { Name: "", Role: "guest", Note: "c" }],
  ["Pick binds what it names", "Pick", "Role=b", { Role: "b" }],
  [
    "Omit keeps ValidateNever, all the way down",
    "Draft",
    "Text=long&Inner.Title=",
    { Text: "long", Inner: { Title: "" } },
  ],
  ["Pick keeps the prefix", "City", "to.City=Bath&City=York", { City: "Bath" }],
  ["two members do not share a prefix", "Two", "Start.City=Bath&End.City=York", ["Bath", "York"]],
  [
    "a subclass of Set may have a binder, and an interface may extend Array",
    "Words",
    "words=a+b&names=c",
    [["a", "b"], ["c"]],
  ],
  ["a readonly member binds", "Readonly", "Id=3", { Id: 3 }],
  [
    "tryUpdateModel obeys include for a dictionary",
    "Update",
    "[new].Name=a&[new].Role=b",
    { new: { Name: "a", Role: "guest" } },
  ],
])("%s", async (_, handler, body, model) => {
  expect(await bind(handler, body)).toEqual({ model, errors: {} });
});

test.each([
  ["Dates", "From=2&To=1", ["Backwards."]],
  ["Dates", "From=1&To=2", []],
  ["Guest", "From=2&Guest=nobody", ["Who?"]],
  ["Patch", "From=2", []],
  ["Patch", "From=2&To=1", ["Backwards."]],
  ["Strict", "", ["A value for the 'A' parameter or property was not provided."]],
])("a class's rules run where their members are there: %s with %j", async (handler, body, messages) => {
  expect(Object.values((await bind(handler, body)).errors).flat()).toEqual(messages);
});

test("JSON knows a member by its own name, whatever its class's prefix", async () => {
  expect((await bind("Body", '{"End":{"City":"Bath"}}', "application/json")).model).toBe("Bath");
});

test("a header makes one level of a recursive type", async () => {
  expect((await bind("Chain", "", FORM, { "X-Link": "a" })).model).toEqual({ First: { Link: "a" } });
});

test("a row button keeps a list's subclass", async () => {
  const page = await (await (await client.open("/Models/Rows")).press("Add")).press("Add");
  expect((await page.fill({ "Order.Lines[1].Count": 4 }).press("Save")).text).toContain("Total 5");
});

test('bad text comes back with its error, under a member named "" and in an updated list', async () => {
  const page = await (await client.open("/Models/Rows")).fill({ "Order.Zip": "x", "Scores[1]": "y" }).press("Save");
  expect(Object.keys(page.errors)).toEqual(["Order.Zip", "Scores[1]"]);
  expect(page.html).toMatch(/name="Order.Zip"[^>]* value="x"[^]*name="Scores\[1\]"[^>]* value="y"/);
});
