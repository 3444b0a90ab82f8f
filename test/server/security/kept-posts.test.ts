import { randomBytes } from "node:crypto";
import { createClient } from "pagebind/testing";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { store } from "../../app/Work/_store.ts";
import { posting } from "../../support/requests.ts";
import { memoryStore } from "./memory-store.ts";

beforeEach(() => void (store.letters = []));
afterEach(() => vi.useRealTimers());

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

test("the post comes back, filled in and unsaved, and says what it could not keep", async () => {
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

test("a post stays through reloads and a failed save, and leaves the store once it is saved", async () => {
  const kept = memoryStore();
  const client = await interrupted(["Draft"], { keptUploads: { store: kept } });
  await reopened(client, "ann");
  expect((await (await reopened(client, "ann")).fill({ Copies: "many" }).press("Send")).status).toBe(200);
  const page = await reopened(client, "ann");
  expect([page.value("Text"), kept.blobs.size]).toEqual(["Draft", 1]);
  await page.fill({ Text: "Final" }).press("Send");
  expect([(await reopened(client, "ann")).html, kept.blobs.size]).toEqual([
    expect.not.stringMatching(/Draft|notice/),
    0,
  ]);
});

test("saving one tab's post leaves the other tab's waiting", async () => {
  const client = await interrupted(["First", "Second"]);
  const [second] = [await reopened(client, "ann"), await reopened(client, "ann")];
  await second.press("Send");
  for (let reloads = 0; reloads < 2; reloads++) expect((await reopened(client, "ann")).value("Text")).toBe("First");
});

test("a save of something else leaves a post that its user has not yet seen", async () => {
  const client = await interrupted(["Unseen"]);
  client.signIn({ name: "ann" });
  expect(await (await client.fetch("/Work/Letter?to=1", posting("Text=Other"))).text()).toBe("Sent");
  expect((await reopened(client, "ann")).value("Text")).toBe("Unseen");
});

test("a post that meets a second sign-in takes the place of its first copy", async () => {
  const client = await interrupted(["Draft"]);
  const page = await reopened(client, "ann");
  await signOut(client);
  await page.fill({ Text: "Longer draft" }).press("Send");
  for (let reloads = 0; reloads < 2; reloads++)
    expect((await reopened(client, "ann")).value("Text")).toBe("Longer draft");
});

test.each([
  ["the store", {}],
  ["its cookie", { maxBytes: 10 }],
])("a post that has expired in %s is reported once", async (_, keptUploads) => {
  const client = await interrupted(["Old"], { keptUploads });
  vi.setSystemTime(Date.now() + 61 * 60_000);
  expect((await reopened(client, "ann")).text).toContain("could not be kept");
  expect((await reopened(client, "ann")).html).not.toMatch(/Old|form-notice/);
});

test("the store holds it sealed, in no more room than it was sent in", async () => {
  const kept = memoryStore();
  const text = `Private é😀${"\x01".repeat(100_000)}`;
  const client = await interrupted([text], { keptUploads: { store: kept } });
  const [blob] = kept.blobs.values();
  expect(await blob.text()).not.toContain("Private");
  expect(blob.size).toBeLessThan(102_000);
  expect((await reopened(client, "ann")).value("Text")).toBe(text);
});

const FAILING = { ...memoryStore(), put: () => Promise.reject(new Error("Read-only.")) };

test.each([
  ["is full", { maxBytes: 10 }],
  ["fails", { store: FAILING }],
])("if the store %s, a short post waits in its cookie, and only its file is lost", async (_, keptUploads) => {
  const withScan = (page) => page.attach("Scan", new File(["a long signature"], "scan.txt"));
  const client = await interrupted(["An hour's work"], { keptUploads, logger: { error() {} } }, withScan);
  const page = await reopened(client, "ann");
  expect([page.value("Text"), page.html]).toEqual(["An hour's work", expect.not.stringContaining("Keep scan.txt")]);
  await page.press("Send");
  expect(store.letters).toEqual([["An hour's work", undefined]]);
  expect((await reopened(client, "ann")).value("Text")).toBe("");
});

test("a post that fits nowhere stays with the browser, which can send it again after the sign-in", async () => {
  const client = await createClient({ keptUploads: { maxBytes: 10 } });
  const Text = randomBytes(4000).toString("hex");
  const form = (await reopened(client, "ann")).fill({ Text });
  await signOut(client);
  const refused = await form.press("Send");
  expect([refused.status, refused.html]).toEqual([403, expect.stringContaining("sign in at /SignIn in another")]);
  client.signIn({ name: "ann" });
  await form.press("Send");
  expect(store.letters).toEqual([[Text, undefined]]);
});

test("a post outlasts a store that is away for a moment, and its save one that cannot delete", async () => {
  const [kept, logged] = [memoryStore(), []];
  const logger = { error: (error) => logged.push(error.message) };
  const client = await interrupted(["Draft"], { keptUploads: { store: kept }, logger });
  vi.spyOn(kept, "get").mockRejectedValueOnce(new Error("Away."));
  vi.spyOn(kept, "delete").mockRejectedValue(new Error("Read-only."));
  expect((await reopened(client, "ann")).text).toContain("could not be kept");
  expect((await (await reopened(client, "ann")).press("Send")).html).toBe("Sent");
  expect(store.letters).toEqual([["Draft", undefined]]);
  expect(logged.join()).toMatch(/could not give back a file.*could not delete a file/);
});
