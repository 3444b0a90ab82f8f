import { expect, test } from "vitest";
import { createClient } from "pagebind/testing";
import { post, posting } from "../../support/requests.ts";

const client = await createClient();
const send = (handler, body) => post(client, `/State/Accessors?handler=${handler}`, body);
const show = async (body) => (await client.fetch("/State/Accessors", posting(body))).text();

test("a setter that keeps a copy gets no hidden or unlisted value", async () => {
  const address = await send("Copying", "Copying.Address.Zip=123&Copying.Address.Kind=other");
  expect(address).toEqual({ IsAbroad: false, Zip: "none", Kind: "home" });
});

test("a row button reaches a list whose setter keeps a copy", async () => {
  expect(await show("Copying.Rows[0].Kind=work&__Row=add:Copying.Rows")).toContain('name="Copying.Rows[1].Kind"');
});

test("a setter is not called for a field that failed, and may fill in a member that the post left out", async () => {
  expect(await send("Account", "Password=&FullName=Ann+Lee")).toEqual(["hash(old)", "Ann", ["Password"]]);
});

test("a view and a predicate see the #private state of an object that has a hidden member", async () => {
  expect(await show("Note.Text=typed")).toMatch(/Note 7.*value="typed"/);
  const { html } = await client.open("/State/Accessors");
  expect(html).toContain("Note 7");
  expect(html).not.toMatch(/<input[^>]* hidden[^>]* name="Note.Author"/);
});

test("tryUpdateModel binds into an object that applies, in a record whose constructor needs arguments", async () => {
  expect(await send("Entity", "Note.IsLong=true&Note.Text=new")).toMatchObject({ isSame: true, note: { Text: "new" } });
  expect(await send("Entity", "HasNote=false")).toEqual({ isSame: false });
});
