import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import { createClient } from "pagebind/testing";
import { parseFragment } from "parse5";
import { expect } from "vitest";
import { posting } from "../support/requests.ts";
import { box } from "./box.ts";

export const client = await createClient();
export const [JSON_TYPE, XML_TYPE] = ["application/json", "application/xml"];

/** What the handler saw if the request was valid, or else its errors. */
export async function outcomeOf(url, body, type, method = "POST") {
  box.errors = undefined;
  const response = await client.fetch(url, body === undefined ? {} : { ...posting(body, type), method });
  if (response.status === 400) return { errors: (await response.json()).errors };
  return Object.keys(box.errors).length > 0 ? { errors: box.errors } : box.seen;
}

/** The attributes of each input on a page. */
export async function inputsOf(url) {
  const { html } = await client.open(url);
  return html.match(/<input [^>]*>/g).map((tag) => {
    const { attrs } = parseFragment(tag).childNodes[0];
    return Object.fromEntries(attrs.map(({ name, value }) => [name, value]));
  });
}

/** Tells whether OpenAPI allows a JSON body for this operation. */
export async function documented(path, method) {
  const document = await (await client.fetch("/openapi.json")).json();
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const { schema } = document.paths[path][method].requestBody.content[JSON_TYPE];
  return new Ajv({ strict: false, validateFormats: false }).compile({ ...schema, components: document.components });
}
