import { beforeEach, expect, test } from "vitest";
import { createClient } from "pagebind/testing";
import { Bank, NO_BANK, Staff, deepFreeze, world } from "../../app/State/_models.ts";
import { post, posting } from "../../support/requests.ts";

const client = await createClient();
beforeEach(() => void Object.assign(world, { stored: undefined, seen: undefined, later: undefined }));

const send = async (body) => (await client.fetch("/State/Withheld", posting(body))).text();
const update = (body) => post(client, "/State/Withheld?handler=Update", body);

test("hidden values and rows are shown, and the handler's objects never hold them, even while the page renders", async () => {
  const html = await send("Staff.Discount=100&Staff.Lines[0].Amount=77&Staff.Lines[0].Kind=jet");
  expect(html).toMatch(/name="Staff.Discount"[^>]* value="100".*name="Staff.Lines\[0\].Amount"[^>]* value="77"/);
  expect(world.seen).toMatchObject({ staff: { Discount: 0, Lines: [] }, errors: [] });
  expect(world.later).toEqual([world.seen.staff, world.seen.staff]);
});

test("a component that the handler gives to partial() shows hidden rows too", async () => {
  const response = await client.fetch("/State/Withheld?handler=Part", posting("Part.Lines[0].Amount=77"));
  expect(await response.text()).toMatch(/name="Part.Lines\[0\].Amount"[^>]* value="77"/);
});

test("a row that holds an unlisted choice is still found by the view's loop", async () => {
  const html = await send("Staff.IsStaff=true&Staff.Lines[0].Amount=77&Staff.Lines[0].Kind=jet");
  expect(world.seen).toMatchObject({ staff: { Lines: [{ Kind: "taxi" }] }, errors: ["Staff.Lines[0].Kind"] });
  expect(html).toContain('value="77"');
});

test("a shared, frozen initialiser is copied before its hidden member is reset", async () => {
  await send("Staff.Name=Ann");
  expect([world.seen.staff.Bank, NO_BANK.Swift]).toEqual([{ Iban: "", IsForeign: false }, "STALE"]);
});

test("a frozen record is shown with a chain of conditions, as the handler would see it", async () => {
  world.stored = deepFreeze(Object.assign(new Staff(), { Discount: 5 }));
  expect((await client.open("/State/Withheld")).html).toMatch(/<input[^>]* hidden[^>]* name="Staff.Reason"/);
});

test("neither a list of choices nor a condition rests on an unlisted value", async () => {
  await send("Place.Country=ES&Place.Region=Quebec&Place.Town=Laval");
  expect(world.seen.errors.sort()).toEqual(["Place.Region", "Place.Town"]);
  await send("Place.Country=XX&Place.Secret=s");
  expect(world.seen.place).toEqual({ Country: "CA" });
});

test("a refresh marks every choice that has lost its ground, and shows no message", async () => {
  const html = await send("Place.Country=ES&Place.Region=Quebec&Place.Town=Laval&__Row=refresh:");
  expect(html).toMatch(/Laval \(no longer offered\).*Quebec \(no longer offered\)/);
  expect(html).not.toContain("field-validation-error");
});

test.each([
  ["an unlisted choice", { Role: "editor" }, "Role=admin", { Role: "editor" }],
  [
    "what was hidden and stays so",
    { Discount: 5, Lines: [{ Amount: 1 }] },
    "Discount=9&Lines[0].Amount=2",
    { Discount: 5, Lines: [{ Amount: 1 }] },
  ],
  [
    "an object that was hidden",
    { Payroll: { Iban: "stored" } },
    "Payroll.Iban=posted",
    { Payroll: { Iban: "stored" } },
  ],
  ["what may never be bound", { IsStaff: true, Discount: 5, Grade: 3 }, "IsStaff=false", { Discount: 0, Grade: 3 }],
  [
    "what is not included",
    { IsStaff: true, Discount: 5 },
    "IsStaff=false&include=IsStaff",
    { IsStaff: false, Discount: 5 },
  ],
])("tryUpdateModel leaves the stored value for %s", async (_, stored, body, expected) => {
  world.stored = Object.assign(new Staff(), stored);
  await update(body);
  expect(world.stored).toMatchObject(expected);
});

test("tryUpdateModel binds into the record's own objects, but copies a shared initialiser", async () => {
  const own = new Bank();
  for (const bank of [own, NO_BANK]) {
    world.stored = Object.assign(new Staff(), { Bank: bank });
    await update("Bank.Iban=NO93");
    expect([world.stored.Bank.Iban, world.stored.Bank === bank]).toEqual(["NO93", bank === own]);
  }
});

test.each([
  ["a blank", "Cost.Title=", []],
  ["text that cannot be read", "Cost.Amount=12x", ["Cost.Amount"]],
  ["an unlisted choice", "Cost.Roles=reader&Cost.Roles=admin", ["Cost.Roles"]],
])("a handler that saves a draft of steps gets no such value as %s, and is told of a loss", async (_, body, errors) => {
  expect(await post(client, "/State/Draft?handler=Draft", body)).toEqual({ cost: { Title: "", Roles: [] }, errors });
});
