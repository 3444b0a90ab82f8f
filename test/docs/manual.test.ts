import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { Compiler } from "../../framework/compiler/compiler.ts";
import { ROOT, run, SCRATCH, writeFiles } from "../support/processes.ts";
import { CHECKED_ELSEWHERE, DOCS, examplesOf, textOf } from "./examples.ts";
import { listApi } from "./list-api.ts";

const folder = join(SCRATCH, "docs");
rmSync(folder, { recursive: true, force: true });
const checked = DOCS.filter((doc) => !CHECKED_ELSEWHERE.includes(doc));
for (const doc of checked) writeFiles(join(folder, basename(doc, ".md")), examplesOf(doc));

test("every example passes TypeScript", async () => {
  writeFiles(folder, { "tsconfig.json": '{ "extends": "../../lib/tsconfig.app.json" }' });
  expect(await run([join(ROOT, "node_modules/typescript/bin/tsc")], folder)).toEqual({ code: 0, output: "" });
});

test.each(checked.filter((doc) => Object.keys(examplesOf(doc)).length > 0))(
  "the examples of %s pass pagebind's compiler",
  (doc) => {
    const root = join(folder, basename(doc, ".md"));
    mkdirSync(join(root, "pages"), { recursive: true });
    const compiler = new Compiler(root, join(root, "pages"));
    const mistakes = Object.values(compiler.check()).flat();
    compiler.project.close();
    expect(mistakes).toEqual([]);
  },
);

test("every link leads to a file, and to a heading in it", () => {
  const anchorsOf = (file) =>
    Array.from(readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm), ([, text]) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = DOCS.flatMap((doc) =>
    [...textOf(doc).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, anchor]) => {
      const file = path ? join(ROOT, dirname(doc), path) : join(ROOT, doc);
      return existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)) ? [] : `${doc}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test("the built types are the listed public API, and the reference names every export and setting", async () => {
  const { listing, names } = listApi();
  await expect(listing).toMatchFileSnapshot("public-api.txt");
  const settings = Array.from(
    /interface AppSettings \{(.*?)^\}/ms.exec(listing)[1].matchAll(/^ {4}(\w+)\?:/gm),
    ([, name]) => name,
  );
  expect(settings).toContain("services");
  expect(
    [...names, ...settings].filter((name) => !new RegExp(`\`@?${name}\\b`).test(textOf("docs/reference.md"))),
  ).toEqual([]);
});
