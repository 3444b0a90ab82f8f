// Kept posts and uploads of version 2. These files never change: every later version must read them.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient } from "pagebind/testing";
import { afterAll, expect, test, vi } from "vitest";
import settings from "../../app/_app.ts";
import stored from "./kept-v2/cookies.json";

const folder = mkdtempSync(join(tmpdir(), "kept-"));
cpSync(join(import.meta.dirname, "kept-v2/uploads"), folder, { recursive: true });
vi.stubEnv("PAGEBIND_SECRET", stored.secret).stubEnv("PAGEBIND_UPLOADS", folder).setSystemTime(stored.madeAt);
afterAll(() => rmSync(folder, { recursive: true }));

const client = await createClient({ authentication: { ...settings.authentication, user: () => ({ name: "ann" }) } });

test.each([
  ["inStore", /value="Kept é😀".*Keep scan.txt/],
  ["inCookie", /value="Kept é😀"/],
])("the post %s comes back", async (place, shown) => {
  expect(await (await client.fetch("/Work/Letter", { headers: { cookie: stored[place] } })).text()).toMatch(shown);
});
