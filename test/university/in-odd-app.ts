// Runs among the tests of the app that odd-models.test.ts scaffolds.
import fc from "fast-check";
import { Decimal, Temporal } from "pagebind";
import { createClient } from "pagebind/testing";
import { afterAll, expect, test } from "vitest";
import { Code, Line, Order, Stage } from "../models/odd.ts";
import { Database } from "../pages/_data/database.ts";
import { OrderRepository } from "../pages/Orders/OrderRepository.ts";
import { addGroup } from "./samples/groups.ts";
import { filledOrderForm } from "./samples/orders.ts";
import { addPage } from "./samples/pages.ts";
import { addRoute } from "./samples/routes.ts";

Object.assign(process.env, JSON.parse(process.env.TEST_DATABASE));
const RUNS = { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 15) };

const client = await createClient();
const db = await Database.open();
const orders = new OrderRepository(db);
const needed = {
  Title: "x",
  At: new Date(0),
  MainRouteId: Number(await addRoute(client)),
  Größe: "M",
  Address: { City: "York" },
};
const order = (values) => Object.assign(new Order(), needed, values);
afterAll(() => Promise.all([client.close(), db.dispose()]));

async function only(rows) {
  await db.deleteFrom("orders").execute();
  for (const values of rows) await orders.add(order(values));
}

/** Temporal's and URL's objects have no members for toEqual to compare. */
function spelt(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(spelt);
  const inside = value instanceof Set ? [...value] : (value.toJSON?.() ?? Object.entries(value));
  return [value.constructor.name, typeof inside === "string" ? inside : inside.map(spelt)];
}

const line = (Text, price) => Object.assign(new Line(), { Text, Price: new Decimal(price) });
const EXTREMES = {
  Title: "'\"; drop table orders; -- 😀\\",
  Amount: new Decimal("-0.0000000000000000000000000001"),
  Count: -(2n ** 63n),
  At: new Date("0001-01-01T00:00:00.001Z"),
  Day: Temporal.PlainDate.from("9999-12-31"),
  Time: Temporal.PlainTime.from("23:59:59.999999999"),
  Local: Temporal.PlainDateTime.from("2024-03-31T02:30:00.000000001"),
  Length: Temporal.Duration.from("P1DT2H"),
  Link: new URL("https://example.com/a?b=c"),
  Bytes: new Uint8Array([0, 255]),
  Key: "00000000-0000-0000-0000-000000000001",
  Ratio: 2.0000000000000004,
  Stage: Stage.Live,
  Table: true,
  Seat: "007",
  Maybe: false,
  Limit: 3,
  Code: new Code("0012"),
  Xmin: -(2 ** 31),
  RowVersion: 9,
  Pin: "hunter2",
  Created: new Date("1850-06-01T12:00:00.123Z"),
  Extra: line("extra", "1"),
  Lines: [line("a", "79228162514264337593543950335"), line("b", "0.1")],
  Stages: new Set([Stage.Live]),
  Prices: { $: new Decimal("1.10"), value: new Decimal(2) },
  Source: { Kind: "web", Url: "here" },
};

test.each([
  ["at its extreme", EXTREMES],
  ["blank", { Ratio: 2 }],
])("a record with each member %s comes back as it was, also after an untouched edit", async (_, values) => {
  const saved = order({ ...values, GroupId: values.Title && (await addGroup(client)) });
  saved.OrderId = await orders.add(saved);
  expect(spelt((await orders.find(saved.OrderId)).values)).toEqual(spelt(saved));
  const details = await (await client.open(`/Orders/Edit/${saved.OrderId}`)).press("Save");
  expect([details.errors, details.url]).toEqual([{}, `/Orders/Details/${saved.OrderId}`]);
  expect(details.text).not.toContain("hunter2");
  expect(spelt((await orders.find(saved.OrderId)).values)).toEqual(spelt(saved));
});

test("decimals and bigints sort by value, to the last digit", async () => {
  // Near one another, where a double cannot tell them apart.
  const near = fc.constantFrom(0n, 10n ** 18n, -(10n ** 18n));
  const count = fc.tuple(near, fc.bigInt(-12n, 12n)).map(([big, small]) => big + small);
  const row = fc
    .tuple(count, fc.constantFrom(1, 10, 1e10))
    .map(([Count, by]) => ({ Count, Amount: new Decimal(String(Count)).div(by) }));
  const property = fc.asyncProperty(fc.array(row, { minLength: 10, maxLength: 20 }), async (rows) => {
    await only(rows);
    for (const name of ["Amount", "Count"]) {
      const listed = async (sort) => (await orders.list({ sort })).items.map(({ values }) => String(values[name]));
      const sorted = rows.map((one) => String(one[name])).sort((a, b) => new Decimal(a).cmp(b));
      expect([await listed(name), await listed(`-${name}`)]).toEqual([sorted, sorted.toReversed()]);
    }
  });
  await fc.assert(property, RUNS);
});

test("a search takes each character as itself, in either case", async () => {
  const characters = [..."!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~éÉжЖßaA1😀"];
  const titles = characters.map((character) => `q${character}q`);
  await only(titles.map((Title) => ({ Title })));
  for (const search of titles) {
    const found = (await orders.list({ search })).items.map(({ values }) => values.Title);
    expect(found).toEqual(titles.filter((title) => title.toLowerCase() === search.toLowerCase()));
  }
});

test("text that a database would cut off is refused", async () => {
  const body = new URLSearchParams({ "Route.From": "AB-12", "Route.To": "a\0b" });
  expect(await (await client.fetch("/Routes/Create", { method: "POST", body })).text()).toContain("character NUL");
});

test("a double click adds one record, though a member takes the time of each post", async () => {
  await only([]);
  const form = await filledOrderForm(client);
  const { url } = await form.press("Save");
  await new Promise((resolve) => setTimeout(resolve, 5));
  expect((await form.press("Save")).url).toBe(url);
  expect((await form.fill({ Title: "After Back" }).press("Save")).url).not.toBe(url);
});

test("a record with a Guid may refer to another of its kind, which then stays", async () => {
  const parent = await addGroup(client);
  await (await client.open("/Groups/Create")).fill({ Select: "Child", Parent: parent }).press("Save");
  const answer = await (await client.open(`/Groups/Delete/${parent}`)).press("Delete");
  expect(answer.summary).toEqual(["This group cannot be deleted, since groups refer to it."]);
});

test("fields keep the model's order, and neither an id nor a reference out of range gets through", async () => {
  const form = await client.open("/Pages/Create");
  expect(form.text).toMatch(/New page Zeta Notes .* Starts Alpha Pair/);
  const body = new URLSearchParams({ "Listing.Weight": "1", "Listing.PageId": String(2n ** 40n) });
  expect(await (await client.fetch("/Listings/Create", { method: "POST", body })).text()).toContain(
    "field-validation-error",
  );
  const id = await addPage(client);
  await client.fetch(`/Pages/Edit/${id}`, {
    method: "POST",
    body: new URLSearchParams({ "Page.ID": "77", "Page.Zeta": "Posted" }),
  });
  expect((await client.open(`/Pages/Details/${id}`)).text).toContain(`ID ${id} Zeta Posted`);
});
