import { request } from "node:http";
import { afterAll, expect, test } from "vitest";
import { startBuilt } from "../../support/processes.ts";
import { FORM, inPieces, MULTIPART, multipart, post, posting } from "../../support/requests.ts";

const server = await startBuilt("app", {}, ["--max-old-space-size=256"]);
afterAll(() => server.stop());

const [JSON_TYPE, XML] = ["application/json", "application/xml"];
const urlFor = (type) => (type === FORM ? "/Bind" : type === MULTIPART ? "/Upload" : "/Bind?handler=Body");
const repeated = (count, part) =>
  Buffer.concat([...Array(count).fill(multipart(part).subarray(0, -7)), Buffer.from("--b--\r\n")]);

test.each([
  ["a million values", FORM, () => "a=1&".repeat(1e6), 400, "valueCountLimit"],
  ["a million JSON values", JSON_TYPE, () => `{"Tags":[${"1,".repeat(1e6)}1]}`, 400, "valueCountLimit"],
  ["a million XML elements", XML, () => `<V>${"<a/>".repeat(1e6)}</V>`, 400, "valueCountLimit"],
  [
    "300,000 XML attributes",
    XML,
    () => `<V ${Array.from({ length: 3e5 }, (_, i) => `a${i}=">"`).join(" ")}/>`,
    400,
    "valueCountLimit",
  ],
  ["200,000 parts", MULTIPART, () => repeated(2e5, ["name=a", ""]), 400, "valueCountLimit"],
  ["a 64 MB value", FORM, () => `Text=${"x".repeat(64e6)}`, 413, "maxRequestBodySize"],
  ["a 20 MB value", FORM, () => `Text=${"x".repeat(20e6)}`, 413, "valueLengthLimit"],
  ["a 20 MB JSON string", JSON_TYPE, () => `{"Text":"${"é".repeat(10e6)}"}`, 413, "valueLengthLimit"],
  ["20 MB of XML", XML, () => `<V><Text>😀${"x".repeat(20e6)}</Text></V>`, 413, "valueLengthLimit"],
  ["a 20 MB text part", MULTIPART, () => multipart(["name=Title", "x".repeat(20e6)]), 413, "valueLengthLimit"],
  ["a key 100,000 deep", FORM, () => `${"Inner.".repeat(1e5)}Int=1`, 400, "keyLengthLimit"],
  ["a key 40 deep", FORM, () => `${"a.".repeat(40)}a=1`, 400, "maxModelBindingRecursionDepth"],
  ["JSON 100,000 deep", JSON_TYPE, () => "[".repeat(1e5), 400, "maxModelBindingRecursionDepth"],
  ["XML 100,000 deep", XML, () => "<a>".repeat(1e5), 400, "maxModelBindingRecursionDepth"],
  ["20,000 files", MULTIPART, () => repeated(2e4, ["name=Files; filename=a", "x"]), 400, "fileCountLimit"],
])(
  "with a 256 MB heap, %s as %s is refused by its limit's name, and the server goes on",
  async (_, type, body, status, limit) => {
    expect(await post(server, urlFor(type), body(), type)).toEqual({ status, text: expect.stringContaining(limit) });
    expect((await post(server, "/Bind", "Int=1")).model).toEqual({ Int: 1 });
  },
);

test("the bytes that arrive are counted, when no length is declared", async () => {
  const response = await server.fetch("/Upload?handler=Small", {
    ...posting(inPieces(Buffer.alloc(5e6, "a"), 65_536)),
    duplex: "half",
  });
  expect([response.status, await response.text()]).toEqual([413, expect.stringContaining("maxRequestBodySize")]);
});

test("a client that closes its connection afterwards gets its 413 too", async () => {
  const status = await new Promise((resolve, reject) => {
    request(`${server.origin}/Bind`, { method: "POST", agent: false }, (response) => resolve(response.statusCode))
      .on("error", reject)
      .end(Buffer.alloc(40e6));
  });
  expect(status).toBe(413);
});

test("a number or a date of 500,000 digits is a field's error", async () => {
  const members = ["Int", "Long", "Double", "Money", "Day", "Time", "Instant", "Colour", "Key"];
  const { errors } = await post(server, "/Bind", members.map((member) => `${member}=${"1".repeat(5e5)}`).join("&"));
  expect(Object.keys(errors).sort()).toEqual(members.sort());
});
