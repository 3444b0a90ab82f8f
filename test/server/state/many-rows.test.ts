import { expect, test } from "vitest";
import { createClient } from "pagebind/testing";
import { world } from "../../app/State/_models.ts";
import { post, posting } from "../../support/requests.ts";

const client = await createClient();
const rows = (length, row) => Array.from({ length }, (_, i) => row(i)).join("&");

async function statusOf(limits, body) {
  world.seen = 0;
  return (await (await createClient({ limits })).fetch("/State/Many", posting(body))).status;
}

test.each([
  ["Numbers", "one name", (i) => `_ids=x${i}`],
  ["Numbers", "a dictionary's keys", (i) => `_counts[x${i}]=1`],
  ["Words", "a schema's list", () => "_words.list=a"],
  ["Words", "a schema's record", (i) => `_words.byKey[k${i}]=a`],
  ["Contacts", "rows with schemas that are validated again", (i) => `contacts[${i}].Input.email=a`],
])("%s: many errors under %s are each told once", async (handler, _, row) => {
  expect(await post(client, `/State/Many?handler=${handler}`, rows(40_000, row))).toBe(40_000);
});

test("a large Set whose rows have hidden members is shown whole", async () => {
  const body = rows(20_000, (i) => `Rows[${i}].A=a${i}`);
  const html = await (await client.fetch("/State/Many", posting(body))).text();
  expect(html).toContain("Last: a19999");
});

test("members with @When count towards the objects that a post may make", async () => {
  const post = (length) =>
    statusOf(
      { valueCountLimit: 100 },
      rows(length, (i) => `Rows[${i}].D=a`),
    );
  expect([await post(50), await post(90)]).toEqual([200, 400]);
});

const branch = (i) => i.toString(2).replace(/./g, (bit) => (bit === "1" ? ".Left" : ".Right"));

test.each([
  ["a tree of objects", rows(1000, (i) => `Tree${branch(i + 1024)}.Name=a`)],
  ["fields with little HTML", rows(2000, (i) => `Shown[${i}].A=a`)],
  ["rows whose choices are loaded for each", rows(1000, (i) => `Guests[${i}].Name=a`)],
])("pageLengthLimit holds for %s", async (_, body) => {
  expect(await statusOf({ pageLengthLimit: 1_200_000 }, body)).toBe(413);
});

test.each([
  ["Now", 600],
  ["Later", 2100],
])("the rows of %s are not all written before the page is refused", async (name, most) => {
  expect(
    await statusOf(
      { pageLengthLimit: 2_000_000 },
      rows(5000, () => `${name}=1`),
    ),
  ).toBe(413);
  expect(world.seen).toBeLessThan(most);
});

test("rows that share equal lists of choices are each judged by their own", async () => {
  const body = rows(300, (i) => `Guests[${i}].Name=${i === 299 ? "" : "a"}&Guests[${i}].Town=Town+1`);
  const html = await (await client.fetch("/State/Many", posting(body))).text();
  expect(html.match(/no longer offered/g)).toHaveLength(1);
});

test("a union with no variant stays unchosen when it turns out to apply after all", async () => {
  const gift = await post(client, "/State/Many?handler=Gift", "IsFree=true&Payment.Kind=&Payment.Iban=NO93");
  expect(gift).toEqual({ IsGift: false, IsFree: false });
});

test("a message quotes only the start of a long value, and pageLengthLimit counts what stands in no list", async () => {
  const html = await (await client.fetch("/State/Many", posting(`Guests[0].Age=${"x".repeat(5000)}`))).text();
  expect(html).toContain(`The value '${"x".repeat(100)}…' is not valid`);
  expect(await statusOf({ pageLengthLimit: 20_000 }, `Tree.Name=${"x".repeat(30_000)}`)).toBe(413);
});
