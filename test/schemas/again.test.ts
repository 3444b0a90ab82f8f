import { expect, test } from "vitest";
import { outcomeOf } from "./requests.ts";

const wrong = (key) => ({ errors: { [key]: [expect.any(String)] } });

test.each([
  ["Plain", "name=+Ann&guests=0&set=2", { name: "Ann", guests: 2 }],
  ["Plain", "name=A&guests=0&set=2", wrong("Plain.name")],
  ["Plain", "name=Ann&guests=1&set=0", wrong("Plain.guests")],
  ["Converting", "name=Ann&words=a,b&guests=1&set=2", { name: "Ann", words: ["a", "b"], guests: 2 }],
  ["Converting", "name=Ann&words=a,b&guests=1&set=0", wrong("Converting.guests")],
  ["Converting", "name=Ann&words=a,b&guests=0&set=2", wrong("guests")],
])("tryValidateModel asks the schema again, and never passes a draft: %s given %s", async (handler, body, expected) => {
  expect(await outcomeOf(`/Again?handler=${handler}`, body)).toEqual(expected);
});
