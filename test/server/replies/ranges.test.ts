import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient } from "pagebind/testing";
import { afterAll, describe, expect, test } from "vitest";
import { multipart, MULTIPART, posting } from "../../support/requests.ts";

const client = await createClient();
const folder = mkdtempSync(join(tmpdir(), "ranges-"));
afterAll(() => rmSync(folder, { recursive: true }));
const WHOLE = "é23456789";
writeFileSync(join(folder, "digits"), WHOLE);

const download = (query, headers) => client.fetch(`/Download?${new URLSearchParams(query)}`, { headers });
const outline = async (answer) => [answer.status, answer.headers.get("content-range"), await answer.text()];

describe.each(["text", "bytes", "blob", "disk"])("file() of %s", (kind) => {
  test.each([
    ["bytes=2-4", 206, "bytes 2-4/10", "234"],
    ["bytes=7-", 206, "bytes 7-9/10", "789"],
    ["bytes=-2", 206, "bytes 8-9/10", "89"],
    ["bytes=8-99", 206, "bytes 8-9/10", "89"],
    ["bytes=10-", 416, "bytes */10", ""],
    ["bytes=-0", 416, "bytes */10", ""],
    ["bytes=4-2", 200, null, WHOLE],
    ["bytes=0-1,4-5", 200, null, WHOLE],
  ])("answers %s with %i", async (range, ...expected) => {
    expect(await outline(await download({ kind, path: join(folder, "digits") }, { range }))).toEqual(expected);
  });
});

test("a part from the middle of a long file on disk has the right bytes", async () => {
  const [path, bytes] = [join(folder, "long"), randomBytes(1_000_000)];
  writeFileSync(path, bytes);
  const answer = await download({ kind: "disk", path }, { range: "bytes=300000-799999" });
  expect(answer.headers.get("content-length")).toBe("500000");
  expect(bytes.subarray(300_000, 800_000).equals(Buffer.from(await answer.arrayBuffer()))).toBe(true);
});

test.each([
  [{ etag: '"new"' }, '"new"', 206],
  [{ etag: '"new"' }, '"old"', 200],
  [{ etag: 'W/"new"' }, 'W/"new"', 200],
  [{}, '"old"', 200],
])("with %j, If-Range: %s gets a %i", async (query, version, status) => {
  expect((await download({ kind: "text", ...query }, { range: "bytes=2-", "if-range": version })).status).toBe(status);
});

test("a stream offers no ranges, and the answer to a post is whole", async () => {
  const range = "bytes=2-4";
  const offers = async (kind) => (await download({ kind })).headers.get("accept-ranges");
  expect([await offers("blob"), await offers("stream")]).toEqual(["bytes", null]);
  expect(await outline(await download({ kind: "stream" }, { range }))).toEqual([200, null, WHOLE]);
  const body = multipart(['name="sent"; filename="a"', WHOLE]);
  expect(await outline(await client.fetch("/Download", posting(body, MULTIPART, { range })))).toEqual([
    200,
    null,
    WHOLE,
  ]);
});
