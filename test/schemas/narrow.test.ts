// A post sets only the members of the declared type, even if the schema knows more of them.
import { describe, expect, test } from "vitest";
import { client, JSON_TYPE, outcomeOf, XML_TYPE } from "./requests.ts";

const post = (handler, body, type) => outcomeOf(`/Narrow?handler=${handler}`, body, type);
const teamOf = (person) => ({
  lead: person,
  rows: [person],
  pair: [person, 1],
  byDesk: { a: person },
  owner: { kind: "person", ...person },
});

describe.each([
  ["Zod", "PUT"],
  ["Valibot", "PATCH"],
  ["Arktype", "POST"],
])("under %s, a member that the type leaves out is ignored in objects, rows, tuples and unions", (library, method) => {
  test("of a form", async () => {
    const people = ["lead", "rows[0]", "pair[0]", "byDesk[a]", "owner"].map((at) => `${at}.name=+Ann&${at}.role=admin`);
    const body = `role=admin&pair[1]=1&owner.kind=person&${people.join("&")}`;
    expect(await post(library, body)).toStrictEqual(teamOf({ name: "Ann" }));
  });

  test("of JSON", async () => {
    const body = JSON.stringify({ role: "admin", ...teamOf({ name: " Ann", role: "admin" }) });
    expect(await outcomeOf("/Api/Narrow", body, JSON_TYPE, method)).toStrictEqual(teamOf({ name: "Ann" }));
  });

  test("of the OpenAPI document", async () => {
    const { paths, components } = await (await client.fetch("/openapi.json")).json();
    const written = (part) =>
      JSON.stringify(part).replace(/"#\/components\/schemas\/([^"]+)"/g, (_, name) =>
        written(components.schemas[name]),
      );
    const body = written(paths["/Api/Narrow"][method.toLowerCase()].requestBody);
    expect([body.includes('"name"'), body.includes('"role"')]).toEqual([true, false]);
  });
});

test("it is ignored in XML, and an editor has no field for it", async () => {
  const lead = "<lead><name>Ann</name><role>admin</role></lead>";
  const rest = "<pair><name>Bo</name></pair><pair>1</pair><owner><kind>nobody</kind></owner>";
  expect(await post("Document", `<a><role>admin</role>${lead}${rest}</a>`, XML_TYPE)).toStrictEqual({
    lead: { name: "Ann" },
  });
  const { html } = await client.open("/Narrow");
  expect([html.includes("Input.lead.name"), /name="[^"]*role"/.test(html)]).toEqual([true, false]);
});

test.each([
  ["Demanding", "name=Ann&isAdmin=true&role=admin", { name: "Ann" }],
  ["Draft", "name=A&isAdmin=true&role=admin", { name: "A" }],
  ["Twice", "password=a&again=a", { password: "a" }],
  ["Twice", "password=a&again=b", { errors: { "": ["They differ."] } }],
  ["Joined", "first=Ann&middle=B&last=Lee", { name: "Ann B Lee" }],
])("what the schema needs is bound for the schema alone: %s given %s", async (handler, body, expected) => {
  expect(await post(handler, body)).toStrictEqual(expected);
});

test.each([
  ["Untyped", "name=+Ann&extra[a]=1", { name: "Ann" }],
  ["UntypedRows", "rows[0].name=+Ann&rows[0].meta=1", { rows: [{ name: "Ann" }] }],
  ["Loose", "name=Ann&role=admin", { name: "Ann" }],
  ["Loose", "name=A", { errors: { name: [expect.stringContaining("Too small")] } }],
])("an untyped part of a schema stops nothing: %s given %s", async (handler, body, expected) => {
  expect(await post(handler, body)).toStrictEqual(expected);
});
