import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { astToString, generate } from "openapi-generator-for-tests";
import { afterAll, expect, test } from "vitest";
import { makeApp, ROOT, run, startBuilt } from "../support/processes.ts";
import { posting } from "../support/requests.ts";

const server = await startBuilt("sample");
afterAll(() => server.stop());

const PROGRAM = `
import createClient from "openapi-fetch";
import type { paths } from "./api.d.ts";

const api = createClient<paths>({ baseUrl: process.argv[2] });
const made = await api.POST("/api/products", { body: { Name: "Lamp", Price: 12.5, Size: 4, CategoryId: 2 } });
const params = { path: { id: made.data!.Id } };
const refused = await api.PUT("/api/products/{id}", { params, body: { Name: "Lamp", Price: 0 } });
const found = await api.GET("/api/products", { params: { query: { Search: "lam" } } });
await api.DELETE("/api/products/{id}", { params });
const gone = await api.GET("/api/products/{id}", { params });
// @ts-expect-error There is no size 5.
void (() => api.POST("/api/products", { body: { Name: "x", Size: 5 } }));
console.log(JSON.stringify([made.response.headers.get("location"), refused.error?.errors, found.data?.[0]?.Category, gone.error?.status]));
`;

test("a client that is generated from the document compiles, and calls the sample", async () => {
  const document = await (await server.fetch("/openapi.json")).json();
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const compilerOptions = { strict: true, module: "nodenext", skipLibCheck: true, types: ["node"] };
  const folder = makeApp("api-client", {
    "package.json": '{ "type": "module" }',
    "api.d.ts": astToString(await generate(document)),
    "main.ts": PROGRAM,
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["main.ts"] }),
  });
  expect(await run([join(ROOT, "node_modules/typescript/bin/tsc")], folder)).toEqual({ code: 0, output: "" });
  const { output } = await run(["main.js", server.origin], folder);
  expect(JSON.parse(output)).toEqual([
    "/api/products/6",
    { Price: ["The field Price must be between 0.01 and 10000."] },
    "Camping",
    404,
  ]);
});

test("the API takes and gives XML", async () => {
  const response = await server.fetch(
    "/api/products",
    posting("<Product><Name>Rope</Name><Price>3.10</Price><Size>small</Size></Product>", "application/xml", {
      accept: "application/xml",
    }),
  );
  expect([response.status, await response.text()]).toEqual([
    201,
    expect.stringMatching(/<Name>Rope<\/Name>.*<Price>3\.1<\/Price><Size>1<\/Size>/),
  ]);
});

test("a database of the first release opens whole, and keeps new data across a restart", async () => {
  const env = { DATABASE_FILE: join(server.temp, "sample.db") };
  copyFileSync(join(import.meta.dirname, "v1.db"), env.DATABASE_FILE);
  const first = await startBuilt("sample", env);
  await first.fetch("/api/products", posting('{"Name":"Lasting","Price":1}', "application/json"));
  await first.stop();
  const second = await startBuilt("sample", env);
  const names = (await (await second.fetch("/api/products")).json()).map(({ Name }) => Name);
  const login = await second.fetch(
    "/Account/Login?handler=Login",
    posting("Login.Name=stored&Login.Password=stored+password", undefined, { "sec-fetch-site": "same-origin" }),
  );
  await second.stop();
  expect([names.slice(-2), login.headers.get("location")]).toEqual([["Stored", "Lasting"], "/Admin"]);
});
