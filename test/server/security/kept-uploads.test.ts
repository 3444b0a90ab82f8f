import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient } from "pagebind/testing";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { memoryStore } from "./memory-store.ts";

let folder;
beforeEach(() => void vi.stubEnv("PAGEBIND_UPLOADS", (folder = mkdtempSync(join(tmpdir(), "kept-")))));
afterEach(() => {
  vi.useRealTimers();
  rmSync(folder, { recursive: true });
});

const file = (name, text = name) => new File([text], name);
const saved = (page) => JSON.parse(page.html).model.Tags ?? [];

async function withPicture(client, picture = file("a")) {
  const page = await (await client.open("/Rows")).press("Add picture");
  return page.attach("Sheet.Pictures[0].File", picture).press("Add picture");
}

test("a file survives row buttons and a failed post, follows its row, and is released at the end", async () => {
  let page = await (
    await withPicture(await createClient())
  )
    .attach("Sheet.Pictures[1].File", file("b"))
    .press("Picture up", 1);
  page = await (await page.press("Add")).press("Save");
  expect(page.summary).toHaveLength(1);
  expect(page.text).toMatch(/Keep b.*Keep a/);
  expect(readdirSync(folder)).toHaveLength(2);
  expect(saved(await page.fill({ "Sheet.Parts[0].Name": "x" }).press("Save"))).toEqual(["b:b", "a:a"]);
  expect(readdirSync(folder)).toEqual([]);
});

test("a kept file can be replaced or dropped, and a list added to", async () => {
  const client = await createClient();
  expect(saved(await (await withPicture(client)).attach("Sheet.Pictures[0].File", file("new")).press("Save"))).toEqual([
    "new:new",
  ]);
  expect(saved(await (await withPicture(client)).fill({ "Keep a": false }).press("Save"))).toEqual([]);
  const page = await (await client.open("/Rows")).attach("Scans", file("1"), file("2")).press("Add picture");
  expect(saved(await page.fill({ "Keep 1": false }).attach("Scans", file("3")).press("Save"))).toEqual(["2:2", "3:3"]);
});

