import fc from "fast-check";
import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { post } from "../support/requests.ts";

const client = await createClient();
const REFUSED = undefined;

async function read(culture, member, text, on = client) {
  const { model, errors } = await post(on, "/Bind", new URLSearchParams({ [member]: text }), undefined, {
    "accept-language": culture,
  });
  expect(member in errors).toBe(!(member in model));
  return model[member];
}

test.each([
  ["en-US", "\u00a01\u202f234.5 ", 1234.5],
  ["en-US", "1 234", REFUSED],
  ["en-US", "0,123", REFUSED],
  ["en-US", "－１２．５", -12.5],
  ["en-US", "1e-40", REFUSED],
  ["en-US", "1e1000000", REFUSED],
  ["en-US", "79228162514264337593543950336", REFUSED],
  ["de-DE", "0.123", 0.123],
  ["de-DE", "1234.567", 1234.567],
  ["de-DE", "1,234.5", REFUSED],
  ["fr-FR", "1\u00a0234 567,5", 1234567.5],
  ["de-CH", "1’234.50", 1234.5],
  ["en-IN", "12,34,567.5", 1234567.5],
  ["ar-EG", "١٬٢٣٤٫٥", 1234.5],
])("in %s, the decimal %j is %s", async (culture, text, value) =>
  expect(await read(culture, "Money", text)).toBe(value),
);

test.each([
  ["en-US", "Day", "2/9/49", "2049-02-09"],
  ["en-US", "Day", "Friday, February 9, 2024", "2024-02-09"],
  ["en-US", "Day", "Monday, February 9, 2024", REFUSED],
  ["en-US", "Day", "20240229", REFUSED],
  ["en-US", "Day", "2/9", REFUSED],
  ["en-US", "Day", "2024-02-09T10:00", REFUSED],
  ["en-US", "Day", "２０２４－０２－０９", "2024-02-09"],
  ["ja-JP", "Day", "2024年2月9日", "2024-02-09"],
  ["ja-JP", "Day", "02/09/2024", REFUSED],
  ["es-ES", "Day", "mar, 5 de mar de 2024", "2024-03-05"],
  ["ru-RU", "Day", "5 марта 2024 г.", "2024-03-05"],
  ["vi-VN", "Day", "5 tháng 12, 2024", "2024-12-05"],
  ["fi-FI", "Local", "5.3.2024 14.30", "2024-03-05T14:30:00"],
  ["en-US", "Local", "2/9/2024 2:30\u202fPM", "2024-02-09T14:30:00"],
  ["en-US", "Time", "9 pm", "21:00:00"],
  ["en-US", "Time", "13:00 am", REFUSED],
  ["en-US", "Time", "1:2:3.123456789", "01:02:03.123456789"],
  ["en-US", "Instant", "Fri, 09 Feb 2024 10:00:00 GMT", "2024-02-09T10:00:00.000Z"],
  ["en-US", "Instant", "2024-02-09 10:00 +0200", "2024-02-09T08:00:00.000Z"],
  ["en-US", "Instant", "2024-02-09T10:00 02:00", REFUSED],
  ["en-US", "Instant", "2024-02-09+02:00", "2024-02-08T22:00:00.000Z"],
  ["en-US", "Instant", "2024-02-09-05:30", "2024-02-09T05:30:00.000Z"],
  ["en-US", "Instant", "9 February 2024Z", "2024-02-09T00:00:00.000Z"],
  ["en-US", "Instant", "0001-01-01T00:00+02:00", REFUSED],
  ["en-US", "Local", "0001 1+02:00", REFUSED],
  ["en-US", "Local", "2024-03T23:30", REFUSED],
  ["fr-FR", "Day", "Mar 5 2024", "2024-03-05"],
  ["es-ES", "Day", "mar 9/4/2024", "2024-04-09"],
])("in %s, the %s %j is %s", async (culture, member, text, value) =>
  expect(await read(culture, member, text)).toBe(value),
);

const LANGUAGES =
  "af am ar az be bg bn bs ca cs cy da de el en es et eu fa fi fil fr ga gl gu he hi hr hu hy id is it ja ka kk km kn ko lt lv mk ml mn mr ms my nb ne nl pa pl pt ro ru si sk sl sq sr sv sw ta te th tr uk ur uz vi zh zu".split(
    " ",
  );

