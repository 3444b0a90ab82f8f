import { beforeEach, expect, test } from "vitest";
import { box } from "./box.ts";
import { client } from "./requests.ts";

const inOrder = (fields) => Object.fromEntries(Object.entries(fields).map(([name, value]) => [`Order.${name}`, value]));
const shown = (page, ...names) => names.map((name) => page.value(`Order.${name}`));
const FILLED = inOrder({
  email: " Ann@Example.com",
  guests: "2",
  size: "m",
  terms: true,
  due: "2024-02-29",
  "pay.number": "1234",
});
const OUTPUT = {
  email: "ann@example.com",
  guests: 2,
  size: "m",
  post: "sea",
  news: true,
  terms: true,
  extras: [],
  due: new Date("2024-02-29"),
  words: [],
  lines: [],
  pay: { kind: "card", number: "1234" },
};

beforeEach(() => void Object.assign(box, { stored: undefined, seen: undefined }));

test("a new form shows the schema's defaults, and no 0, tick or first choice of its own", async () => {
  const page = await client.open("/Order");
  expect(shown(page, "guests", "size", "terms", "post", "news")).toEqual(["", "", false, "sea", true]);
  expect((await page.press("Save")).errors).toMatchObject(
    inOrder({
      guests: "The guests field is required.",
      size: "The size field is required.",
      terms: "Accept the terms.",
    }),
  );
});

test("a filled form gives the output, and an unticked box overrules its default", async () => {
  await (await client.open("/Order")).fill(FILLED).press("Save");
  expect(box.seen).toStrictEqual(OUTPUT);
  await (
    await client.open("/Order")
  )
    .fill({ ...FILLED, ...inOrder({ news: false, extras: ["card"], words: "a,b" }) })
    .press("Save");
  expect(box.seen).toStrictEqual({ ...OUTPUT, news: false, extras: ["card"], words: ["a", "b"] });
});

test("a failed post shows all that was typed, in either variant", async () => {
  const typed = {
    email: " ANN",
    guests: "few",
    news: false,
    extras: ["bag"],
    words: "a,,b",
    "bill.street": "High",
    "pay.kind": "bank",
    "pay.iban": "x",
  };
  const page = await (await client.open("/Order")).fill({ ...FILLED, ...inOrder(typed) }).press("Save");
  expect(shown(page, ...Object.keys(typed), "pay.number", "due", "size")).toEqual([
    ...Object.values(typed),
    "1234",
    "2024-02-29",
    "m",
  ]);
  expect(Object.keys(page.errors)).toEqual(["Order.email", "Order.guests", "Order.pay.iban"]);
  expect(page.summary).toContain("The floor field is required.");
});

test("a message about one box of a list stands beside the list", async () => {
  const page = await (await client.open("/Order")).fill({ ...FILLED, "Order.extras": ["bag", "box"] }).press("Save");
  expect([box.errors, page.errors]).toEqual([{ "Order.extras[1]": ["Sold out."] }, { "Order.extras": "Sold out." }]);
});

test("row buttons keep what was typed, show no message and stop at the schema's limit", async () => {
  let page = await (await client.open("/Order")).fill(inOrder({ words: "a,b", guests: "few" })).press("Add");
  expect(shown(page, "lines[0].price")).toEqual([""]);
  page = await page.fill(inOrder({ "lines[0].name": "Tea" })).press("Add");
  page = await page.fill(inOrder({ "lines[1].name": " Jam ", "lines[1].price": "1.50" }));
  expect(page.html).toMatch(/<button[^>]* disabled[^>]*>Add/);
  page = await page.press("Remove", 0);
  expect([page.summary, ...shown(page, "words", "guests", "lines[0].name", "lines[0].price")]).toEqual([
    [],
    "a,b",
    "few",
    " Jam ",
    "1.50",
  ]);
  await page.fill(FILLED).press("Save");
  expect(box.seen.lines).toEqual([{ name: "Jam", price: 1.5 }]);
});

test("numbers are read and shown in the request's culture", async () => {
  const form = await client.open("/Order?culture=de-DE");
  const page = await form.fill({ ...FILLED, "Order.guests": "1,5" }).press("Save");
  expect([box.seen.guests, ...shown(page, "guests")]).toEqual([1.5, "1,5"]);
});

test("a stored output is shown as input, and merges with another user's change", async () => {
  const stored = {
    ...OUTPUT,
    words: ["a", "b"],
    news: false,
    lines: [{ name: "Tea", price: 1 }],
    bill: { street: "High", floor: 0 },
  };
  box.stored = stored;
  const page = await client.open("/Order");
  expect(shown(page, "due", "words", "news")).toEqual(["2024-02-29", "a,b", false]);
  box.stored = { ...stored, guests: 5, words: ["c"] };
  const saved = await page.fill({ "Order.email": "BOB@example.com" }).press("Save");
  expect([box.errors, box.seen]).toEqual([{}, { ...box.stored, email: "bob@example.com" }]);
  expect(shown(saved, "guests", "words")).toEqual(["5", "c"]);
});
