import fc from "fast-check";
import { expect, test } from "vitest";
import { PartParser } from "../../../framework/server/input/form/part-parser.ts";
import { multipart } from "../../support/requests.ts";

/** The pieces in which each part's data is handed on. */
function piecesOf(contents, chunkSize) {
  const parts = [];
  const ignore = () => {};
  const parser = new PartParser("b", {
    headerText: ignore,
    headerEnd: ignore,
    partEnd: ignore,
    headersEnd: () => parts.push([]),
    data: (bytes) => parts.at(-1).push(String(bytes)),
  });
  const body = multipart(...contents.map((content) => ['name="a"', content]));
  for (let at = 0; at < body.length; at += chunkSize) parser.write(body.subarray(at, at + chunkSize));
  parser.end();
  return parts;
}

test.each(["123\r\n", "\r", "\r\n--", "\r\n--b-x"])("a part full of %j comes in one piece for each chunk", (line) => {
  const content = line.repeat(100_000);
  const [pieces] = piecesOf([content], 65_536);
  expect(pieces.join("") === content).toBe(true);
  expect(pieces.length).toBeLessThanOrEqual(content.length / 65_536 + 2);
});

test("data that only resembles a boundary comes whole, wherever the chunks end", () => {
  const content = fc
    .string({ unit: fc.constantFrom("\r", "\n", "-", "b", "x", "\r\n", "\r\n--b") })
    .filter((text) => !/\r\n--b(\r\n|--|$)/.test(text));
  const property = fc.property(
    fc.array(content, { minLength: 1 }),
    fc.integer({ min: 1, max: 90 }),
    (contents, size) => {
      expect(piecesOf(contents, size).map((pieces) => pieces.join(""))).toEqual(contents);
    },
  );
  fc.assert(property, { seed: 21, numRuns: 1000 });
});
