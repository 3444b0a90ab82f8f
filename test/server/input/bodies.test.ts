import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { FORM, inPieces, post, posting } from "../../support/requests.ts";

const client = await createClient();
const JSON_TYPE = "application/json";
const XML = "application/xml";
const bind = (body, type) => post(client, type.startsWith(FORM) ? "/Bind" : "/Bind?handler=Body", body, type);
const windows1252 = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");
const [json, xml] = ['{"Text":"Zoë €"}', "<V><Text>Zoë €</Text></V>"];

test.each([
  ["a form in windows-1252", "Text=Zo%EB+%80", `${FORM}; charset=windows-1252`],
  ["a form in UTF-16", utf16("\ufeffText=Zoë+€"), `${FORM}; charset=utf-16`],
  ["JSON in windows-1252", windows1252(json), `${JSON_TYPE}; charset="ISO-8859-1"`],
  ["JSON in UTF-16 with no mark", utf16(json), JSON_TYPE],
  ["JSON in big-endian UTF-16", utf16(`\ufeff${json}`).swap16(), `${JSON_TYPE}; charset=utf-16`],
  ["problem+json with CRLF", `{\r\n"text" : "Zoë €"\r\n}\r\n`, "application/problem+json"],
  ["XML with its own encoding", windows1252(`<?xml version="1.0" encoding="windows-1252"?>${xml}`), XML],
  ["XML that only claims UTF-16", `<?xml version="1.0" encoding="utf-16"?>${xml}`, XML],
  ["XML with a mark", `\ufeff${xml}`, "text/xml"],
  [
    "XML with namespaces",
    '<a:V xmlns:a="urn:a" xmlns="urn:b"><!-- <x> --><a:Text><![CDATA[Zoë]]> &#8364;</a:Text></a:V>',
    "application/vnd.shop+xml",
  ],
])("%s gives the same as clean input", async (_, body, type) => {
  expect(await bind(body, type)).toEqual({ model: { Text: "Zoë €" }, errors: {} });
});

test("a chunked body is read whole", async () => {
  const response = await client.fetch("/Bind", { ...posting(inPieces(Buffer.from("Text=Zoë"), 1)), duplex: "half" });
  expect((await response.json()).model).toEqual({ Text: "Zoë" });
});

test.each([
  [windows1252(json), JSON_TYPE, 400, "not valid utf-8"],
  [json, `${JSON_TYPE}; charset=klingon`, 415, "klingon"],
  ['{\n "Int": 1,\n}', JSON_TYPE, 400, "line 3, column 1"],
  ['{"Text":"a\nb"}', JSON_TYPE, 400, "line breaks"],
  ["<V><Text></V>", XML, 400, "not valid XML"],
  ['<!DOCTYPE V SYSTEM "x"><V/>', XML, 400, "DOCTYPE"],
  ["a", "text/plain", 415, "application/json, application/xml, text/csv"],
])("%j as %s is refused with %i, naming the cause", async (body, type, status, cause) => {
  expect(await bind(body, type)).toEqual({ status, text: expect.stringContaining(cause) });
});

test.each([
  ["Text=Zo%EB", FORM, "Text"],
  ['{"Text":7}', JSON_TYPE, "Text"],
  ['{"Money":"1,234"}', JSON_TYPE, "Money"],
  ['{"Day":"01/02/2024"}', JSON_TYPE, "Day"],
  ['{"Tags":"a"}', JSON_TYPE, "Tags"],
  ['{"Inner":[]}', JSON_TYPE, "Inner"],
  ["<V><Int>1</Int><Int>2</Int></V>", XML, "Int"],
])("%s could mean two things, and is an error of its field", async (body, type, key) => {
  const { model, errors } = await bind(body, type);
  expect([model, Object.keys(errors)]).toEqual([{}, [key]]);
});

test("an XML list may be wrapped or repeated, and nil is nothing", async () => {
  const body = '<V xmlns:i="x"><Tags>a</Tags><Tags>b</Tags><Inner><Tags><s>c</s></Tags><Int i:nil="true"/></Inner></V>';
  expect((await bind(body, XML)).model).toEqual({ Tags: ["a", "b"], Inner: { Tags: ["c"] } });
});

test("an empty body is an error unless the parameter is optional", async () => {
  expect((await bind("", JSON_TYPE)).errors).toEqual({ "": ["A non-empty request body is required."] });
});

test.each([
  [JSON_TYPE, '{"Long":9223372036854775807,"Money":1234567890123456789.123456789}'],
  ["text/html,application/xml;q=0.9,*/*;q=0.8", '{"Long":9223372036854775807,'],
  ["application/json;q=0.5, text/xml", "<Long>9223372036854775807</Long><Money>1234567890123456789.123456789</Money>"],
])("every digit comes back, for Accept: %s", async (accept, expected) => {
  const body = '{"Long":9223372036854775807,"Money":1234567890123456789.123456789}';
  expect(await (await client.fetch("/Bind?handler=Return", posting(body, JSON_TYPE, { accept }))).text()).toContain(
    expected,
  );
});

test("an app's own formatter reads and writes, under the same rules", async () => {
  const response = await client.fetch(
    "/Bind?handler=BodyRows",
    posting("a,2\nb,3", "text/csv", { accept: "text/csv" }),
  );
  expect(await response.text()).toBe("a,2\nb,3");
  expect((await post(client, "/Bind?handler=BodyRows", "a,0", "text/csv")).errors).toHaveProperty(["[0].Quantity"]);
});
