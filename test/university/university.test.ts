// The tutorial's university, from an empty folder to 100,000 students in a browser.
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { examplesOf, textOf } from "../docs/examples.ts";
import { accessibilityFaults, useBrowser } from "../support/browser.ts";
import { startBuilt, writeFiles } from "../support/processes.ts";
import { ENGINES } from "./engines.ts";
import { useNewApp } from "./new-app.ts";

const PLURALS = ["Departments", "Students", "Courses", "Enrolments"];

const upTo = (count) => `with recursive n(i) as (select 1 union all select i + 1 from n where i < ${count})`;
const ROWS = `
  ${upTo(30)} insert into departments (name, budget, founded) select 'Department ' || i, '1000', '1900-01-01' from n;
  ${upTo(50)} insert into courses (code, title, credits, department_id) select 'ABC' || (100 + i), 'Course ' || i, 5, 1 + i % 30 from n;
  ${upTo(100_000)} insert into students (first_name, last_name, enrolled) select 'First' || (i % 1000), 'Last' || i, '2020-09-01' from n;
  ${upTo(100_000)} insert into enrolments (student_id, course_id) select i, 1 + i % 50 from n;
  analyze`;

const app = useNewApp();
const open = useBrowser();

test("the tutorial's models are scaffolded, and the app passes its checks and its own tests", async () => {
  writeFiles(app.folder, examplesOf("docs/tutorial.md"));
  for (const [, name] of textOf("docs/tutorial.md").matchAll(/^npx pagebind scaffold (\w+)$/gm))
    await app.scaffold(name);
  await app.check();
  expect(await app.test()).toMatch(/Test Files +6 passed/);
  app.edit(
    "pages/_data/database.ts",
    "  static migrations",
    'constructor() { super({ log: ["query"] }); } static migrations',
  );
  await app.build();
});

const heading = (page) => page.locator("h1").innerText();
const column = (page, number) => page.locator(`tbody td:nth-child(${number})`).allInnerTexts();
const pager = (page) => page.locator(".pager span").innerText();
const facts = async (page) => (await page.locator(".facts").innerText()).replace(/\s+/g, " ");
const press = (page, name) =>
  Promise.all([page.waitForEvent("load"), page.getByRole("button", { name, exact: true }).click()]);
const follow = (page, name) =>
  Promise.all([page.waitForEvent("load"), page.getByRole("link", { name, exact: true }).first().click()]);

async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) {
    const control = page.getByLabel(label, { exact: true });
    await (value.option ? control.selectOption({ label: value.option }) : control.fill(value));
  }
}

