import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { createClient } from "pagebind/testing";
import { posting } from "../../support/requests.ts";

const rows = (length, member) => Array.from({ length }, (_, i) => `Others[${i}].${member}`).join("&");

test("a post whose page would be too long is refused by the limit's name, and a GET is not", async () => {
  const client = await createClient({ limits: { pageLengthLimit: 100_000 } });
  const statusOf = async (length) => {
    const response = await client.fetch("/Dynamic/Ship", posting(rows(length, "Country=FR")));
    return [response.status, (await response.text()).includes("raise pageLengthLimit")];
  };
  expect([await statusOf(2), await statusOf(500)]).toEqual([
    [200, false],
    [413, true],
  ]);
});

test("a post with more errors than twice valueCountLimit is refused", async () => {
  const client = await createClient({ limits: { valueCountLimit: 2 } });
  const response = await client.fetch("/State/Rules?handler=Musts", posting("other=1"));
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining("more than 4 errors")]);
});

test("answers that are longer than one field may be are carried in several, up to what a post can hold", async () => {
  const client = await createClient({ limits: { valueLengthLimit: 6000, maxRequestBodySize: 8400 } });
  const next = async (Text) => (await client.open("/State/Draft")).fill({ Title: "t", Text }).press("Continue");
  const second = await next(randomBytes(4350).toString("base64url"));
  expect(second.html.match(/name="__Steps"/g)).toHaveLength(2);
  expect((await (await second.press("Continue")).press("Send")).text).toBe("5800 characters");
  const refused = await next("a".repeat(5990));
  expect([refused.summary, refused.value("Text").length]).toEqual([[expect.stringContaining("too long")], 5990]);
});
