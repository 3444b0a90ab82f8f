import { Validator } from "@seriousme/openapi-schema-validator";
import { createClient } from "pagebind/testing";
import { afterAll, expect, test } from "vitest";
import { startBuilt } from "../../support/processes.ts";
import { post, posting } from "../../support/requests.ts";

const server = await startBuilt("app");
afterAll(() => server.stop());
const ORDER = '{"Rows":[{"Name":"a"}],"Payment":{"Kind":"card","Number":1}}';
const send = (body, headers) => server.fetch("/Api/Orders", posting(body, "application/json", headers));

test("a program needs no token, and another site's browser is refused", async () => {
  const response = await send(ORDER);
  expect([response.status, response.headers.get("location"), (await response.json()).Notes]).toEqual([
    201,
    "/Api/Orders/1",
    null,
  ]);
  for (const headers of [{ "sec-fetch-site": "cross-site" }, { origin: "https://example.com" }])
    expect((await send(ORDER, headers)).status).toBe(400);
});

test.each([
  [
    400,
    () => send('{"Rows":[{"Quantity":0}]}'),
    { errors: { "Rows[0].Quantity": [expect.any(String)], Payment: ["The Payment field is required."] } },
  ],
  [400, () => send("{"), { detail: expect.stringContaining("not valid JSON") }],
  [401, () => server.fetch("/Api/Orders/1", { method: "DELETE" }), { title: "Unauthorized" }],
  [404, () => server.fetch("/Api/Orders/2"), { title: "Not Found" }],
  [405, () => server.fetch("/Api/Orders/2", { method: "PATCH" }), {}],
  [415, () => server.fetch("/Api/Orders", posting("a=b")), {}],
])("a %i is problem details", async (status, request, more) => {
  const response = await request();
  expect(response.headers.get("content-type")).toMatch(/^application\/problem\+json/);
  expect(await response.json()).toMatchObject({ status, ...more });
});

test("the document is valid, and says what the binder does", async () => {
  const document = await (await server.fetch("/openapi.json")).json();
  expect(await new Validator().validate(document)).toEqual({ valid: true });
  const { paths, components } = document;
  expect(
    Object.entries(paths)
      .map(([path, operations]) => `${path}: ${Object.keys(operations)}`)
      .filter((line) => line.startsWith("/Api/Orders"))
      .sort(),
  ).toEqual(["/Api/Orders/{id}: get,put", "/Api/Orders: post,delete"]);
  expect(components.schemas.RowInput).toEqual({
    type: "object",
    properties: {
      Name: { type: "string", maxLength: 8, pattern: expect.any(String) },
      Quantity: { type: "integer", format: "int32", minimum: 1, maximum: 99 },
    },
  });
  expect(components.schemas.Row.required).toEqual(["Name", "Quantity", "Secret"]);
  expect(components.schemas.ValuesInput.properties.Inner).toEqual({ $ref: "#/components/schemas/ValuesInput" });
  expect(Object.keys(paths["/Api/Orders"].post.responses)).toEqual(["201", "400"]);
  expect(Object.keys(paths["/Api/Orders/{id}"].put.requestBody.content)).toEqual(["multipart/form-data"]);
});

test("an app that does not ask for the document has none", async () => {
  expect((await (await createClient({ openApi: undefined })).fetch("/openapi.json")).status).toBe(404);
});

test("a model that holds a file refuses JSON, which it would not read", async () => {
  const client = await createClient();
  expect(await post(client, "/Api/Attached", "Text=a")).toEqual({ Text: "a" });
  expect((await post(client, "/Api/Attached", '{"Text":"a"}', "application/json")).status).toBe(415);
});
