import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient } from "pagebind/testing";
import { afterEach, beforeEach, expect, test, vi } from "vitest";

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
  const blobs = new Map();
  const store = {
    put: async (id, content) => Boolean(blobs.set(id, await new Response(content).blob())),
    get: async (id) => blobs.get(id)?.stream(),
    delete: async (id) => void blobs.delete(id),
  };
  const page = await withPicture(await createClient({ keptUploads: { store } }));
  expect([blobs.size, saved(await page.press("Save")), blobs.size]).toEqual([1, ["a:a"], 0]);
});
