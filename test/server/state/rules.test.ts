import { expect, test } from "vitest";
import { createClient } from "pagebind/testing";
import { post } from "../../support/requests.ts";

const client = await createClient();
const outcome = (handler, body) => post(client, `/State/Rules?handler=${handler}`, body);

test("@Required refuses a member that is left out and has no initialiser, whatever its type", async () => {
  expect(await outcome("Musts", "other=1")).toEqual(["Count", "Day", "Size", "Prices", "guests"]);
  expect(await outcome("Musts", "Count=0&Day=2024-01-01&Size=small&Prices[a]=0&guests=0")).toEqual({ value: [0, 0] });
});

test.each([
  ["null", true],
  ["true", true],
  ['""', true],
  ["[null]", true],
  ['"No."', false],
  ['{"message":"No."}', false],
])("a validate() that gives %s is valid: %s", async (Answer, isValid) => {
  expect(await outcome("Answering", String(new URLSearchParams({ Answer })))).toEqual(
    isValid ? { value: Answer } : [""],
  );
});

test.each([
  ["People", "people=2&people=1&counts[1]=1", { value: [["Bob", "Ann"], 1] }],
  ["People", "people=2&people=9&counts[x]=1", ["counts[x]", "people"]],
  ["Order", "isGift=false&recipient=Bob", { value: { isGift: false } }],
  ["Order", "isGift=on&isGift=false&recipient=Bob", { value: { isGift: true, recipient: "Bob" } }],
  ["Card", "short=a%0D%0Ab%0D%0Ac&long=a%0D%0Ab", { value: { short: "a\nb\nc", long: "a\r\nb" } }],
  ["Card", "short=a%0D%0Ab%0D%0Acd&long=", ["short"]],
  ["Address", "country=us&zip=1", { value: { country: "US", zip: "1" } }],
  ["Address", "country=us", ["zip"]],
  ["Address", "country=no&zip=1", { value: { country: "NO" } }],
])("%s, given %s", async (handler, body, expected) => expect(await outcome(handler, body)).toEqual(expected));

test.each([
  ["Converting", "Converting.email=nonsense&Converting.topics=a,b", ["Converting.email"]],
  ["Plain", "Plain.email=nonsense&Plain.age=1", ["Plain.email"]],
  ["Plain", "Plain.email=a@example.com&Plain.age=x", ["Plain.age"]],
])(
  "to clear the model state and validate again does not pass what a schema refused: %s given %s",
  async (handler, body, keys) => expect(await outcome(handler, body)).toEqual(keys),
);
