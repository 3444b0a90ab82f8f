import { expect, test } from "vitest";
import { DirectParser } from "../../../framework/server/input/form/formidable-internals.ts";

test("formidable's parser tells where it stands, gives its events at once, and needs none of a part's data", () => {
  const events = [];
  const parser = new DirectParser("bound", ({ name }) => events.push(name));
  const after = (text) =>
    parser.write(Buffer.from(text)) && [
      ...["isInHeaderName", "isInData", "hasEnded"].filter((state) => parser[state]),
      ...events.splice(0),
    ];
  expect(["--bound\r\n", "Na", "me: v", "\r\n\r\n", "\r\n--bound\r\n", "\r\n", "\r\n--bound--"].map(after)).toEqual([
    ["isInHeaderName", "partBegin"],
    ["isInHeaderName", "headerField"],
    ["headerField", "headerValue"],
    ["isInData", "headerEnd", "headersEnd"],
    ["isInHeaderName", "partEnd", "partBegin"],
    ["isInData", "headersEnd"],
    ["hasEnded", "partEnd", "end"],
  ]);
});

test("it reports malformed bytes at once", () => {
  expect(new DirectParser("bound", () => {}).write(Buffer.from("--bound\r\nMD5: x"))).toBe(false);
});
