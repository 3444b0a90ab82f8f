import { Decimal } from "pagebind";
import { describe, expect, test } from "vitest";
import { box } from "./box.ts";
import { client, documented, JSON_TYPE, outcomeOf, XML_TYPE } from "./requests.ts";

const allows = await documented("/Api/Types", "put");
const [DAY, ISO] = [new Date("2024-02-29T13:45Z"), "2024-02-29T13:45:00Z"];
const ID = "0f8fad5b-d9cb-469f-a165-70867728950e";
const leaf = (Name) => ({ Name, Children: [] });

/** The fields of a form that says what this JSON does. */
function fieldsOf(json, name) {
  if (typeof json !== "object") return [[name, String(json)]];
  return Object.entries(json).flatMap(([key, part]) =>
    fieldsOf(part, /^[A-Z]/.test(key) ? `${name}.${key}` : `${name}[${key}]`),
  );
}
const asForm = (json) => outcomeOf("/Types", String(new URLSearchParams(fieldsOf(json, "Input"))));
const asJson = (json) => outcomeOf("/Api/Types", JSON.stringify(json), JSON_TYPE, "PUT");

describe.each([
  ["Day", ISO, DAY],
  ["Born", ISO, DAY],
  ["Frozen", ISO, DAY],
  ["Count", 7],
  ["Price", 1.5, new Decimal("1.5")],
  ["Flag", true],
  ["Tags", ["a", "b"]],
  ["Place", { X: 1 }],
  ["Size", "m"],
  ["Id", ID],
  ["Width", "1.5px"],
  ["Width", "auto"],
  ["Lower", "abc"],
  ["Colour", "RED"],
  ["Limit", 7],
  ["Limit", "all"],
  ["Code", 7],
  ["Code", "007"],
  ["Pair", ["a", 1]],
  ["Pair", ["a", 1, true]],
  ["Path", [1, "a", "b"]],
  ["Some", ["a", "b"]],
  ["Slots", { s1: 2 }],
  ["Tree", { Name: "a", Children: [{ ...leaf("b"), Twins: [leaf("c"), leaf("d")] }] }],
])("%s given %j", (member, sent, value = sent) => {
  const [json, model] = [{ [member]: sent }, { [member]: value }];

  test("binds from a form and from JSON, which OpenAPI allows", async () => {
    expect([await asForm(json), await asJson(json), allows(json)]).toEqual([model, model, true]);
  });

  test("comes back from the XML that it is written as", async () => {
    const headers = { "content-type": JSON_TYPE, accept: XML_TYPE };
    const xml = await (await client.fetch("/Api/Types", { method: "PUT", headers, body: JSON.stringify(json) })).text();
    expect(await outcomeOf("/Api/Types", xml, XML_TYPE, "PUT")).toEqual(model);
  });

  test("comes back from its inputs", async () => {
    Object.assign(box, { stored: model, seen: undefined, controls: fieldsOf(json, "Input") });
    await (await client.open("/Types")).press("Save");
    expect([box.seen, box.errors]).toEqual([model, {}]);
  });
});

test.each([
  ["Day", "soon", "Day"],
  ["Count", 1.5, "Count"],
  ["Size", "xl", "Size"],
  ["Id", "abc", "Id"],
  ["Width", "px", "Width"],
  ["Lower", "Abc", "Lower"],
  ["Limit", "some", "Limit"],
  ["Pair", ["a"], "Pair[1]"],
  ["Pair", ["a", "b"], "Pair[1]"],
  ["Pair", ["a", 1, true, 4], "Pair"],
  ["Path", ["a"], "Path[0]"],
  ["Slots", { t1: 2 }, "Slots[t1]"],
  ["Consent", { Name: "Ann" }, "Consent.Given"],
])("%s refuses %j in a form, in JSON and in OpenAPI", async (member, sent, key) => {
  const json = { [member]: sent };
  expect([await asForm(json), await asJson(json), allows(json)]).toEqual([
    { errors: { [`Input.${key}`]: [expect.any(String)] } },
    { errors: { [key]: [expect.any(String)] } },
    false,
  ]);
});

test("a tuple's gaps do not close up, and one that is optional may be left blank", async () => {
  expect(await outcomeOf("/Types", "Pair[1]=2")).toEqual({ errors: { "Pair[0]": ["The Pair field is required."] } });
  expect(await outcomeOf("/Types", "Pair[0]=&Pair[1]=")).toEqual({});
});

test("JSON's quotes choose between a string and a number, and a tuple has its least length", async () => {
  expect(await asJson({ Code: "7" })).toEqual({ Code: "7" });
  expect(Object.keys((await asJson({ Some: [] })).errors)).toEqual(["Some"]);
});

const USER =
  "id=9&name=Ann&joined=2024-02-29T13:45&balance=1.10&visits=9007199254740993&tags=a&home[0]=1&home[1]=2&settings.theme=dark";
const user = {
  name: "Ann",
  joined: DAY,
  balance: "1.10",
  visits: 9007199254740993n,
  tags: ["a"],
  home: [1, 2],
  settings: { theme: "dark" },
};

test.each([
  ["Drizzle", `${USER}&role=admin`, { ...user, role: "admin" }],
  ["Drizzle", "name=Ann&balance=&role=", { name: "Ann", balance: null }],
  ["Drizzle", "role=guest", { errors: { name: ["The name field is required."] } }],
  ["DrizzleZod", `${USER}&role=admin`, user],
  ["DrizzleZod", "name=+Ann+&active=false", { name: "Ann", active: false }],
  ["DrizzleZod", "name=Annabel", { errors: { name: ["Too big: expected string to have <=5 characters"] } }],
  ["Changes", '{"balance":null}', { balance: null }],
  ["Kysely", "id=9&name=Ann&born=2024-02-29&balance=1.10", { name: "Ann", born: "2024-02-29", balance: "1.10" }],
  [
    "Kysely",
    "name=Ann&nickname=&rank=2&born=x&balance=9007199254740993",
    { name: "Ann", nickname: null, rank: 2, born: "x", balance: 9007199254740993n },
  ],
  ["KyselyBody", '{"name":"Ann","born":"x","balance":1.5}', { name: "Ann", born: "x", balance: 1.5 }],
  ["KyselyChanges", "born=x&rank=2", { rank: 2 }],
])("a table's type binds: %s given %s", async (handler, body, expected) => {
  expect(await outcomeOf(`/Tables?handler=${handler}`, body, body.startsWith("{") ? JSON_TYPE : undefined)).toEqual(
    expected,
  );
});
