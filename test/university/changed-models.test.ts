// Scaffolding again, and scaffolding more, when the database already has data.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startBuilt, writeFiles } from "../support/processes.ts";
import { ENGINES } from "./engines.ts";
import { useNewApp } from "./new-app.ts";

const MODELS = `import { Decimal, type int } from "pagebind";

export class Book {
  Title = "";
  Price = new Decimal(0);
  AuthorId?: int;
}

export class Author {
  Name = "";
  FavouriteBookId?: int;
}
`;

const app = useNewApp();
const migrations = () => readdirSync(join(app.folder, "pages/_data/migrations"));
let databases;
beforeAll(async () => void (databases = await Promise.all(ENGINES.map(([, start]) => start(app.folder)))));
afterAll(() => Promise.all(databases.map(({ stop }) => stop())));

async function onEach(work) {
  await app.build();
  for (const database of databases) {
    const server = await startBuilt(join(app.folder, "dist"), database.env);
    await work(server, database).finally(server.stop);
  }
}

test("a second scaffold of one model needs --force, and adds no migration", async () => {
  writeFiles(app.folder, { "pages/_models.ts": MODELS });
  expect(await app.scaffold("Book")).toContain("AuthorId is a plain value");
  expect(await app.pagebind("scaffold Book")).toEqual({ code: 1, output: expect.stringContaining("--force") });
  expect(await app.scaffold("Book --force")).not.toContain("added");
  expect(migrations()).toEqual(["0001-create-books.ts"]);
  await onEach((_, { execute }) => execute("insert into books (title, price, author_id) values ('Emma', '9.5', 1)"));
});

test("a later model's migration runs after those that have run", async () => {
  await app.scaffold("Author");
  expect(migrations().at(-1)).toBe("0002-create-authors.ts");
  await onEach((_, { execute }) => execute("insert into authors (name, favourite_book_id) values ('Austen', 1)"));
});

test.each([
  ["Price = new Decimal(0);", "Price = 0;", "Price no longer fits its column"],
  ['Title = "";', 'Heading = "";', "The column title has no member"],
  ["AuthorId?: int;", "AuthorId?: int; Printed!: Date;", "Printed is new"],
])("where %s becomes %s, nothing is written", async (from, to, problem) => {
  writeFiles(app.folder, { "pages/_models.ts": MODELS.replace(from, to) });
  expect(await app.pagebind("scaffold Book --force")).toEqual({ code: 1, output: expect.stringContaining(problem) });
  expect(migrations()).toHaveLength(2);
});

test("new members, a new reference and a column renamed by hand keep the rows", async () => {
  const members =
    'Heading = ""; Pages: int = 100; InPrint = true; Tax = new Decimal("0.5"); Tags: string[] = []; Sold?: Date;';
  writeFiles(app.folder, {
    "pages/_models.ts": MODELS.replace('Title = "";', members),
    "pages/_data/migrations/0003-heading.ts": `import type { Migration } from "../database.ts";
      export const up: Migration = (db) => db.schema.alterTable("books").renameColumn("title", "heading").execute();`,
  });
  await expect(app.check()).rejects.toThrow("EveryMember");
  for (let round = 0; round < 2; round++) await app.scaffold("Book --force");
  expect(migrations().slice(3)).toEqual(["0004-change-books.ts"]);
  await app.check();
  await onEach(async (server) => {
    const html = await (await server.fetch("/Books/Details/1")).text();
    const text = html.replace(/(<[^>]*>|\s)+/g, " ");
    expect(text).toContain("Heading Emma Pages 100 In print Yes Tax 0.50 Tags Sold Price 9.50 Author Austen");
    const post = { method: "POST", headers: { "sec-fetch-site": "same-origin" }, body: new URLSearchParams() };
    expect(await (await server.fetch("/Authors/Delete/1", post)).text()).toContain("since books refer to it");
  });
});

test("a migration that fails stops the start, is named, and leaves nothing behind", async () => {
  const migration = (rest) => `export async function up(db) {
    await db.schema.createTable("half").addColumn("id", "integer").execute();
    ${rest}
  }`;
  const file = "pages/_data/migrations/0005-half.ts";
  writeFiles(app.folder, { [file]: migration('throw new Error("No.");') });
  await app.build();
  for (const { env } of databases)
    await expect(startBuilt(join(app.folder, "dist"), env)).rejects.toThrow("The migration 0005-half failed");
  writeFiles(app.folder, { [file]: migration("") });
  await onEach(async (server) => expect((await server.fetch("/Books")).status).toBe(200));
});