test("what Intl writes in a culture is read back, in every one of many", async () => {
  const all = await createClient({ cultures: LANGUAGES });
  const day = Date.UTC(2024, 10, 5);
  for (const culture of LANGUAGES) {
    const write = (options) =>
      new Intl.DateTimeFormat(culture, {
        calendar: "gregory",
        timeZone: "UTC",
        year: "numeric",
        day: "numeric",
        ...options,
      }).format(day);
    const answers = [
      await read(culture, "Double", (-1234567.25).toLocaleString(culture), all),
      await read(culture, "Day", write({ month: "numeric" }), all),
      await read(culture, "Day", write({ month: "long" }), all),
    ];
    expect
      .soft(answers, `${culture}: ${write({ month: "numeric" })}, ${write({ month: "long" })}`)
      .toEqual([-1234567.25, "2024-11-05", "2024-11-05"]);
  }
});

test("no text makes a parser throw", async () => {
  const text = fc.string({
    unit: fc.constantFrom(..."0123456789.,:-+/ eTZ'_\u00a0٣１", "pm", "May", "2024"),
    maxLength: 14,
  });
  const members = ["Int", "Long", "Double", "Money", "Key", "Day", "Time", "Local", "Instant", "Colour"];
  const property = fc.asyncProperty(text, fc.constantFrom("en-US", "de-DE", "fi-FI"), async (typed, culture) => {
    const answer = await post(
      client,
      `/Bind?culture=${culture}`,
      new URLSearchParams(members.map((member) => [member, typed])),
    );
    expect(answer).toHaveProperty("errors");
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test("the culture comes from the query, then a cookie, then Accept-Language, and brings its messages", async () => {
  const errorFor = async (query, headers) =>
    (await post(client, `/Bind?handler=Rows${query}`, "[0].Name=", undefined, headers)).errors["[0].Name"][0];
  expect(await errorFor("", { "accept-language": "xx, de-AT;q=0.5" })).toBe("Name fehlt.");
  expect(await errorFor("", { "accept-language": "en-US", cookie: "culture=de-DE" })).toBe("Name fehlt.");
  expect(await errorFor("", { cookie: ".AspNetCore.Culture=c%3Dde-DE%7Cuic%3Dde-DE" })).toBe("Name fehlt.");
  expect(await errorFor("&culture=en-US", { cookie: "culture=de-DE" })).toBe("The Name field is required.");
});

test.each([
  ["2024-07-01T12:00", "2024-07-01T10:00:00.000Z"],
  ["2024-10-27T02:30", "2024-10-27T00:30:00.000Z"],
  ["2024-03-31T02:30", REFUSED],
])("in Berlin's zone, %s is %s", async (text, value) => {
  expect(await read("en-US", "Instant", text, await createClient({ timeZone: "Europe/Berlin" }))).toBe(value);
});

test.each([
  [{ timeZone: "Europe/Berln" }, "Did you mean Europe/Berlin?"],
  [{ cultures: ["de_DE"] }, 'Write a tag such as "de-DE"'],
  [{ culture: [] }, "Did you mean cultures?"],
  [{ limits: { maxBodySize: 1 } }, "Did you mean maxRequestBodySize?"],
  [{ folders: { "/Membres": { authorize: true } } }, "Did you mean /Members?"],
])("the setting %j stops the start", (settings, advice) => expect(createClient(settings)).rejects.toThrow(advice));

const CLOCKS = await createClient({
  cultures: ["en-US", "fr-CA", "fr-FR", "zh-TW", "ko-KR", "ar-EG", "fi-FI", "id-ID"],
});

test.each(["fr-CA", "zh-TW", "ko-KR", "ar-EG", "fi-FI", "id-ID"])(
  "%s reads each hour as it writes it",
  async (culture) => {
    for (const timeStyle of ["short", "medium"]) {
      const format = new Intl.DateTimeFormat(culture, { timeStyle, timeZone: "UTC" });
      for (let hour = 0; hour < 24; hour++) {
        const text = format.format((hour + 0.5) * 3_600_000);
        expect([text, await read(culture, "Time", text, CLOCKS)]).toEqual([
          text,
          `${String(hour).padStart(2, "0")}:30:00`,
        ]);
      }
    }
  },
);

test.each([
  ["fr-FR", "Time", "14h30", "14:30:00"],
  ["fr-FR", "Time", "9 h", "09:00:00"],
  ["fr-CA", "Local", "2024-03-05 00 h 30", "2024-03-05T00:30:00"],
  ["fr-CA", "Time", "25 h 00", REFUSED],
  ["en-US", "Time", "14 h 30", REFUSED],
  ["zh-TW", "Time", "上午12:30", "00:30:00"],
  ["zh-TW", "Time", "中午11:30", "11:30:00"],
  ["zh-TW", "Time", "中午1:00", "13:00:00"],
  ["zh-TW", "Time", "凌晨13:00", REFUSED],
  ["id-ID", "Local", "05/03/24, 14.30", "2024-03-05T14:30:00"],
])("in %s, the %s %j is %s", async (culture, member, text, value) =>
  expect(await read(culture, member, text, CLOCKS)).toBe(value),
);
