import { beforeEach, expect, test } from "vitest";
import { createClient } from "pagebind/testing";
import { NO_BANK, PEOPLE, deepFreeze, world } from "../../app/State/_models.ts";
import { posting } from "../../support/requests.ts";

const claim = () =>
  deepFreeze({
    Title: "Trip",
    Lines: [
      { Amount: 1, Kind: "taxi" },
      { Amount: 2, Kind: "taxi" },
    ],
    Leg: [{ Name: "Ann" }, { City: "Oslo" }],
    Bank: { Iban: "ANNS", IsForeign: false },
    Leader: PEOPLE[1],
    Outline: [],
  });

const client = await createClient();
beforeEach(() => void (world.stored = claim()));

const openTwice = () => Promise.all([client, client.newVisitor()].map((user) => user.open("/State/Claim")));

test("a member that the form does not show takes the stored value, and its shared initialiser stays as it is", async () => {
  await (await client.open("/State/Claim")).fill({ "Claim.Title": "Tour" }).press("Save");
  expect([world.stored.Title, world.stored.Bank.Iban, NO_BANK.Iban]).toEqual(["Tour", "ANNS", ""]);
});

test("a record that a binder loads is shown as its id, and is merged as one value", async () => {
  const [ann, bob] = await openTwice();
  expect(ann.value("Claim.Leader")).toBe("2");
  await ann.fill({ "Claim.Leader": "Ann" }).press("Save");
  await bob.fill({ "Claim.Title": "Tour" }).press("Save");
  expect([world.stored.Title, world.stored.Leader.Name]).toEqual(["Tour", "Ann"]);
});

test("a new file is a change to its list", async () => {
  const [ann, bob] = await openTwice();
  await ann.fill({ "Claim.Lines[0].Amount": 10 }).press("Save");
  const refused = await bob.attach("Claim.Lines[1].Receipt", new File(["%PDF"], "taxi.pdf")).press("Save");
  expect(refused.summary).toEqual([expect.stringContaining("changed Lines")]);
  await refused.press("Save");
  expect(world.stored.Lines[1].Receipt.name).toBe("taxi.pdf");
});

test("each position of a tuple counts by its own type", async () => {
  const [ann, bob] = await openTwice();
  await ann.fill({ "Claim.Leg[1].City": "Rome" }).press("Save");
  expect((await bob.fill({ "Claim.Leg[0].Name": "Bob" }).press("Save")).summary).toEqual([
    expect.stringContaining("'Ann; Rome'"),
  ]);
});

test("a post as deep as the limits allow is digested", async () => {
  const body = `Claim.Outline[0]${".Sections[0]".repeat(13)}.Title=a&__Original.Claim=${(await client.open("/State/Claim")).value("__Original.Claim")}`;
  expect(await (await client.fetch("/State/Claim", posting(body))).text()).toBe("Saved");
});
