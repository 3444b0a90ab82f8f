// The tests of a scaffold, and the sample record that they and those of other models start from.
import type { Checker } from "typescript/sync";
import type { DeclaredMember, DeclaredType } from "../../../compiler/read/types/declared-type.ts";
import { isWithin } from "../../../model/shape/field-path.ts";
import { block, quoted } from "../code.ts";
import { words } from "../model.ts";
import { pickedColumns } from "./form-pages.ts";
import type { Target } from "./references.ts";
import { Sample } from "./sample.ts";
import { hasAny, sqlName, type Table } from "./table.ts";

const fileName = ({ plural }: Target): string => sqlName(plural).replaceAll("_", "-");

const neededReferences = (table: Table) =>
  pickedColumns(table).filter(({ member }) => !member.optional || hasAny(member, "Required"));

/** The lists that have an Add button in a new form, in its order. */
function listsWithButtons(member: DeclaredMember, owner: string, around: readonly DeclaredType[]): string[] {
  const { type } = member;
  const path = `${owner}.${member.name}`;
  if (member.computed || hasAny(member, "BindNever", "Choices", "UIHint") || around.includes(type)) return [];
  if (type.kind === "list") return type.set || type.tuple || type.element.type.kind === "choice" ? [] : [path];
  const objects = type.kind === "union" ? type.variants : type.kind === "object" ? [type] : [];
  return objects.flatMap(({ members }) => members.flatMap((inner) => listsWithButtons(inner, path, [...around, type])));
}

function sampleFile(table: Table, sample: Sample): string {
  const { name, plural } = table;
  const needed = neededReferences(table).map(({ member, reference }) => ({ member, target: reference!.target }));
  const imports = needed.map(({ target }) => `import { add${target.name} } from "./${fileName(target)}.ts";\n`);
  const ids = needed.map(
    ({ member, target }) => `${quoted(`${name}.${member.name}`)}: await add${target.name}(client),`,
  );
  const lines = (isConditional: boolean) =>
    [...sample.values]
      .filter(([field]) => sample.conditional.some((path) => isWithin(field, path)) === isConditional)
      .map(([field, value]) => `${quoted(field)}: ${JSON.stringify(value)},`);
  const lists = table.columns.flatMap(({ member }) => listsWithButtons(member, name, []));
  // From the last list to the first, since a new row may bring buttons of its own.
  const presses = sample.rows
    .toReversed()
    .map((list) => `  blank = await blank.press("Add", ${lists.indexOf(list)});\n`);
  const form = "blank.fill(values)";
  const withConditional = `const form = ${form};
  const conditional = {
${block(lines(true), 2)}
  };
  for (const [field, value] of Object.entries(conditional)) {
    try {
      form.fill({ [field]: value });
    } catch {
      // It is read-only while its condition does not hold.
    }
  }
  return form;`;
  return `import type { TestClient } from "pagebind/testing";
import { expect } from "vitest";
${[...new Set(imports)].join("")}
/** The form for a new ${words(name)}, with values that are valid. */
export async function filled${name}Form(client: TestClient) {
  const values = {
${block([...lines(false), ...ids], 2)}
  };
  ${presses.length > 0 ? "let" : "const"} blank = await client.open("/${plural}/Create");
${presses.join("")}  ${lines(true).length > 0 ? withConditional : `return ${form};`}
}

/** Gives its id. */
export async function add${name}(client: TestClient): Promise<string> {
  const saved = await (await filled${name}Form(client)).press("Save");
  expect({ errors: saved.errors, summary: saved.summary }).toEqual({ errors: {}, summary: [] });
  return saved.url.split("/").at(-1)!;
}
`;
}

function editTests({ name, plural }: Table, field: string | undefined): string {
  const edit = `client.open(\`/${plural}/Edit/\${await add${name}(client)}\`)`;
  if (!field)
    return `test("an edit is saved", async () => {
  const form = await ${edit};
  expect((await form.press("Save")).text).toContain("The ${words(name)} was saved.");
});`;
  return `test("an edit is saved, and a search finds it", async () => {
  await add${name}(client);
  const form = await ${edit};
  expect((await form.fill({ ${quoted(field)}: "100% new" }).press("Save")).text).toContain("100% new");
  expect((await client.open("/${plural}?search=100%25+NEW")).text).toContain("1 in all");
});

test("the second of two people who change one field is told", async () => {
  const first = await ${edit};
  const second = await client.open(first.url);
  await first.fill({ ${quoted(field)}: "First" }).press("Save");
  const answer = await second.fill({ ${quoted(field)}: "Second" }).press("Save");
  expect(answer.errors).toEqual({ ${quoted(field)}: expect.stringContaining("First") });
});`;
}

function referenceTest(table: Table): string {
  const [column] = neededReferences(table);
  if (!column) return "";
  const { name, plural } = table;
  const { target } = column.reference!;
  return `
test("the ${words(target.name)} that it refers to cannot be deleted", async () => {
  const form = await client.open(\`/${plural}/Edit/\${await add${name}(client)}\`);
  const asked = await client.open(\`/${target.plural}/Delete/\${form.value("${name}.${column.member.name}")}\`);
  expect((await asked.press("Delete")).summary).toEqual([expect.stringContaining("cannot be deleted")]);
});
`;
}

function testFile(table: Table, sample: Sample): string {
  const { name, plural } = table;
  return `import { createClient, type TestClient } from "pagebind/testing";
import { afterEach, beforeEach, expect, test } from "vitest";
import { add${name}, filled${name}Form } from "./samples/${fileName(table)}.ts";

let client: TestClient;
beforeEach(async () => void (client = await createClient()));
afterEach(() => client.close());

test("a new ${words(name)} is listed, shown and deleted", async () => {
  const id = await add${name}(client);
  const details = await (await client.open("/${plural}")).follow("Details");
  expect(details.url).toBe(\`/${plural}/Details/\${id}\`);
  const list = await (await details.follow("Delete")).press("Delete");
  expect(list.text).toContain("Nothing found");
  expect((await client.open(details.url)).status).toBe(404);
});

test("a double click adds one ${words(name)}", async () => {
  const form = await filled${name}Form(client);
  await Promise.all([form.press("Save"), form.press("Save")]);
  expect((await client.open("/${plural}")).text).toContain("1 in all");
});

${editTests(table, sample.freeText)}

test("an edit of a deleted ${words(name)} says so", async () => {
  const id = await add${name}(client);
  const form = await client.open(\`/${plural}/Edit/\${id}\`);
  await (await client.open(\`/${plural}/Delete/\${id}\`)).press("Delete");
  expect((await form.press("Save")).summary).toEqual([expect.stringContaining("has been deleted")]);
});
${referenceTest(table)}`;
}

/** By their paths from the app's root. */
export function testFiles(table: Table, checker: Checker): Record<string, string> {
  const sample = new Sample(checker);
  for (const { member, reference } of table.columns) if (!reference) sample.add(member, table.name);
  const samples = `test/samples/${fileName(table)}.ts`;
  if (sample.doubts.length > 0)
    table.notes.push(`The tests may need a valid value for ${[...new Set(sample.doubts)].join(", ")}. See ${samples}.`);
  return { [`test/${fileName(table)}.test.ts`]: testFile(table, sample), [samples]: sampleFile(table, sample) };
}
