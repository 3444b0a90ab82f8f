import addFormats from "ajv-formats";
import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";

const client = await createClient();
const { paths, components } = await (await client.fetch("/openapi.json")).json();
const [path, operations] = Object.entries(paths).find(([name]) => name.includes("Contract"));
const lenient = new Ajv({ strict: false, validateFormats: false });
const strict = addFormats(new Ajv({ strict: false, logger: false }));

const TEXTS = [
  "",
  " ",
  "a",
  "ab",
  " a",
  "a,b",
  "..",
  "😀",
  "😀😀",
  "\r\n",
  "Bx1",
  "xbx1",
  "@a-.",
  "a@b",
  "+1 (2) x3",
  "x3",
  "HTTP://a",
  "a:b",
  "a.PNG",
  "0",
  "-0",
  "07",
  "2147483647",
  "2147483648",
  "0000-01-01",
  "2000-02-28",
  "2000-02-29",
  "2023-02-29",
  "2030-06-15",
  "2030-06-16",
  "23:59:59.999999999",
  "23:59:60",
  "2024-02-29T13:45:00",
  "2024-02-29T13:45:00.5+14:00",
  "2024-02-29T13:45:00+15:00",
  "0001-01-01T00:00:00+01:00",
  "9999-12-31T23:59:59Z",
  "0f8fad5b-d9cb-469f-a165-70867728950e",
  "0F8FAD5B-D9CB-469F-A165-70867728950E",
];
const NUMBERS = [0, 1, 2, -1, 0.1, 1e-30, 1.2345678901234567e-12, 2 ** 31, 2 ** 63, 1e21, 1e29, Number.MAX_VALUE];

/** Values that the schema accepts, with no help from formats, picked from its own bounds and from awkward ones. */
function valuesOf(schema, depth = 0) {
  if (schema.$ref) return valuesOf(components.schemas[schema.$ref.split("/").at(-1)], depth);
  const fits = lenient.compile({ ...schema, components });
  const variants = schema.anyOf ?? schema.oneOf?.map(({ allOf: [variant] }) => variant);
  if (variants) return fc.oneof(...variants.map((variant) => valuesOf(variant, depth))).filter(fits);
  if (schema.items) return fc.array(valuesOf(schema.items, depth), { maxLength: 3 }).filter(fits);
  if (schema.additionalProperties) {
    const keys = valuesOf({ type: "string", ...schema.propertyNames });
    return fc.dictionary(keys, valuesOf(schema.additionalProperties, depth), { maxKeys: 2 }).filter(fits);
  }
  if (schema.properties) {
    const members = Object.entries(schema.properties).filter(([name]) => depth < 2 || schema.required?.includes(name));
    const model = Object.fromEntries(members.map(([name, member]) => [name, valuesOf(member, depth + 1)]));
    return fc.record(model, { requiredKeys: schema.required ?? [] });
  }
  const candidates = [...TEXTS, ...NUMBERS, true, false, null, schema.minimum, schema.maximum, ...(schema.enum ?? [])];
  return fc.constantFrom(...candidates.filter((value) => value !== undefined && fits(value)));
}

function encoded(values) {
  const pairs = Object.entries(values).flatMap(([name, value]) => {
    if (Array.isArray(value)) return value.map((item) => [name, item]);
    if (typeof value !== "object") return [[name, value]];
    return Object.entries(value).map(([key, item]) => [`${name}[${key}]`, item]);
  });
  return new URLSearchParams(pairs);
}

test.each(Object.entries(operations))(
  "a %s that fits the document is accepted, and its answer fits too",
  async (verb, operation) => {
    const sentIn = (place) => {
      const parameters = operation.parameters.filter((parameter) => parameter.in === place);
      const properties = Object.fromEntries(parameters.map(({ name, schema }) => [name, schema]));
      return valuesOf({ properties, required: parameters.filter(({ required }) => required).map(({ name }) => name) });
    };
    const [type, content] = Object.entries(operation.requestBody?.content ?? {})[0] ?? [];
    const requests = fc.record({
      route: sentIn("path"),
      query: sentIn("query"),
      headers: sentIn("header"),
      body: content ? valuesOf(content.schema) : fc.constant(undefined),
    });
    const fits = strict.compile({ ...operation.responses[200].content["application/json"].schema, components });

    const isAccepted = async ({ route, query, headers, body }) => {
      const url = `${path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(route[name]))}?${encoded(query)}`;
      const response = await client.fetch(url, {
        method: verb.toUpperCase(),
        headers: { ...headers, ...(type && { "content-type": type }) },
        body: body && (type === "application/json" ? JSON.stringify(body) : encoded(body)),
      });
      const answer = await response.text();
      expect([response.status, response.headers.get("content-type")], answer).toEqual([
        200,
        "application/json; charset=utf-8",
      ]);
      expect(fits(JSON.parse(answer)) || fits.errors).toBe(true);
    };
    await fc.assert(fc.asyncProperty(requests, isAccepted), { seed: 12, numRuns: 400, endOnFailure: true });
  },
);
