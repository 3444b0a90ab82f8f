import { createClient, type TestClient } from "pagebind/testing";
import { afterEach, beforeEach, expect, test } from "vitest";
import { addContact, filledContactForm } from "./samples/contacts.ts";

let client: TestClient;
beforeEach(async () => void (client = await createClient()));
afterEach(() => client.close());

test("a new contact is listed, shown and deleted", async () => {
  const id = await addContact(client);
  const details = await (await client.open("/Contacts")).follow("Details");
  expect(details.url).toBe(`/Contacts/Details/${id}`);
  const list = await (await details.follow("Delete")).press("Delete");
  expect(list.text).toContain("Nothing found");
  expect((await client.open(details.url)).status).toBe(404);
});

test("a double click adds one contact", async () => {
  const form = await filledContactForm(client);
  await Promise.all([form.press("Save"), form.press("Save")]);
  expect((await client.open("/Contacts")).text).toContain("1 in all");
});

test("an edit is saved, and a search finds it", async () => {
  await addContact(client);
  const form = await client.open(`/Contacts/Edit/${await addContact(client)}`);
  expect((await form.fill({ "Contact.Name": "100% new" }).press("Save")).text).toContain("100% new");
  expect((await client.open("/Contacts?search=100%25+NEW")).text).toContain("1 in all");
});

test("the second of two people who change one field is told", async () => {
  const first = await client.open(`/Contacts/Edit/${await addContact(client)}`);
  const second = await client.open(first.url);
  await first.fill({ "Contact.Name": "First" }).press("Save");
  const answer = await second.fill({ "Contact.Name": "Second" }).press("Save");
  expect(answer.errors).toEqual({ "Contact.Name": expect.stringContaining("First") });
});

test("an edit of a deleted contact says so", async () => {
  const id = await addContact(client);
  const form = await client.open(`/Contacts/Edit/${id}`);
  await (await client.open(`/Contacts/Delete/${id}`)).press("Delete");
  expect((await form.press("Save")).summary).toEqual([expect.stringContaining("has been deleted")]);
});
