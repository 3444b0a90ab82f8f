import { Temporal } from "pagebind";
import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { post } from "../../support/requests.ts";

const client = await createClient();
const PAGE = "/Models/Values";
const answerOf = async (page) => JSON.parse((await page.press("Send")).html);
const talk = {
  "Talk.Length": Temporal.Duration.from({ minutes: 90 }),
  "Talk.Link": new URL("https://example.com/a?b=1"),
  "Talk.Version": Uint8Array.of(251, 255, 0),
};
const written = { Length: "PT90M", Link: "https://example.com/a?b=1", Version: "+/8A" };

test("the test client types them, and JSON writes them", async () => {
  expect(await answerOf((await client.open(PAGE)).fill(talk))).toEqual(written);
});

test("TempData keeps their types", async () => {
  const saved = await (await client.open(PAGE)).fill(talk).press("Save");
  expect(JSON.parse(saved.html)).toEqual({ minutes: 90, host: "example.com", bytes: [251, 255, 0] });
});

test("they pass through a link and a form", async () => {
  const page = await client.open(`${PAGE}?handler=Link&${new URLSearchParams(written)}`);
  expect(await answerOf(page)).toEqual({ ...written, Length: "PT1H30M" });
});

test("XML reads and writes them", async () => {
  const inside = "<Length>PT90M</Length><Link>https://example.com/</Link><Version>AQID</Version>";
  const headers = { "content-type": "application/xml", accept: "application/xml" };
  const body = `<Talk>${inside.replace("AQID", "\n  AQ\n  ID\n")}</Talk>`;
  const answer = await client.fetch(`${PAGE}?handler=Body`, { method: "POST", body, headers });
  expect(await answer.text()).toContain(inside);
});

test.each([
  ["PT36H", "1.12:00:00"],
  ["PT0.0000001S", "00:00:00.0000001"],
  ["PT0.000000001S", "PT0.000000001S"],
  ["P1M", "P1M"],
])("the duration %s is shown as %s", async (sent, shown) => {
  expect((await client.open(`${PAGE}?Length=${sent}`)).html).toContain(`value="${shown}"`);
});

test.each([
  ["P1Y", { Length: "P1Y" }],
  ["P2Y", { "Talk.Length": [expect.stringContaining("must be between")] }],
])("Range judges %s", async (length, answer) => {
  expect(await post(client, PAGE, `Talk.Length=${length}`)).toEqual(answer);
});

test("a duration with a binder of its own is shown in ISO", async () => {
  expect((await client.open(`${PAGE}?Pause=PT5M`)).html).toContain('value="PT5M"');
});

test("a URL that nobody gave has an empty field, and one that runs script is disarmed", async () => {
  const { html } = await client.open(`${PAGE}?Link=javascript:alert(1)`);
  expect(html).toMatch(/name="Home"[^>]* value=""/);
  expect(html).not.toContain('href="javascript:');
});

test("a date keeps its day until another week is picked", async () => {
  const page = await client.open(`${PAGE}?Week=2024-03-15`);
  expect(page.html).toMatch(/type="week"[^>]* value="2024-W11"/);
  expect(await answerOf(page)).toEqual({ Week: "2024-03-15" });
  expect(await answerOf(page.fill({ "Talk.Week": "2020-W53" }))).toEqual({ Week: "2020-12-28" });
});

test.each(["2021-W53", "2024-W00", "0000-W01"])("there is no week %s", async (week) => {
  expect(Object.keys(await post(client, PAGE, `Talk.Week=${week}`))).toEqual(["Talk.Week"]);
});

test("each day around a new year is shown in the week that Temporal gives it, and that week is read as its Monday", async () => {
  for (let year = 2019; year < 2030; year++) {
    for (const days of [-4, -3, -2, -1, 0, 1, 2, 3]) {
      const day = new Temporal.PlainDate(year, 1, 1).add({ days });
      const week = `${day.yearOfWeek}-W${String(day.weekOfYear).padStart(2, "0")}`;
      expect(await (await client.fetch(`${PAGE}?Week=${day}`)).text()).toContain(`value="${week}"`);
      const monday = String(day.subtract({ days: day.dayOfWeek - 1 }));
      expect(await post(client, PAGE, `Talk.Week=${week}`)).toEqual({ Week: monday });
    }
  }
});
