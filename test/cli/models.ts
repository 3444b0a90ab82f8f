// A model with one of each thing that `scaffold` must cope with.
export const MODELS = `import { BindNever, DataType, Range, Required, type Decimal, type Guid, type Temporal, type int } from "pagebind";

export enum Stage { Draft, Live }

export class Address {
  @Required City = "";
  Kind: "home" | "work" = "home";
}

export class Audit {
  Note?: string;
  @BindNever Owner = "system";
}

export class Story {
  Id: int = 0;
  @Required Title = "";
  Stage = Stage.Draft;
  IsPinned = false;
  @Range(0, 10) Price?: Decimal;
  Due?: Temporal.PlainDate;
  @DataType("password") Pin?: string;
  @BindNever Views: int = 7;
  Audit = new Audit();
  Address?: Address;
  Tags: string[] = [];
  Stages = new Set<Stage>();
  Chapters: { Heading: string; Pages: int[] }[] = [];
  Source: { Kind: "web"; Url: string; Host?: Address } | { Kind: "book"; Page: int } = { Kind: "book", Page: 1 };
  Sequel?: Story;
  Extra: Record<string, () => void> = {};
}

export interface Tag {
  id: Guid;
  label: string;
}
`;

export const SCAFFOLD_TEST = `import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { StoryRepository } from "../pages/Stories/StoryRepository.ts";

test("a story is created, listed, shown, edited and deleted", async () => {
  const stories = new StoryRepository();
  const client = await createClient({ services: (services) => services.addSingleton(StoryRepository, () => stories) });
  let page = await (await client.open("/Stories")).follow("New story");
  page = await (await (await page.press("Add to tags")).press("Add to chapters")).press("Add to pages");
  page = await page.press("Save");
  expect(Object.keys(page.errors)).toEqual(["Story.Title", "Story.Tags[0]", "Story.Chapters[0].Heading"]);
  page.fill({ Title: "First", Stage: "Live", "Is pinned": true, Price: "2.5", Pin: "hunter2", Tags: "tag", Stages: ["Live"], Heading: "One", Pages: 12 });
  page = await page.press("Save");
  expect(page.url).toBe("/Stories/Details/1");
  expect(page.text).toMatch(/Title First Stage Live Is pinned Yes Price 2.50 .* Tags tag Stages Live Chapters Heading One Pages 12 Source Kind Book/);
  expect(page.text).not.toContain("hunter2");

  const body = new URLSearchParams({ id: "9", "Story.Id": "9", "Story.Title": "Posted", "Story.Views": "0", "Story.Audit.Owner": "me", "Story.Sequel.Title": "x" });
  await client.fetch("/Stories/Edit/1", { method: "POST", body });
  page = await (await (await client.open("/Stories")).follow("Edit")).fill({ "Story.Address.City": "York", "Story.Address.Kind": "work" }).press("Save");
  expect(page.text).toMatch(/Id 1 Title Posted .* Views 7 .* Owner system Address City York Kind Work/);
  expect(page.text).toContain("Host city");
  expect((await stories.find(1))?.Pin).toBe("hunter2");

  page = await (await (await page.follow("All stories")).follow("Delete")).press("Delete");
  expect(page.text).toContain("The story was deleted.");
  expect((await client.open("/Stories/Details/1")).status).toBe(404);
});

test("an interface with a Guid works too", async () => {
  const form = await (await createClient()).open("/Tags/Create");
  expect((await form.fill({ Label: "x" }).press("Save")).url).toMatch(/^\\/Tags\\/Details\\/[\\da-f-]{36}$/);
});
`;
