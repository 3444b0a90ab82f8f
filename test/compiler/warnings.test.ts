import { expect, onTestFinished, test } from "vitest";
import { build, CLI, makeApp, run, startDev } from "../support/processes.ts";

const HEAD = `import { AllowedValues, BindProperty, ModelBinder, PageModel, Required, Validate } from "pagebind";
import { type } from "arktype"; import * as v from "valibot"; import { z } from "zod"; import { name, named } from "./_schemas.ts";
class Person { name = ""; greet() {} } class Wider { name = ""; note?: string }`;
/** The case stands on line 4. */
const pageOf = (code) =>
  code.includes("class ")
    ? `${HEAD}\n${code}\nexport default class extends PageModel {}`
    : `${HEAD} export default class extends PageModel {\n${code}\n}`;

const [UNTICKED, REFUSES] = ["@AllowedValues([true])", "This function refuses every value"];
const WARNED = [
  ["@BindProperty @Required Agreed = false;", UNTICKED],
  ["onPost(@Required() agreed: boolean) {}", UNTICKED],
  ['@Validate((text: string) => text.length > 5 && "Too long.") Name = "";', REFUSES],
  ['@Validate(async (text: string) => text.length > 5 && `${text}?`) Name = "";', REFUSES],
  ["@Validate(named) Input = new Person();", "it does not fit the declared type"],
  ["@Validate(z.object({ name })) Input = new Wider();", "has a member that the schema lacks"],
  ['@Validate(v.object({ name: v.optional(v.string(), "Ann") })) Input = new Person();', "it does not fit"],
  ['@Validate(type({ name: "string.trim" })) Input = new Person();', "it does not fit"],
  ['@Validate(z.string().transform(Number)) Code = "";', "it does not fit"],
  ["@Validate(named) class Marked { name = '' }", "it stands on a class"],
  ['@ModelBinder(({ text }) => text) @Validate(name) Name = "";', "beside @ModelBinder"],
  ['@Validate(name) @Validate(z.string()) Name = "";', "only the last schema"],
  ["@Validate(named.loose()) Input = new Wider();", "its input has a part that cannot be bound"],
];
const QUIET = [
  "@BindProperty @Required Smokes?: boolean;",
  "@BindProperty @Required @AllowedValues([true]) Agreed = false;",
  '@Validate((text: string) => text.length < 5 || "Too long.") Name = "";',
  '@Validate((text: string) => text.length < 5) Name = "";',
  '@Validate((text: string) => (text ? undefined : "Empty.")) Name = "";',
  "@Validate(named) Input!: z.infer<typeof named>;",
  "@Validate(z.object({ name: z.string().min(2).refine((text) => text.trim()) })) Input = new Person();",
  '@Validate(z.object({ name: z.coerce.string().brand("Name") })) Input = new Person();',
  '@Validate(type({ name: "string > 1" })) class Marked { name = "" }',
];

const folder = makeApp("warnings", {
  "pages/_schemas.ts":
    'import { z } from "zod"; export const name = z.string().trim(); export const named = z.object({ name });',
  ...Object.fromEntries(WARNED.map(([code], i) => [`pages/W${i}.page.ts`, pageOf(code)])),
  ...Object.fromEntries(QUIET.map((code, i) => [`pages/Q${i}.page.ts`, pageOf(code)])),
});
const { code, output } = await run([CLI, "check"], folder);
const about = (page) => output.split("\n\n").filter((report) => report.startsWith(`pages/${page}.page.ts:`));

test("warnings do not fail the check", () => {
  expect([code, output]).toEqual([0, expect.stringContaining("No mistakes in")]);
});

test.each(WARNED.map((row, i) => [...row, i]))("check warns of %s", (_, advice, i) => {
  expect(about(`W${i}`)).toEqual([expect.stringMatching(/^\S+:4:\d+ {2}warning: .+\n.+$/)]);
  expect(about(`W${i}`)[0]).toContain(advice);
});

test.each(QUIET.map((source, i) => [source, i]))("check says nothing of %s", (_, i) => {
  expect(about(`Q${i}`)).toEqual([]);
});

test("vite build and vite dev print a warning, and go on", async () => {
  const app = makeApp("warned", {
    "pages/Index.page.ts": `import { PageModel, Required } from "pagebind";
      export default class extends PageModel { onGet() { return "ran"; } onPost(@Required agreed: boolean) {} }`,
  });
  expect(await build(app, "warned-dist")).toEqual({ code: 0, output: expect.stringContaining(UNTICKED) });
  const server = await startDev(app);
  onTestFinished(() => server.stop());
  expect(await (await server.fetch("/")).text()).toContain("ran");
  await expect.poll(server.output).toContain(UNTICKED);
});
