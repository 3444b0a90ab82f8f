// What open pages and waiting posts hold. These files never change: every later version must read them.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient } from "pagebind/testing";
import { afterAll, expect, test, vi } from "vitest";
import { firstDepartment, store } from "../../app/Work/_store.ts";
import { posting } from "../../support/requests.ts";
import steps from "./forms-v1/steps.json";
import stored from "./forms-v1/posts.json";

const folder = mkdtempSync(join(tmpdir(), "kept-"));
cpSync(join(import.meta.dirname, "forms-v1/uploads"), folder, { recursive: true });
vi.stubEnv("PAGEBIND_SECRET", stored.secret).stubEnv("PAGEBIND_UPLOADS", folder).setSystemTime(stored.madeAt);
afterAll(() => rmSync(folder, { recursive: true }));

const client = await createClient();
const headers = { cookie: stored.cookie, "sec-fetch-site": "same-site" };
const send = async (url, body) => (await client.fetch(url, posting(body, undefined, headers))).text();

test("a v2 token, __Original, __Shown, an escaped key and the culture in __Form are all read", async () => {
  store.department.Head.First = "Emmy";
  expect(await send("/Work/Department", stored.department)).toBe("Saved");
  expect({ ...store.department, Budget: String(store.department.Budget) }).toEqual({
    ...firstDepartment(),
    Name: "Mine",
    Budget: "2.125",
    Head: { First: "Emmy", Last: "Byron" },
  });
});

test("__Form finds its form among several", async () => {
  const html = await send("/Work/Reviews", stored.review);
  expect(Array.from(html.matchAll(/name="Stars" value="(\d)"/g), ([, stars]) => stars)).toEqual(["3", "9", "3"]);
});

test("a kept post comes back, with its file", async () => {
  expect(await (await client.fetch("/Work/Letter", { headers })).text()).toMatch(/value="Kept".*Keep scan.txt/);
});

test("__Steps brings back the other steps, with typed text, a kept file and what onGet gave", async () => {
  const saved = JSON.parse(
    await (await client.fetch("/Dynamic/Apply", posting(steps.body, undefined, steps.headers))).text(),
  );
  expect(saved).toEqual({
    Name: "Ann",
    LivesHere: true,
    Town: "York",
    Rooms: 3,
    Rent: 2.125,
    Pets: [],
    Scan: "signed",
    id: steps.id,
  });
});

test("__Format says how a formatted control is read", async () => {
  const body = "Department.Budget=12.5%25&__Format.Department.Budget=v1.{0:P1}";
  await client.fetch("/Work/Department", posting(body));
  expect(String(store.department.Budget)).toBe("0.125");
});
