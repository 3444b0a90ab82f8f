import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";

test("an empty name gets a message", async () => {
  const form = await (await createClient()).open("/");
  const answer = await form.press("Say hello");
  expect(answer.errors).toEqual({ Name: "The Name field is required." });
});

test("a name gets a greeting", async () => {
  const form = await (await createClient()).open("/");
  const answer = await form.fill({ Name: "Ann" }).press("Say hello");
  expect(answer.text).toContain("Hello, Ann!");
});
