// How formats are shown is in the conformance cases. These are about reading them back.
import fc from "fast-check";
import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";

const CULTURES = (
  "en-US en-GB en-IN de-DE de-AT de-CH fr-FR fr-CA fr-CH es-ES pt-PT nl-NL sv-SE fi-FI pl-PL cs-CZ hu-HU ru-RU el-GR " +
  "tr-TR he-IL ar-EG ar-SA fa-IR hi-IN bn-BD th-TH vi-VN ja-JP ko-KR zh-CN zh-TW de"
).split(" ");
const client = await createClient({ cultures: CULTURES, timeZone: "Europe/Berlin" });
const REFUSED = "refused";

const open = (member, value, query) =>
  client.open(`/Formats?${new URLSearchParams({ member, [member]: value, ...query })}`);
const saved = async (page) => (await page.press("Save")).text;

async function typed(member, text, query) {
  return saved((await open(member, "", query)).fill({ [member]: text }));
}

test.each([
  ["en-US", "Money", "{0:C}", "$1,234.567", "1234.567"],
  ["en-US", "Money", "{0:C}", "12", "12"],
  ["en-US", "Money", "{0:C}", "$-5", "-5"],
  ["en-US", "Money", "{0:C}", "($5.00)", "-5"],
  ["en-US", "Money", "{0:C}", "5 usd", "5"],
  ["en-US", "Money", "{0:C}", "-$-5", REFUSED],
  ["en-US", "Money", "{0:C}", "1$2", REFUSED],
  ["en-US", "Money", "{0:C}", "$", REFUSED],
  ["en-US", "Money", "{0:C}", "€5", REFUSED],
  ["en-US", "Money", "{0:C}", "$19,99", REFUSED],
  ["de-AT", "Money", "{0:C}", "1.234", "1234"],
  ["ja-JP", "Int", "{0:C}", "¥１,２００", "1200"],
  ["de-DE", "Double", "{0:P1}", "12,5 %", "0.125"],
  ["en-US", "Double", "{0:P1}", "1.1", "0.011"],
  ["tr-TR", "Money", "{0:P0}", "-%7", "-0.07"],
  ["en-US", "Int", "{0:P0}", "50%", REFUSED],
  ["en-US", "Double", "{0:0.0%}", "7%", "0.07"],
  ["en-US", "Double", "{0:0.0'%'}", "7%", "7"],
  ["en-US", "Double", "{0:N1} kg", "1,200.5 KG", "1200.5"],
  ["en-US", "Double", "{0:N1}", "12%", REFUSED],
  ["en-US", "Int", "{0:N2}", "1,234.00", "1234"],
  ["en-US", "Int", "{0:N2}", "1,234.50", REFUSED],
  ["en-US", "Int", "{0:E2}", "1e1000000", REFUSED],
  ["en-US", "Int", "{0:X}", "10", "16"],
  ["en-US", "Int", "{0:X}", "0xFFFFFFFF", "-1"],
  ["en-US", "Int", "{0:X}", "1FFFFFFFF", REFUSED],
  ["en-US", "Long", "{0:X}", "FFFFFFFF", "4294967295"],
  ["en-US", "Int", "{0:B8}", "12", REFUSED],
  ["en-US", "Day", "{0:dd/MM/yyyy}", "4/5/2024", "2024-05-04"],
  ["en-US", "Day", "{0:dd/MM/yyyy}", "2024-05-04", "2024-05-04"],
  ["en-US", "Day", "{0:dd/MM/yyyy}", "4-5-2024", REFUSED],
  ["en-US", "Day", "{0:dd/MM/yyyy}", "05/14/2024", REFUSED],
  ["en-US", "Day", "{0:yyyyMMdd}", "20241105", "2024-11-05"],
  ["en-US", "Day", "{0:yyyyMMdd}", "2024115", REFUSED],
  ["en-US", "Day", "{0:D}", "3/6/2024", "2024-03-06"],
  ["en-US", "Day", "{0:Y}", "April 2024", "2024-04-01"],
  ["en-US", "Day", "{0:M}", "April 2", REFUSED],
  ["en-US", "Local", "{0:t}", "9:30 AM", REFUSED],
  ["en-US", "Time", "{0:t}", "12:05 am", "00:05:00"],
  ["en-US", "Time", "{0:t}", "13:05 AM", REFUSED],
  ["en-US", "Local", "{0:u}", "2024-07-01 10:00:00Z", "2024-07-01T10:00:00"],
  ["en-US", "Local", "{0:U}", "Monday, July 1, 2024 10:00:00 AM", "2024-07-01T12:00:00"],
  ["en-US", "Instant", "{0:g}", "7/1/2024 10:00 AM", "2024-07-01T08:00:00.000Z"],
  ["en-US", "Instant", "{0:U}", "7/1/2024 10:00 AM", REFUSED],
  ["en-US", "Instant", "{0:O}", "2024-07-01T10:00:00.5-05:00", "2024-07-01T15:00:00.500Z"],
  ["fa-IR", "Day", "{0:d}", "۱۴۰۲/۱۲/۱۵", "2024-03-05"],
])("in %s, a %s shown as %s reads %j as %s", async (culture, member, format, text, value) =>
  expect(await typed(member, text, { culture, format })).toBe(value),
);

