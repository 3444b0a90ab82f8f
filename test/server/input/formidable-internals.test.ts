import { expect, test } from "vitest";
import { DirectParser } from "../../../framework/server/input/form/formidable-internals.ts";

test("formidable's parser tells where it stands, gives its events at once, and reuses one buffer", () => {
  const data = [];
  const parser = new DirectParser("bound", ({ name, buffer, start, end }) => {
    if (name === "partData") data.push([buffer.toString("latin1", start, end), parser.reuses(buffer)]);
  });
  const after = (text) =>
    parser.write(Buffer.from(text)) &&
    ["isInHeaderName", "isInData", "hasEnded"].filter((state) => parser[state]).join();
  const pieces = ["--bound\r\n", "Na", "me: v", "\r\n\r\n", "one", "\r\n--bo", "x", "\r\n--bound--"];
  expect(pieces.map(after)).toEqual([
    "isInHeaderName",
    "isInHeaderName",
    "",
    "isInData",
    "isInData",
    "",
    "isInData",
    "hasEnded",
  ]);
  expect(data).toEqual([
    ["one", false],
    ["\r\n--bo", true],
    ["x", false],
  ]);
});

test("it reports malformed bytes at once", () => {
  expect(new DirectParser("bound", () => {}).write(Buffer.from("--bound\r\nMD5: x"))).toBe(false);
});
