import { createClient } from "pagebind/testing";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { firstDepartment, store } from "../../app/Work/_store.ts";
import { posting } from "../../support/requests.ts";

const client = await createClient();
beforeEach(() => void (store.department = firstDepartment()));
afterEach(() => vi.useRealTimers());

const prefixed = (values) => Object.fromEntries(Object.entries(values).map(([k, v]) => [`Department.${k}`, v]));
const save = (page, values = {}) => page.fill(prefixed(values)).press("Save");
const openTwice = () => Promise.all([client, client.newVisitor()].map((user) => user.open("/Work/Department")));

test("two users who change different members, even of one nested object, keep both changes", async () => {
  const [ann, bob] = await openTwice();
  await save(ann, { Name: "Physics", "Head.First": "Emmy" });
  store.department.Code = "S2";
  expect((await save(bob, { "Rooms[0]": "9", "Head.Last": "Noether" })).text).toBe("Saved");
  expect(store.department).toEqual({
    ...firstDepartment(),
    Name: "Physics",
    Code: "S2",
    Head: { First: "Emmy", Last: "Noether" },
    Rooms: ["9", "2"],
  });
});

test("a member that both changed shows the other's value, and saving again keeps the user's own", async () => {
  const [ann, bob] = await openTwice();
  await save(ann, { Name: "Physics", Budget: "2" });
  const refused = await save(bob, { Name: "Biology" });
  expect(refused.summary).toEqual([expect.stringContaining("changed Name to 'Physics'")]);
  expect([refused.value("Department.Name"), refused.value("Department.Budget")]).toEqual(["Biology", "2.00"]);
  expect(store.department.Name).toBe("Physics");
  await save(refused);
  expect([store.department.Name, String(store.department.Budget)]).toEqual(["Biology", "2"]);
});

test("a third change while the conflict is on the page is a conflict again", async () => {
  const [ann, bob] = await openTwice();
  await save(ann, { Name: "Physics" });
  const refused = await save(bob, { Name: "Biology" });
  store.department.Name = "Geology";
  expect((await save(refused)).summary).toEqual([expect.stringContaining("'Geology'")]);
});

test("the same change by both is no conflict", async () => {
  const [ann, bob] = await openTwice();
  await save(ann, { Name: "Physics" });
  expect((await save(bob, { Name: "Physics" })).text).toBe("Saved");
});

test("a list is one member, and the originals outlast row buttons and failed posts", async () => {
  const [ann, bob] = await openTwice();
  const added = await bob.press("Add");
  await save(ann, { "Rooms[0]": "7", Name: "Physics" });
  const failed = await save(added, { "Rooms[2]": "3", Budget: "much" });
  expect(failed.summary).toEqual([expect.stringContaining("Rooms to '7; 2'"), expect.stringContaining("'much'")]);
  await save(failed, { Budget: "5" });
  expect(store.department).toMatchObject({ Name: "Physics", Rooms: ["1", "2", "3"] });
});

test.each([
  ["changed", /has been altered/, (sealed) => [client, sealed.slice(0, -4)]],
  ["another browser's", /another user, or in another browser/, (sealed) => [client.newVisitor(), sealed]],
  ["too old", /open for too long/, (sealed) => (vi.setSystemTime(Date.now() + 8 * 86_400_000), [client, sealed])],
])("originals that are %s get a message, and what was typed is shown", async (_, message, spoil) => {
  const [user, sealed] = spoil((await client.open("/Work/Department")).value("__Original.Department"));
  const body = new URLSearchParams({ "Department.Name": "Mine", "__Original.Department": sealed });
  const html = await (await user.fetch("/Work/Department", posting(body))).text();
  expect(html).toMatch(message);
  expect(html).toContain('value="Mine"');
  expect(store.department.Name).toBe("Science");
});
