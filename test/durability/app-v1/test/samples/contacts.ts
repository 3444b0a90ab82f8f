import type { TestClient } from "pagebind/testing";
import { expect } from "vitest";

/** The form for a new contact, with values that are valid. */
export async function filledContactForm(client: TestClient) {
  const values = {
    "Contact.Name": "Sample name",
    "Contact.Email": "ann@example.com",
  };
  const blank = await client.open("/Contacts/Create");
  return blank.fill(values);
}

/** Gives its id. */
export async function addContact(client: TestClient): Promise<string> {
  const saved = await (await filledContactForm(client)).press("Save");
  expect({ errors: saved.errors, summary: saved.summary }).toEqual({ errors: {}, summary: [] });
  return saved.url.split("/").at(-1)!;
}
