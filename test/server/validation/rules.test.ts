import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { MULTIPART, multipart, post } from "../../support/requests.ts";

const client = await createClient();

test.each([
  ["Zod=SKU-1&Valibot=free&Own=y&Day=2020-12-31&Money=1&Long=9007199254740992&Colour=Red&Span.To=1", {}],
  ["Zod=1", { Zod: ["Begin with SKU-."] }],
  ["Valibot=taken", { Valibot: ["Taken."] }],
  ["Nested.Tags=ab&Nested.Tags=c", { "Nested.Tags[1]": ["Too short."] }],
  ["Own=x", { Own: ["Good day, no."] }],
  ["Day=2021-01-01", { Day: ["The field Day must be between 2020-01-01 and 2020-12-31."] }],
  ["Money=0.99999999999999999999", { Money: ["The field Money must be between 1 and Infinity."] }],
  ["Long=9007199254740993", { Long: ["The field Long must be between 0 and 9007199254740992."] }],
  ["Colour=Green", { Colour: ["The Colour field must be one of: Red, Blue."] }],
  ["Span.From=2", { Span: ["From comes first."] }],
  ["Own=whole", { "": ["Not as a whole."] }],
  ["Own=whole&Valibot=taken", { Valibot: ["Taken."] }],
])("%s gives the errors %j", async (body, errors) =>
  expect((await post(client, "/Rules", body)).errors).toEqual(errors),
);

test.each([
  ["a.PNG", "abc", undefined],
  ["a.png.exe", "abc", ["The Files field only accepts files with the following extensions: .png"]],
  ["a.png", "abcd", ["The Files field only accepts files of at most 3 bytes."]],
])("the file %s holding %s gives %j", async (name, text, messages) => {
  expect(
    (await post(client, "/Rules", multipart([`name=Files; filename=${name}`, text]), MULTIPART)).errors.Files,
  ).toEqual(messages);
});

test("a required list needs an element", async () => {
  expect((await post(client, "/Rules?handler=List", "picks=")).errors).toEqual({
    picks: ["The picks field is required."],
  });
});
