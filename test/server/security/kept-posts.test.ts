import { createClient } from "pagebind/testing";
import { beforeEach, expect, test } from "vitest";
import { store } from "../../app/Work/_store.ts";
import { posting } from "../../support/requests.ts";

beforeEach(() => void (store.letters = []));

const signOut = (client) => client.fetch("/SignIn?handler=Out", posting(""));

/** Posts a letter for each text, from a tab of its own, after the sign-in has ended. */
async function interrupted(texts, settings = {}, fill = (page) => page) {
  const client = await createClient(settings);
  client.signIn({ name: "ann" });
  const tabs = [];
  while (tabs.length < texts.length) tabs.push(await client.open("/Work/Letter?to=1"));
  await signOut(client);
  for (const [i, tab] of tabs.entries())
    expect((await fill(tab.fill({ Text: texts[i] })).press("Send")).url).toMatch(/^\/SignIn\?ReturnUrl=/);
  return client;
}

const reopened = (client, name, url = "/Work/Letter?to=1") => (client.signIn({ name }), client.open(url));

test("the post comes back once, filled in and unsaved, and says what it could not keep", async () => {
  const client = await interrupted(["An hour's work"], {}, (page) =>
    page
      .fill({ Copies: "many", Pin: "1234" })
      .attach("Scan", new File(["signed"], "scan.txt"))
      .attach("Photo", new File(["x"], "me.png")),
  );
  const page = await reopened(client, "ann");
  expect([page.value("Text"), page.html]).toEqual(["An hour's work", expect.stringContaining('value="many"')]);
  expect(page.text).toMatch(/not saved yet.*Enter this again.*Keep scan.txt.*Choose me.png again/);
  expect(page.html).not.toContain("1234");
  expect(store.letters).toEqual([]);
  await page.fill({ Copies: 2 }).press("Send");
  expect(store.letters).toEqual([["An hour's work", "signed"]]);
  expect((await reopened(client, "ann")).value("Text")).toBe("");
});

test("another user, another browser and another record get none of it, and do not use it up", async () => {
  const client = await interrupted(["Private"]);
  for (const page of [
    await reopened(client, "bob"),
    await reopened(client.newVisitor(), "ann"),
    await reopened(client, "ann", "/Work/Letter?to=2"),
  ])
    expect(page.html).not.toMatch(/Private|form-notice/);
  expect((await reopened(client, "ann")).value("Text")).toBe("Private");
});

test("each tab's post comes back", async () => {
  const client = await interrupted(["First", "Second"]);
  const pages = [await reopened(client, "ann"), await reopened(client, "ann")];
  expect(pages.map((page) => page.value("Text"))).toEqual(["Second", "First"]);
});

test.each([
  ["no token", async () => "", "same-site"],
  ["another browser's token", async (client) => tokenOf(await reopened(client.newVisitor(), "ann")), "same-site"],
  ["another site as its origin", async (client) => tokenOf(await reopened(client, "ann")), "cross-site"],
])("a post with %s is not kept", async (_, token, site) => {
  const client = await createClient();
  await reopened(client, "ann");
  const body = new URLSearchParams({ Text: "Planted", __RequestVerificationToken: await token(client) });
  await signOut(client);
  expect((await client.fetch("/Work/Letter?to=1", posting(body, undefined, { "sec-fetch-site": site }))).status).toBe(
    302,
  );
  expect((await reopened(client, "ann")).html).not.toMatch(/Planted|form-notice/);
});

function tokenOf(page) {
  return page.value("__RequestVerificationToken");
}

test("the store holds it sealed", async () => {
  const held = [];
  const put = async (_, content) => Boolean(held.push(await new Response(content).text()));
  await interrupted(["Private"], { keptUploads: { store: { put, get: async () => {}, delete: async () => {} } } });
  expect(held).toEqual([expect.stringMatching(/^v1\.(?!.*Private)/)]);
});

test("if the store has no room, the page says that the post is lost", async () => {
  const client = await interrupted(["Long"], { keptUploads: { maxBytes: 10 } });
  expect((await reopened(client, "ann")).text).toContain("could not be kept");
});
