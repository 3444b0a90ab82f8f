import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { Outage } from "../../../framework/model/request/outage.ts";

const TYPED = { Text: "</textarea> & my text", Word: "hunter2", Colour: "red" };

function whoIsThere({ request, query }) {
  if (query.get("at") === "sign-in" && request.method === "POST") throw new Outage("The database is away.");
}

async function interruptedAt(place) {
  const logged = [];
  const logger = { error: (error) => logged.push(error) };
  const client = await createClient({ logger, authentication: { user: whoIsThere, policies: { adult: () => true } } });
  const form = await client.open(`/Work/Interrupted?at=${place}`);
  return { answer: await form.fill(TYPED).press("Save"), logged };
}

test.each(["sign-in", "choices", "handler"])("an outage at the %s keeps the text, but no password", async (place) => {
  const { answer, logged } = await interruptedAt(place);
  expect([answer.status, answer.value("Text"), logged.length]).toEqual([503, TYPED.Text, 1]);
  expect(answer.text).toContain("may not have been saved");
  expect(answer.text.includes("Reload this page")).toBe(place !== "handler");
  expect(answer.html).not.toMatch(/hunter2|The database is away/);
});

test("the message and the sign-in of an interrupted handler do not reach the visitor", async () => {
  const { answer } = await interruptedAt("handler");
  expect(answer.text).not.toContain("All saved.");
  expect(answer.headers.getSetCookie()).toEqual([]);
});