test("only the visitor who sent a file can claim it", async () => {
  const client = await createClient();
  const ticket = (await withPicture(client)).html.match(/__Kept" value="([^"]+)/)[1];
  const claim = (visitor) =>
    visitor.fetch("/Rows?handler=Save", { method: "POST", body: new URLSearchParams({ "Scans.__Kept": ticket }) });
  expect(await (await claim(client.newVisitor())).text()).toContain("Choose it again.");
  expect((await claim(client)).headers.get("location")).toBe("/Bind?Tags=a%3Aa");
});

test.each(["Save", "Add"])("an expired file is asked for again at %s, and is swept from the store", async (button) => {
  const client = await createClient();
  const page = await withPicture(client);
  vi.setSystemTime(Date.now() + 61 * 60_000);
  expect((await page.press(button)).summary).toEqual(["The file for File is no longer kept. Choose it again."]);
  await withPicture(client);
  expect(readdirSync(folder)).toHaveLength(1);
});

test("a file that breaks its rules is not kept, and the page says why", async () => {
  const page = await withPicture(await createClient(), file("big", "x".repeat(11)));
  expect(page.text).toContain("only accepts files of at most 10 bytes");
  expect(readdirSync(folder)).toEqual([]);
});

test("a full store says so", async () => {
  const page = await withPicture(await createClient({ keptUploads: { maxBytes: 2 } }), file("three"));
  expect(page.text).toContain("three could not be kept. Choose the file again.");
});

test("another store can take the folder's place", async () => {
  const store = memoryStore();
  const page = await withPicture(await createClient({ keptUploads: { store } }));
  expect([store.blobs.size, saved(await page.press("Save")), store.blobs.size]).toEqual([1, ["a:a"], 0]);
});

async function loggingClient(keptUploads) {
  const logged = [];
  const logger = { error: (error) => logged.push(`${error.message} ${error.cause.message}`) };
  return { logged, client: await createClient({ keptUploads, logger }) };
}

const fail = () => {
  throw new Error("It is away.");
};

/** A path that cannot be a folder. */
function belowAFile() {
  writeFileSync(join(folder, "file"), "");
  return join(folder, "file/below");
}

test.each([
  [
    "a folder that cannot be made",
    () => void vi.stubEnv("PAGEBIND_UPLOADS", belowAFile()),
    /PAGEBIND_UPLOADS.*ENOTDIR/,
  ],
  ["a store that throws", () => ({ store: { ...memoryStore(), put: fail } }), /could not take a file.*It is away/],
  ["a temp folder that is missing", () => void vi.stubEnv("TMPDIR", join(folder, "missing")), /set TMPDIR.*ENOENT/],
])("%s costs the file and not the text, and is logged", async (_, breakIt, line) => {
  onTestFinished(() => vi.unstubAllEnvs());
  const { client, logged } = await loggingClient(breakIt());
  const form = (await (await client.open("/Rows")).press("Add")).fill({ "Sheet.Parts[0].Name": "Typed" });
  const page = await (await form.attach("Scans", file("a")).press("Add")).press("Add picture");
  expect(page.value("Sheet.Parts[0].Name")).toBe("Typed");
  expect((await page.attach("Scans", file("a")).press("Save")).text).toContain("a could not be kept");
  expect(logged[0]).toMatch(line);
});

test("a valid post whose file the disk did not take is not saved without it", async () => {
  onTestFinished(() => vi.unstubAllEnvs());
  const { client } = await loggingClient();
  client.signIn({ name: "ann" });
  vi.stubEnv("TMPDIR", belowAFile());
  const form = (await client.open("/Work/Letter")).fill({ Text: "Typed" }).attach("Photo", file("me.png"));
  const page = await form.press("Send");
  expect([page.value("Text"), page.text]).toEqual(["Typed", expect.stringContaining("Choose me.png again")]);
});

test("a store that cannot give a file back asks for it again, and one that cannot delete spoils no save", async () => {
  const store = { ...memoryStore(), delete: fail };
  const { client, logged } = await loggingClient({ store });
  const page = await withPicture(client);
  vi.spyOn(store, "get").mockImplementationOnce(fail);
  expect((await page.press("Save")).summary).toEqual(["The file for File is no longer kept. Choose it again."]);
  expect(saved(await page.press("Save"))).toEqual(["a:a"]);
  expect(logged.join()).toMatch(/could not give back.*could not delete/);
});

const SMALL_STORE = { keptUploads: { maxBytes: 100_000 } };

/** Whether a file of this size was kept. */
async function keeps(visitor, size) {
  const page = await (await visitor.open("/Rows")).attach("Scans", file("a", "x".repeat(size))).press("Add");
  return page.text.includes("Keep a");
}

async function fillUp(nextVisitor) {
  for (const size of [90_000, 30_000, 10_000, 1]) while (await keeps(nextVisitor(), size));
}

test.each([[undefined], [{ name: "bob" }]])("one visitor (user: %j) leaves room for the next", async (user) => {
  const greedy = await createClient(SMALL_STORE);
  if (user) greedy.signIn(user);
  await fillUp(() => greedy);
  expect(await keeps(greedy.newVisitor(), 10_000)).toBe(true);
});

test("a visitor who keeps dropping their cookie leaves room for those who have signed in", async () => {
  const client = await createClient(SMALL_STORE);
  await fillUp(() => client.newVisitor());
  client.signIn({ name: "ann" });
  expect(await keeps(client, 10_000)).toBe(true);
});

test("a user's share holds across browsers and processes, and is theirs again when their files are gone", async () => {
  const [first, second] = [await createClient(SMALL_STORE), await createClient(SMALL_STORE)];
  for (const client of [first, second]) client.signIn({ name: "bob" });
  expect([await keeps(first, 40_000), await keeps(second, 20_000)]).toEqual([true, false]);
  rmSync(join(folder, readdirSync(folder)[0]));
  expect(await keeps(second, 20_000)).toBe(true);
});

test("files of version 1 count against the cap", async () => {
  writeFileSync(join(folder, `v1-${Date.now() + 60_000}-old`), "x".repeat(70_000));
  expect(await keeps(await createClient(SMALL_STORE), 10_000)).toBe(false);
});

test("a folder with many files is not listed again for each new one", async () => {
  for (let i = 0; i < 100; i++) writeFileSync(join(folder, `v1-${Date.now() + 60_000}-other${i}`), "x");
  const client = await createClient();
  vi.setSystemTime(Date.now());
  await keeps(client, 1);
  // A listing would remove this.
  writeFileSync(join(folder, "v1-1-expired"), "x");
  await keeps(client, 1);
  expect(readdirSync(folder)).toContain("v1-1-expired");
  vi.setSystemTime(Date.now() + 1000);
  await keeps(client, 1);
  expect(readdirSync(folder)).not.toContain("v1-1-expired");
});
