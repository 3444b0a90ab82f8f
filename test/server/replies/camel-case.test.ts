import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { post, posting } from "../../support/requests.ts";

globalThis.camelCaseOfTest = true;
const client = await createClient();
const send = (depot) => post(client, "/Api/Casing", JSON.stringify(depot), "application/json");
const get = async (url) => (await client.fetch(url)).json();

const depot = {
  urlName: "a",
  byCode: { AB: { unitCount: 2 } },
  rates: { EUR: { perDay: 1 }, USD: { perDay: 2 } },
  pairs: { Key: { innerName: "b" } },
  root: { nodeID: 1, children: [{ nodeID: 2, children: [] }] },
  open: "PT8H",
  stamp: "AQID",
};

test("members are read and written in camelCase, and keys keep their case", async () => {
  expect(await send(depot)).toEqual(depot);
});

test.each([
  ["each of several types is renamed", "", { other: [{ deep: true }] }],
  [
    "an unknown value's keys stay, and no name takes another's",
    "?pageSize=1",
    { loose: { Kept: { unitCount: 1 } }, Name: 1, name: 2 },
  ],
])("%s", async (_, query, answer) => {
  expect(await get(`/Api/Casing${query}`)).toEqual(answer);
});

test("error keys are in camelCase but for the keys of dictionaries", async () => {
  const { text } = await send({
    ...depot,
    urlName: null,
    rates: { ...depot.rates, EUR: { perDay: "x" } },
    byCode: { "A.B": { unitCount: 0 } },
  });
  expect(Object.keys(JSON.parse(text).errors)).toEqual(["urlName", "rates.EUR.perDay", "byCode[A.B].unitCount"]);
});

test("XML keeps the declared names", async () => {
  const request = posting(JSON.stringify(depot), "application/json", { accept: "application/xml" });
  expect(await (await client.fetch("/Api/Casing", request)).text()).toContain("<URLName>a</URLName>");
});

test("the OpenAPI document has the names of the answers", async () => {
  const { paths, components } = await get("/openapi.json");
  expect(paths["/Api/Casing"].get.parameters.map(({ name }) => name)).toEqual(["pageSize"]);
  for (const { properties, required } of [components.schemas.Depot, components.schemas.DepotInput]) {
    expect(Object.keys(properties)).toEqual(Object.keys(depot));
    expect(required).toContain("urlName");
    expect(Object.keys(properties.rates.properties)).toEqual(["EUR", "USD"]);
    expect(properties.stamp).toMatchObject({ type: "string", contentEncoding: "base64" });
  }
});