const digits = fc.tuple(fc.integer({ min: -1e9, max: 1e9 }), fc.nat(6)).map(([all, places]) => `${all}e-${places}`);
const moment = fc.integer({ min: 0, max: 2e9 }).map((seconds) => new Date(seconds * 1000 + 120).toISOString());
const kind = (member, values, formats) =>
  fc.tuple(fc.constant(member), values, values, fc.constantFrom(...formats.split(" ")));
const NUMBERS = "C C0 C4 E e2 F F0 G G3 N N0 P P1 R";
const MOMENTS = "d D f F g G O R s u U Y";
const CASES = fc.oneof(
  kind("Money", digits, NUMBERS),
  kind("Double", digits, NUMBERS),
  kind("Int", fc.integer({ min: -2e9, max: 2e9 }).map(String), `${NUMBERS} D D12 X x8 B`),
  kind("Long", fc.bigInt({ min: -(9n * 10n ** 18n), max: 9n * 10n ** 18n }).map(String), `${NUMBERS} D X B`),
  kind(
    "Day",
    moment.map((iso) => iso.slice(0, 10)),
    "d D O R Y",
  ),
  kind(
    "Time",
    moment.map((iso) => iso.slice(11, -1)),
    "t T O R",
  ),
  kind(
    "Local",
    moment.map((iso) => iso.slice(0, -1)),
    MOMENTS,
  ),
  kind("Instant", moment, MOMENTS),
);

test("in any culture and format, untouched text keeps the value, and other text binds to a value that shows so", () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(...CULTURES), CASES, async (culture, [member, stored, other, letter]) => {
      const query = { culture, format: `{0:${letter}}`, type: "text" };
      const page = await open(member, stored, query);
      expect(await saved(page)).toBe(await typed(member, stored, { type: "text" }));
      const text = (await open(member, other, query)).value(member) as string;
      const value = await saved(page.fill({ [member]: text }));
      // A double that is rounded to zero is shown with its sign, and read without.
      if (Number(value) !== 0) expect((await open(member, value, query)).value(member)).toBe(text);
    }),
    { seed: 17, numRuns: 150 * Number(process.env.PROPERTY_RUNS ?? 1) },
  ));

test.each([
  ["Int", "1234", { format: "{0:N0}" }, "text", "1,234"],
  ["Int", "12", { format: "{0:D4}" }, "number", "0012"],
  ["Int", "16", { format: "{0:X}", type: "number" }, "number", "16"],
  ["Share", "0.125", { type: "number" }, "number", "0.125"],
  ["Money", "1234.5", { format: "{0:N2}", type: "number" }, "number", "1234.5"],
  ["Day", "2024-03-05", { format: "{0:d}" }, "text", "3/5/2024"],
  ["Day", "2024-03-05", { format: "{0:yyyy-MM-dd}" }, "date", "2024-03-05"],
  ["Day", "2024-03-05", { format: "{0:d}", type: "date" }, "date", "2024-03-05"],
  ["Share", "0.125", { method: "get" }, "text", "0.125"],
  ["Money", "1234.5", { format: "{0:N2}", method: "get" }, "text", "1,234.50"],
])("%s %s with %j is a %s input that holds %s", async (member, value, query, type, text) => {
  const page = await open(member, value, query);
  expect([/<input type="(\w+)"/.exec(page.html)![1], page.value(member)]).toEqual([type, text]);
});

test("a control of the app's own is given only text that is read rightly without the format", async () => {
  const page = await open("Flags", "16", { type: "own" });
  expect([page.value("Flags"), await saved(page)]).toEqual(["16", "16"]);
});

test.each([
  ["Price", "Price=%241,234.50", "1234.5"],
  ["Money", "Money=%241,234.50", REFUSED],
  ["Share", "Share=12.5%25", "0.125"],
  ["Share", "Share=0.5", "0.5"],
  ["Money", "Money=5&__Format.Money=v1.{0:Q}", REFUSED],
  ["Day", "Day=5&__Format.Day=v1.{0:Q}", REFUSED],
  ["Day", `Day=5&__Format.Day=v1.{0:${"Md".repeat(5000)}}`, REFUSED],
])("posted by hand for %s, case %#", async (member, body, value) => {
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  expect(await (await client.fetch(`/Formats?member=${member}`, { method: "POST", headers, body })).text()).toBe(value);
});

test.each([
  ["Money", "1", "{0:Q2}", '"Q2" is no format for a number'],
  ["Money", "1.5", "{0:X}", "is for whole numbers"],
  ["Day", "2024-03-05", "{0:q}", '"q" is no format for a date'],
])("%s %s as %s is an error that says why", (member, value, format, message) =>
  expect(open(member, value, { format })).rejects.toThrow(message),
);
