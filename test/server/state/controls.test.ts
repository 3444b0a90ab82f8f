import { beforeEach, expect, test } from "vitest";
import { createClient } from "pagebind/testing";
import { world } from "../../app/State/_models.ts";

const STORED = {
  Area: "x\ny",
  Box: " x\ny",
  Tick: true,
  Pick: "gone",
  Long: "gone",
  Late: "gone",
  Tags: ["a", "b"],
  Counts: {},
};

const client = await createClient();
beforeEach(() => void (world.stored = STORED));

const saved = async (values) =>
  JSON.parse((await (await client.open("/State/Controls")).fill(values).press("Save")).html);

test("controls of the app's own, and selects that are long or late, give back what they showed", async () => {
  expect(await saved({})).toEqual(STORED);
  world.stored = { ...STORED, Pick: undefined };
  expect(await saved({})).toEqual(world.stored);
});

test("they take an edit, and a box of the app's own can be unticked", async () => {
  const edited = { ...STORED, Area: "y\nz", Tick: false, Pick: "a" };
  expect(await saved({ "V.Area": "y\nz", "V.Tick": false, "V.Pick": "a" })).toEqual(edited);
});

test("a list's message shows the error of an element that has no message of its own", async () => {
  const page = await (await client.open("/State/Controls")).fill({ "V.Tags[1]": "" }).press("Save");
  expect(page.errors).toEqual({ "V.Tags": "The Tags field is required." });
  expect(page.html).toMatch(/aria-describedby="V_Tags-message"[^>]* name="V.Tags\[1\]"/);
});

test("controls that join a GET form, before or after it, are written for a URL and replace the kept query", async () => {
  const page = await client.open("/State/Joined?culture=de-DE&After=2.5&plain=old&raw=old&other=1");
  expect((await page.press("Go")).url).toBe(
    "/State/Joined?Before=1.234&plain=new&raw=new&other=1&culture=de-DE&After=2.5",
  );
});
