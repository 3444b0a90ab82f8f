import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { post } from "../../support/requests.ts";

const client = await createClient();
const bind = (handler, body, ...rest) => post(client, `/Bind?handler=${handler}`, body, ...rest);
const JSON_TYPE = "application/json";

test.each([
  [
    "a generic",
    "Generic",
    "Item.Item=1&Item.Items=2&Items[0].Item=3",
    { Item: { Item: 1, Items: [2] }, Items: [{ Item: 3, Items: [] }] },
  ],
  [
    "inherited members, but no private one and no getter",
    "Dog",
    "Legs=3&mood=cross&Bark=x",
    { Legs: 3, Name: "Rex", mood: "fine", bark: "Rex, fine" },
  ],
  ["a constructor's own properties", "Reading", "Unit=kg", { Unit: "kg", Amount: 1 }],
  ["the variant that the discriminator names", "Payment", "Kind=CARD&Number=7&Iban=x", { Kind: "card", Number: 7 }],
  [
    "a Set and a Map by enum",
    "Sets",
    "colours=red&colours=1&colours=3&byColour[Blue].Name=b",
    { colours: [1, 3], byColour: { 3: { Name: "b", Quantity: 1, Secret: "kept" } } },
  ],
  [
    "dictionary keys that differ by case",
    "",
    "Words[a]=1&Words[A]=2&Words[x]y]=3",
    { Words: { a: "1", A: "2", "x]y": "3" } },
  ],
  ["a dictionary as Key and Value pairs", "", "Words[0].Key=a&Words[0].Value=1", { Words: { a: "1" } }],
  ["a form behind a byte-order mark", "", "\ufeffInt=1", { Int: 1 }],
])("binds %s", async (_, handler, body, model) => {
  expect(await bind(handler, body)).toEqual({ model, errors: {} });
});

test("Pick and Omit keep the decorators and the types of their members", async () => {
  expect(await bind("Picked", "row.Quantity=100&row.Name=x&other.Legs=1.5")).toEqual({
    model: { row: { Quantity: 100 }, other: { Legs: 4 } },
    errors: {
      "row.Quantity": ["The field Quantity must be between 1 and 99."],
      "other.Legs": ["The value '1.5' is not valid for Legs."],
    },
  });
});

test.each([
  ["Kind=cash", { Kind: ["The value 'cash' is not valid for Kind."] }],
  ["Iban=x", { Kind: ["The Kind field is required."] }],
  ["Kind=transfer&Number=x", { Iban: ["The Iban field is required."] }],
  ["", { payment: ["The payment field is required."] }],
])("a union given %j reports %j, and is still its first variant", async (body, errors) => {
  expect(await bind("Payment", body)).toMatchObject({ model: { Kind: "transfer" }, errors });
});

test("a union binds from JSON and XML as from a form", async () => {
  const answer = { model: { Kind: "card", Number: 7 }, errors: {} };
  expect(await bind("BodyPayment", '{"number":7,"kind":"card"}', JSON_TYPE)).toEqual(answer);
  expect(await bind("BodyPayment", '<P Kind="card"><Number>7</Number></P>', "text/xml")).toEqual(answer);
});

test.each([
  ["Everywhere", "input.Name=Ann&input.Id=1&input.q=form", undefined],
  ["BodyEverywhere", '{"Name":"Ann","Id":1,"q":"body","Tenant":"body"}', JSON_TYPE],
])("%s: each member takes its own source and no other", async (handler, body, type) => {
  const { model } = await post(client, `/Bind/8?handler=${handler}&q=shoes`, body, type, { "x-tenant": "acme" });
  expect(model).toEqual({ Id: 8, Search: "shoes", Tenant: "acme", Name: "Ann" });
});

test("FromBody with a name takes that member of the body", async () => {
  expect(await bind("Named", '{"count":2,"row":{"Quantity":0}}', JSON_TYPE)).toMatchObject({
    model: { count: 2 },
    errors: { "row.Quantity": [expect.any(String)] },
  });
});