describe.each(ENGINES)("on %s", (_, start) => {
  let database, server;
  const startServer = async () => (server = await startBuilt(join(app.folder, "dist"), database.env));
  const visit = (path, options = { javaScriptEnabled: false }) => open(server.origin + path, options);

  beforeAll(async () => {
    database = await start(app.folder);
    await startServer();
    await database.execute(ROWS);
    const posted = await server.fetch("/Departments/Create", {
      method: "POST",
      headers: { "sec-fetch-site": "same-origin" },
      body: new URLSearchParams({ Name: "Kept", Budget: "79228162514264337593543950.335", Founded: "0987-12-31" }),
    });
    expect(posted.status).toBe(302);
    await server.stop();
    await startServer();
  });
  afterAll(async () => {
    await server?.stop();
    await database?.stop();
  });

  test("after a restart, what was saved is there exactly", async () => {
    const page = await visit("/Departments?search=kept");
    await follow(page, "Edit");
    expect((await page.getByLabel("Budget").inputValue()).replaceAll(",", "")).toBe("79228162514264337593543950.335");
    expect(await page.getByLabel("Founded").inputValue()).toBe("0987-12-31");
  });

  test("a list is searched, sorted and paged, each keeping the others", async () => {
    const page = await visit("/");
    await follow(page, "Students");
    expect(await pager(page)).toBe("Page 1 of 5000, 100000 in all");
    await follow(page, "Last");
    expect((await column(page, 2)).at(-1)).toBe("Last100000");
    await follow(page, "Last name");
    await follow(page, "Last name");
    expect((await column(page, 2)).slice(0, 2)).toEqual(["Last99999", "Last99998"]);
    await fill(page, { "Search students": "FIRST999 last" });
    await press(page, "Search");
    await follow(page, "Next");
    expect(Object.fromEntries(new URL(page.url()).searchParams)).toEqual({
      search: "FIRST999 last",
      sort: "-LastName",
      page: "2",
    });
    expect([await pager(page), (await column(page, 2))[0]]).toEqual(["Page 2 of 5, 100 in all", "Last82999"]);
  });

  test.each([
    ["sort=nothing&page=0", "Page 1 of 5000"],
    ["sort=-constructor&page=-3", "Page 1 of 5000"],
    ["sort=last_name%22--&page=x", "Page 1 of 5000"],
    ["page=2147483647", "Page 5000 of 5000"],
    ["page=99999999999999999999&search=%00", "Page 1 of 5000"],
    ["search=%25", "Nothing found"],
    ["search=La_t", "Nothing found"],
    [`search=${"a+".repeat(3000)}%5C`, "Page 1 of 5000"],
  ])("odd URL %# is answered with a list", async (query, text) => {
    expect(await (await server.fetch(`/Students?${query}`)).text()).toContain(text);
  });

  test.each([
    ["Departments", "kept"],
    ["Students", "last100000"],
    ["Courses", "abc150"],
    ["Enrolments", "last100000"],
  ])("the list of %s takes two queries, for one row or for twenty", async (plural, search) => {
    const count = () =>
      server
        .output()
        .split("kysely:query:")
        .filter((line) => line.startsWith(" select")).length;
    const before = count();
    const rowsOf = async (path) => (await (await server.fetch(path)).text()).split("<tr>").length - 2;
    expect([await rowsOf(`/${plural}?search=${search}`), await rowsOf(`/${plural}`)]).toEqual([1, 20]);
    // The log is in order, so once this one's query is in it, so are all before it.
    const marks = () => server.output().split(/where "courses"\."id" =/).length;
    const marked = marks();
    await server.fetch("/Courses/Details/1");
    await expect.poll(marks).toBe(marked + 1);
    expect(count() - before - 1).toBe(4);
  });

  test("one of each is created, shown, edited and deleted, and none while another refers to it", async () => {
    const page = await visit("/");
    const records = [
      [{ Name: "Music", Budget: "0.10", Founded: "2024-02-29", Parent: { option: "Kept" } }, { Budget: "19.99" }],
      [{ "First name": "Zoë", "Last name": "Ångström", Enrolled: "2025-09-01" }, { Email: "zoe@example.com" }],
      [{ Code: "MUS101", Title: "Harmony", Department: { option: "Music" } }, { Credits: "7" }],
      [{ Student: { option: "Zoë Ångström" }, Course: { option: "Harmony" } }, { Grade: { option: "B" } }],
    ];
    const shown = [];
    const urls = [];
    for (const [at, [values, changes]] of records.entries()) {
      await follow(page, PLURALS[at]);
      await follow(page, `New ${PLURALS[at].slice(0, -1).toLowerCase()}`);
      if (values.Student) {
        expect(await page.locator("option").count()).toBeLessThan(200);
        await fill(page, { "Student to find": "åNGSTRÖM" });
        await press(page, "Find student");
      }
      await fill(page, values);
      await press(page, "Save");
      await follow(page, "Edit");
      await fill(page, changes);
      await press(page, "Save");
      shown.push(await facts(page));
      urls.push(page.url());
    }
    expect(shown).toEqual([
      "Name Music Budget $19.99 Founded 02/29/2024 Parent Kept",
      "First name Zoë Last name Ångström Email zoe@example.com Enrolled 09/01/2025",
      "Code MUS101 Title Harmony Credits 7 Department Music",
      "Student Zoë Ångström Course Harmony Grade B",
    ]);

    async function remove(url) {
      await page.goto(url);
      await follow(page, "Delete");
      await press(page, "Delete");
      return page.locator("main").innerText();
    }
    expect(await remove(urls[0])).toContain("This department cannot be deleted, since courses refer to it.");
    expect(await remove(urls[1])).toContain("This student cannot be deleted, since enrolments refer to it.");
    for (const url of urls.toReversed()) {
      expect(await remove(url)).toContain("was deleted.");
      expect((await page.goto(url)).status()).toBe(404);
    }
  });

  test("a reference far past those listed is kept by an edit, and one to nobody is refused", async () => {
    const page = await visit("/Enrolments/Edit/99999");
    await press(page, "Save");
    expect(await facts(page)).toContain("Student First999 Last99999");
    const answer = await server.fetch("/Enrolments/Create", {
      method: "POST",
      headers: { "sec-fetch-site": "same-origin" },
      body: new URLSearchParams({ StudentId: "555555", CourseId: "1" }),
    });
    expect(await answer.text()).toMatch(/field-validation-error[^>]*>[^<]*Student/);
  });

  test("Enter in a select's search box finds, and does not save", async () => {
    const page = await visit("/Enrolments/Edit/9");
    await fill(page, { "Student to find": "last54321", Grade: { option: "A" } });
    await Promise.all([page.waitForEvent("load"), page.getByLabel("Student to find").press("Enter")]);
    await fill(page, { Student: { option: "First321 Last54321" } });
    await press(page, "Save");
    expect(await facts(page)).toBe("Student First321 Last54321 Course Course 10 Grade A");
  });

  test("two edits of one student merge, and a clash is shown", async () => {
    const [first, second, third] = await Promise.all([1, 2, 3].map(() => visit("/Students/Edit/7")));
    await fill(first, { "First name": "Ada" });
    await fill(second, { "Last name": "Byron" });
    await fill(third, { "First name": "Augusta" });
    await Promise.all([press(first, "Save"), press(second, "Save")]);
    await press(third, "Save");
    expect(await third.locator(".field-validation-error").innerText()).toContain("Ada");
    await first.reload();
    expect(await heading(first)).toBe("Ada Byron");
  });

  test("an edit of a record that is deleted meanwhile says so, and keeps what was typed", async () => {
    const page = await visit("/Enrolments/Edit/5");
    await fill(page, { Grade: { option: "C" } });
    await database.execute("delete from enrolments where id = 5");
    await press(page, "Save");
    expect(await page.locator(".validation-summary-errors").innerText()).toContain("has been deleted");
    expect(await page.getByLabel("Grade").inputValue()).toBe("C");
  });

  test("a form that is posted twice at once adds one record", async () => {
    const page = await visit("/Departments/Create", {});
    await fill(page, { Name: "Twice", Founded: "2000-01-01" });
    const urls = await page.evaluate(() => {
      const post = () => fetch("", { method: "POST", body: new URLSearchParams(new FormData(document.forms[0])) });
      return Promise.all([post(), post()].map(async (answer) => (await answer).url));
    });
    expect(urls).toEqual([expect.stringContaining("/Details/"), urls[0]]);
    await page.goto("/Departments?search=twice");
    expect(await pager(page)).toBe("Page 1 of 1, 1 in all");
  });

  test.each(["light", "dark"])("every page fits a phone and passes axe, in %s mode", async (colorScheme) => {
    const page = await visit("/", { colorScheme, viewport: { width: 360, height: 740 } });
    const paths = PLURALS.flatMap((plural) =>
      ["", "/Create", "/Details/1", "/Edit/1", "/Delete/1"].map((end) => `/${plural}${end}`),
    );
    for (const path of ["/", ...paths]) {
      await page.goto(path);
      const width = await page.evaluate(() => document.documentElement.scrollWidth);
      expect({ path, width, faults: await accessibilityFaults(page) }).toEqual({ path, width: 360, faults: [] });
    }
  });
});
