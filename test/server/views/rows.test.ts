import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { post } from "../../support/requests.ts";

const client = await createClient();
const focusOf = ({ html }) =>
  /<[^<]* autofocus[^>]*>/.exec(html)?.[0].match(/(?:name="__Row" value|name)="([^"]*)"/)[1];

async function twoParts() {
  const page = await (await (await client.open("/Rows")).press("Add")).press("Add");
  return page.fill({ "Sheet.Parts[1].Name": "second" });
}

test("Add makes a row, shows no messages and puts the focus in it", async () => {
  const page = await twoParts();
  expect([page.value("Sheet.Parts[0].Name"), page.summary, focusOf(page)]).toEqual(["", [], "Sheet.Parts[1].Name"]);
});

test("text that is not valid moves with its row, in a nested list of scalars too", async () => {
  let page = await (await (await twoParts()).press("Add size", 1)).press("Add size", 1);
  page = await page.fill({ "Sheet.Parts[1].Sizes[0]": "x", "Sheet.Parts[1].Sizes[1]": "y" }).press("Size up", 1);
  page = await page.press("Move up", 1);
  expect(["Name", "Sizes[0]", "Sizes[1]"].map((name) => page.value(`Sheet.Parts[0].${name}`))).toEqual([
    "second",
    "y",
    "x",
  ]);
  expect(focusOf(page)).toBe("move-up:Sheet.Parts[0]");
  page = await page.press("Remove size", 0);
  expect([page.value("Sheet.Parts[0].Sizes[0]"), page.summary]).toEqual(["x", []]);
});

test("after Remove the focus goes to the next row, and after the last to Add", async () => {
  const page = await (await twoParts()).press("Remove", 0);
  expect([page.value("Sheet.Parts[0].Name"), focusOf(page)]).toEqual(["second", "Sheet.Parts[0].Name"]);
  expect(focusOf(await page.press("Remove"))).toBe("add:Sheet.Parts");
});

test("a list stops growing at its MaxLength", async () => {
  await expect((await (await twoParts()).press("Add")).press("Add")).rejects.toThrow("disabled");
  const response = await client.fetch("/Rows", {
    method: "POST",
    body: new URLSearchParams(
      "Sheet.Parts[0].Name=a&Sheet.Parts[1].Name=b&Sheet.Parts[2].Name=c&__Row=add:Sheet.Parts",
    ),
  });
  expect(await response.text()).not.toContain("Parts[3]");
});

test("the button that Enter presses is a twin of Save", async () => {
  expect((await twoParts()).html).toMatch(/^<form[^>]*><input type="submit" hidden formaction="\/Rows\?handler=Save">/);
});

test.each([
  "add:Unbound",
  "add:Sheet.Locked",
  "add:Sheet",
  "add:Sheet.Parts[5].Sizes",
  "remove:Sheet.Parts[0]",
  "add:__proto__",
  "add:Sheet.Parts.length",
  "add:",
  "drop:Sheet.Parts[0]",
])("the forged command %s is refused", async (command) =>
  expect((await post(client, "/Rows", `__Row=${command}`)).status).toBe(400),
);

test("a post that is no row button still needs a handler", async () =>
  expect((await post(client, "/Rows", "")).status).toBe(405));

test("a list whose last row was removed stays empty, and text with line breaks keeps them", async () => {
  const saved = await (await (await client.open("/Defaults")).press("Remove")).press("Save");
  expect(JSON.parse(saved.html)).toEqual({ Tags: [], Notes: "one\ntwo" });
});