test.each([
  ['{"Name":"a","Quantity":500,"Secret":"x"}', JSON_TYPE],
  ['<Row Secret="x"><Name>a</Name><Quantity>500</Quantity></Row>', "application/xml"],
])("include and BindNever hold for %s", async (body, type) => {
  expect(await bind("Included", body, type)).toEqual({ model: { Name: "a", Quantity: 1, Secret: "kept" }, errors: {} });
});

test("custom binders run on a member, for a type and on a class, async and with services", async () => {
  expect(
    await bind("Custom", "hello=Ann&site=http://a.example&sites=http://b.example&sites=nope&slugs=x&slugs=bad&slugs=y"),
  ).toEqual({
    model: {
      hello: "Good day, Ann",
      site: "http://a.example/",
      sites: ["http://b.example/"],
      slugs: [{ text: "x" }, { text: "y" }],
    },
    errors: { sites: ["The value 'nope' is not valid."], slugs: ["Not that."] },
  });
});

test("the raw form keeps order and repeats", async () => {
  expect(await bind("Raw", "b=1&a=2&B=3")).toEqual({
    pairs: [
      ["b", "1"],
      ["a", "2"],
      ["B", "3"],
    ],
    isSignal: true,
  });
  expect(await bind("Text", "a=%20")).toEqual({ text: "a=%20" });
});

test("an initialiser that requests share is never changed", async () => {
  expect((await bind("Shared", "Shared.Text=mine&Shared.Tags=b")).model).toEqual({ Text: "mine", Tags: ["b"] });
  expect((await bind("Shared", "")).model).toEqual({ Text: "shared", Tags: ["a"] });
});

test.each([
  ["Name=x&Quantity=6", undefined],
  ['{"Name":"x","Quantity":6}', JSON_TYPE],
])("tryUpdateModel sets only what it includes, from %s", async (body, type) => {
  expect((await bind("Update", body, type)).model).toEqual({
    ok: true,
    row: { Name: "stored", Quantity: 6, Secret: "kept" },
  });
});

test("tryValidateModel judges the model as it now is, but keeps what did not parse", async () => {
  expect(await bind("Mend", "Quantity=500")).toEqual({ model: true, errors: {} });
  expect((await bind("Mend", "Quantity=x")).model).toBe(false);
});

test("posted names reach no prototype", async () => {
  await bind("", "__proto__[x]=1&constructor[prototype][x]=1&Words[__proto__]=1&Inner.__proto__.x=1");
  await bind("Body", '{"__proto__":{"x":1},"Words":{"__proto__":"1"}}', JSON_TYPE);
  expect({}.x).toBeUndefined();
  for (const handler of ["toString", "constructor", "__proto__", "echo"])
    expect((await bind(handler, "")).status).toBe(404);
});

test("10,000 rows with gaps bind, and each invalid one has its error", async () => {
  const rows = Array.from({ length: 10_000 }, (_, i) => `rows[${i * 7}].Name=n&rows[${i * 7}].Quantity=x`);
  expect(await bind("Count", rows.join("&"))).toEqual({ rows: 10_000, errors: 10_000 });
});

test("Omit keeps a class's initialisers, getters and validate(), and nothing that it omits", async () => {
  expect(await post(client, "/Bind?handler=Span", "To=8&Title=x")).toEqual({
    model: { From: 7, To: 8, length: 1 },
    errors: {},
  });
  expect((await post(client, "/Bind?handler=Span", "To=1")).errors).toEqual({ "": ["Backwards."] });
});

test("Partial holds only what was sent, and checks only that", async () => {
  const patch = (body) => post(client, "/Bind?handler=Patch", body, "application/json");
  expect(await patch('{"To":1.0,"Length":3}')).toEqual({ model: [["To", 1]], errors: {} });
  expect((await patch('{"Budget":null}')).model).toEqual([["Budget", null]]);
  expect((await patch('{"Title":""}')).errors).toEqual({ Title: ["The Title field is required."] });
});
