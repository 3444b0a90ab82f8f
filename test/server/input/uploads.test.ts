import { readdirSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import fc from "fast-check";
import { createClient } from "pagebind/testing";
import { afterAll, afterEach, expect, test } from "vitest";
import { startBuilt } from "../../support/processes.ts";
import { FORM, inPieces, MULTIPART, multipart, post, posting } from "../../support/requests.ts";
import clients from "./clients.json";

const server = await startBuilt("app");
const upload = (body, handler = "", type = MULTIPART) => post(server, `/Upload?handler=${handler}`, body, type);
const tempFiles = () => readdirSync(server.temp).filter((name) => name.startsWith("pagebind-upload"));
afterAll(() => server.stop());
afterEach(() => expect.poll(tempFiles).toEqual([]));

test.each(Object.entries(clients))("what %s sends binds", async (_, { type, body }) => {
  const files = [{ name: "résumé 履歴書.txt", text: "line one\r\n--\r\nZoë\n" }];
  expect(await upload(body, "", type)).toEqual({
    model: { Title: "Zoë 山田", Words: { größe: "ü" }, files },
    errors: {},
  });
});

const file = (name, text = "x") => ({ name, text });

test.each([
  [
    "an 8bit text part, which ends formidable's process",
    [['name="Title"', "é", "Content-Transfer-Encoding: 8bit"]],
    { Title: "é" },
  ],
  ["a 7bit text part", [['name="Title"', "a", "Content-Transfer-Encoding: 7bit"]], { Title: "a" }],
  [
    "base64",
    [['name="Photo"; filename="a"', "aGVs\r\nbG8=", "Content-Transfer-Encoding: base64"]],
    { Photo: file("a", "hello") },
  ],
  [
    "a file input left empty",
    [
      ['name="Photo"; filename=""', "", "Content-Type: application/octet-stream"],
      ['name="Title"', "a"],
    ],
    { Title: "a" },
  ],
  [
    "a text part with a type",
    [['name="Title"', Buffer.from([0xeb]), "Content-Type: text/plain; charset=iso-8859-1"]],
    { Title: "ë" },
  ],
  ["a file with no type", [['name="Photo"; filename="a"', "x"]], { Photo: file("a") }],
  [
    "%22 in names",
    [
      ['name="Words[%22]"', "q"],
      ['name="Photo"; filename="a%22b"', "x"],
    ],
    { Words: { '"': "q" }, Photo: file('a"b') },
  ],
  ["filename* alone", [[`name="Photo"; filename*=UTF-8''%C3%A9.txt`, "x"]], { Photo: file("é.txt") }],
  [
    "folders in a file's name",
    [
      ['name="Files"; filename="../../a"', "x"],
      ['name="Files"; filename=".."', "x"],
    ],
    { files: [file("a"), file("file")] },
  ],
  [
    "a header with a digit in its name",
    [['name="Photo"; filename="a"', "x", "Content-MD5: x", "X_1: y"]],
    { Photo: file("a") },
  ],
  [
    "files in rows",
    [
      ['name="Rows[1].File"; filename="b"', "2"],
      ['name="Rows[0].File"; filename="a"', "1"],
    ],
    { files: [file("a", "1"), file("b", "2")] },
  ],
])("%s binds", async (_, parts, model) => {
  expect(await upload(multipart(...parts))).toEqual({ model: { files: [], ...model }, errors: {} });
});

test("a boundary may hold the word json", async () => {
  const body = String(multipart(['name="Title"', "a"])).replaceAll("--b", "--json");
  expect((await upload(body, "", "multipart/form-data; boundary=json")).model.Title).toBe("a");
});

test("files keep their order, whatever their sizes", async () => {
  const parts = [3e6, 1, 1e5, 0].map((size, i) => [`name="Files"; filename="${i}"`, "x".repeat(size)]);
  expect((await upload(multipart(...parts))).model.files.map(({ name, text }) => [name, text.length])).toEqual([
    ["0", 3e6],
    ["1", 1],
    ["2", 1e5],
    ["3", 0],
  ]);
});

test("a body gives the same wherever its chunks end", async () => {
  const client = await createClient();
  const text = "é\r\n-\r\n--\r\r\n--a\r\n";
  const body = multipart(['name="Words[山]"', text, "Content-MD5: x"], ['name="Photo"; filename="履歴書"', text]);
  for (const size of [1, 2, 3, 5, 7, 11, 64]) {
    const response = await client.fetch("/Upload", { ...posting(inPieces(body, size), MULTIPART), duplex: "half" });
    expect((await response.json()).model).toEqual({ Words: { 山: text }, Photo: file("履歴書", text), files: [] });
  }
});

const photo = ['name="Photo"; filename="a"', "x".repeat(50)];

test.each([
  ["is cut short", multipart(photo).subarray(0, -8), "", 400, "closing boundary"],
  ["has LF line ends", String(multipart(photo)).replaceAll("\r", ""), "", 400, "CRLF"],
  ["has a part with no name", multipart(photo, ["x=1", ""]), "", 400, "no name"],
  [
    "has an unknown encoding",
    multipart(photo, ['name="a"', "", "Content-Transfer-Encoding: rot13"]),
    "",
    400,
    "Content-Transfer-Encoding",
  ],
  [
    "has too many headers",
    multipart(photo, ['name="a"', "", ...Array(20).fill("A: b")]),
    "",
    400,
    "multipartHeadersCountLimit",
  ],
  [
    "has too long a header",
    multipart(photo, ['name="a"', "", `A: ${"b".repeat(20_000)}`]),
    "",
    400,
    "multipartHeadersLengthLimit",
  ],
  ["has too large a file", multipart(photo, [photo[0], "x".repeat(101)]), "Small", 413, "multipartBodyLengthLimit"],
  ["has too many values", multipart(photo, photo, photo, photo), "Small", 400, "valueCountLimit"],
  ["makes the handler throw", multipart(photo), "Throw", 500, "Sorry"],
])("a body that %s is answered, and leaves no file", async (_, body, handler, status, cause) => {
  expect(await upload(body, handler)).toEqual({ status, text: expect.stringContaining(cause) });
});

test("a client that hangs up leaves no file", async () => {
  const socket = connect(new URL(server.origin).port, "127.0.0.1");
  socket.write(
    `POST /Upload HTTP/1.1\r\nHost: a\r\nContent-Type: ${MULTIPART}\r\nContent-Length: 9999\r\n\r\n${multipart(photo).subarray(0, -20)}`,
  );
  await expect.poll(tempFiles).toHaveLength(1);
  socket.destroy();
});

test("an upload can be saved, and streamed back", async () => {
  const path = join(server.temp, "saved/photo");
  await upload(multipart(photo, ['name="path"', path]), "Save");
  expect(readFileSync(path, "utf8")).toBe(photo[1]);
  expect(await (await server.fetch("/Upload?handler=Back", posting(multipart(photo), MULTIPART))).text()).toBe(
    photo[1],
  );
});

test("a temp folder that is missing is an error, never a success", async () => {
  const other = await startBuilt("app", { TMPDIR: join(server.temp, "missing") });
  expect((await post(other, "/Upload", multipart(photo), MULTIPART)).status).toBe(500);
  await other.stop();
});

test("no bytes, as any type of body, give a 500", async () => {
  const samples = [
    ["/Upload", MULTIPART, multipart(photo, ['name="Title"', "a", "Content-Type: text/plain; charset=utf-8"])],
    ["/Bind", FORM, Buffer.from("Inner.Words[a]=%C3%A9&Tags[0]=1&Tags.index=0&Money=1.5")],
    [
      "/Bind?handler=Body",
      "application/json",
      Buffer.from('{"Inner":{"Tags":["\\u00e9"],"Words":{"a":"b"}},"Money":1e2}'),
    ],
    [
      "/Bind?handler=Body",
      "application/xml",
      Buffer.from('<?xml version="1.0" encoding="utf-8"?><V a="b"><Tags><s>&amp;</s></Tags></V>'),
    ],
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 3 })), { maxLength: 4 });
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    edits,
    fc.option(fc.uint8Array()),
    async ([url, type, sample], changes, noise) => {
      const edit = (bytes, [at, cut, added]) =>
        Buffer.concat([bytes.subarray(0, at % bytes.length), added, bytes.subarray((at % bytes.length) + cut)]);
      for (const body of [changes.reduce(edit, sample), noise ?? ""]) {
        const response = await server.fetch(url, posting(body, type));
        expect(response.status, await response.text()).toBeLessThan(500);
      }
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 400 });
});
