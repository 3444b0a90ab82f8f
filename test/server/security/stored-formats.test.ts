// What the first release stored. These files never change: every later version must open them.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient } from "pagebind/testing";
import { afterAll, expect, test, vi } from "vitest";
import stored from "./v1/cookies.json";

const folder = mkdtempSync(join(tmpdir(), "kept-"));
cpSync(join(import.meta.dirname, "v1/uploads"), folder, { recursive: true });
vi.stubEnv("PAGEBIND_SECRET", `a newer secret that is long enough,${stored.secret}`)
  .stubEnv("PAGEBIND_UPLOADS", folder)
  .setSystemTime(stored.madeAt);
afterAll(() => rmSync(folder, { recursive: true }));

const client = await createClient();

test("a v1 sign-in opens", async () => {
  expect(await (await client.fetch("/SignIn", { headers: { cookie: stored.cookie } })).json()).toEqual({
    name: "ann",
    roles: ["admin"],
  });
});

test("v1 TempData opens, with its dates and decimals", async () => {
  expect(await (await client.fetch("/Results?handler=Keep", { headers: { cookie: stored.cookie } })).json()).toEqual([
    5,
    2.1,
    "2024-03-01",
    "bigint",
    "$Date",
  ]);
});

test("a v1 token passes, and a v1 ticket claims its kept upload", async () => {
  const body = new URLSearchParams({ __RequestVerificationToken: stored.token, "Scans.__Kept": stored.ticket });
  const response = await client.fetch("/Rows?handler=Save", {
    method: "POST",
    body,
    headers: { cookie: stored.cookie, "sec-fetch-site": "same-site" },
  });
  expect(response.headers.get("location")).toBe("/Bind?Tags=note.txt%3Akept");
});
