import { expect, test } from "vitest";
import { build, CLI, makeApp, run } from "../support/processes.ts";

const IMPORTS =
  'import { BindProperty, PageModel, Route, Step, Steps, When, redirectToPage, type int } from "pagebind";';
/** The body stands on line 3. */
const model = (body, before = "") => `${IMPORTS} ${before}\nexport default class Model extends PageModel {\n${body}\n}`;
const ORDER = "class OrderViewModel { CustomerName = ''; Lines: { Price: number }[] = []; Tags: string[] = [] }";
const view = (jsx) => model(`Order = new OrderViewModel(); onPostSave() {} render() { return ${jsx}; }`, ORDER);

const stepped = (jsx, steps = '"About", "Review"') =>
  `${IMPORTS} class About { Name = ""; @When(() => true) Zip?: string }\n\n@Steps([${steps}]) export default class extends PageModel { @BindProperty About = new About(); render() { return ${jsx}; } }`;

const MISTAKES = [
  ["a step", stepped('<Step name="Reveiw" />'), 'The page has no step "Reveiw".\nDid you mean "Review"?'],
  ["a step's button", stepped('<button asp-step="nxet" />'), 'Did you mean "next"?'],
  ["the list of steps", stepped("<p />", '"Abuot"'), 'no bound property of its name.\nDid you mean "About"?'],
  ["a repeated step", stepped("<p />", '"About", "About"'), '@Steps names "About" twice.'],
  ["a page with no steps", view('<button asp-step="next" />'), "Mark its class @Steps"],
  ["a condition", stepped("<p asp-when={this.About.Name} />"), "Name has no @When.\nDid you mean Zip?"],
  ["a condition's path", stepped('<p asp-when="About.Name" />'), "Name has no @When.\nDid you mean Zip?"],
  [
    "a path",
    view('<input asp-for="Order.CustmerName" />'),
    'asp-for="Order.CustmerName": OrderViewModel has no member CustmerName.\nDid you mean Order.CustomerName?',
  ],
  ["a path in a template", view("<input asp-for={`Order.Lines[${1}].Prise`} />"), "Did you mean Order.Lines[i].Price?"],
  ["a path with no row", view('<input asp-for="Order.Lines.Price" />'), "Name a row, as in Order.Lines[0].Price."],
  ["an expression", view("<p>é😀<input asp-for={this.Order.Custmer} /></p>"), "Did you mean this.Order.CustomerName?"],
  [
    "a row's member",
    view("this.Order.Lines.map((line) => <input asp-for={line.Prise} />)"),
    "Did you mean line.Price?",
  ],
  [
    "a bare string",
    view("this.Order.Tags.map((tag) => <input asp-for={tag} />)"),
    "Name its place in the page model, as in this.Order.Tags[i].",
  ],
  ["an attribute", view('<input asp-fro="Order" />'), "There is no attribute asp-fro.\nDid you mean asp-for?"],
  ["an attribute in camel case", view('<input aspFor="Order" />'), "Did you mean asp-for?"],
  ["a route attribute", view('<a asp-rout-id="1" />'), "Did you mean asp-route-id?"],
  ["an attribute's place", view('<div asp-for="Order" />'), "asp-for does nothing on <div>.\nWrite it on <input>"],
  ["a summary", view('<div asp-validation-summary="all" />'), 'Did you mean "All"?'],
  ["a link", view('<a asp-page="./Thnaks" />'), 'There is no page /Thnaks.\nDid you mean "/Thanks"?'],
  ["a link's handler", view('<button asp-page-handler="Safe" />'), 'has no handler Safe.\nDid you mean "Save"?'],
  ["a redirect", model('onGet() { return redirectToPage("/Thank"); }'), 'Did you mean "/Thanks"?'],
  ["OnPost", model("OnPost() {}"), "OnPost is not a handler, and would never run.\nDid you mean onPost?"],
  ["onPots", model("onPotsRemove() {}"), "Did you mean onPostRemove?"],
  ["onpost", model("onpostsave() {}"), "Did you mean onPostSave?"],
  ["two names for a handler", model("onGet() {} onGetAsync() {}"), "are the same handler"],
  ["any", model("@BindProperty Data: any;"), "Data cannot be bound, since it is any.\nDeclare what it is"],
  [
    "a function",
    model("onPost(input: { Run: () => void }) {}"),
    "input.Run cannot be bound, since it is () => void.\nMake it a method of a class, or mark it @BindNever.",
  ],
  ["a plain union", model("@BindProperty Id?: string | string[];"), "objects that differ in one literal member"],
  ["a tuple's end", model("@BindProperty Path?: [...string[], int];"), "Put the rest element last"],
  ["a tuple's element", model("@BindProperty Pair?: [string, any];"), "Pair[1] cannot be bound, since it is any."],
  ["a Date with members", model("@BindProperty At?: Date & { Zone: string };"), "Put its parts in separate members"],
  [
    "a subclass of Date",
    model("@BindProperty At?: Day;", "class Day extends Date {}"),
    "At cannot be bound, since it is Day.\nUse Date itself",
  ],
  [
    "a subclass of Map that needs arguments",
    model("@BindProperty By?: Index;", "class Index extends Map<string, int> { constructor(size: int) { super(); } }"),
    "Its constructor needs arguments",
  ],
  [
    "a kind of array",
    model("@BindProperty All?: Names;", "interface Names extends Array<string> { Owner: string }"),
    "Use Array itself",
  ],
  [
    "endless arrays",
    model("@BindProperty All?: Deep;", "type Deep = Deep[];"),
    "Let the recursion pass through an object",
  ],
  [
    "a schema's input",
    model(
      "onPost(@Validate(photo) input: { Name: string }) {}",
      'import { Validate } from "pagebind"; import { z } from "zod"; const photo = z.object({ Name: z.instanceof(Blob).transform(String) });',
    ),
    "input.Name cannot be bound, since it is Blob in the schema's input.\nFor an upload, use FormFile.",
  ],
  ["File", model("@BindProperty Photo?: File;"), "For an upload, use FormFile."],
  ["an unknown type", model("@BindProperty Order?: Ordr;"), "Check its name and its import."],
  [
    "a constructor",
    model("@BindProperty Price?: Money;", "class Money { constructor(cents: int) {} }"),
    "Give it a static tryParse(text)",
  ],
  [
    "no page",
    `${IMPORTS}\n\nclass Model extends PageModel {}`,
    'This file exports no page.\nWrite "export default class',
  ],
  [
    "a route",
    `${IMPORTS}\n\n@Route("{id:itn}") export default class Model extends PageModel {}`,
    "there is no constraint itn.\nDid you mean int?",
  ],
  ["syntax", model("onGet( {"), "Syntax error"],
];

const THANKS = "export default function Thanks() { return <p />; }";
const folder = makeApp("mistakes", {
  ...Object.fromEntries(MISTAKES.map(([, source], i) => [`pages/P${i}.page.tsx`, source])),
  "pages/Thanks.page.tsx": THANKS,
  "pages/Thanks/Index.page.tsx": THANKS,
  "pages/Fine.page.tsx": model("onSave() {} private onPots() {} service?: Map<object, () => void>; onPostpone = 1;"),
  "pages/Leak.client.ts": 'import "./Fine.page.tsx";',
});
const { code, output } = await run([CLI, "check"], folder);
const reports = output.split("\n\n");

test.each(MISTAKES.map(([what, , advice], i) => [what, advice, i]))(
  "a mistake in %s gives file, line and what to write",
  (what, advice, i) => {
    const own = reports.filter((report) => report.startsWith(`pages/P${i}.page.tsx:`));
    expect(own).toEqual([expect.stringMatching(what === "syntax" ? /^\S+:[34]:\d+ {2}/ : /^\S+:3:\d+ {2}/)]);
    expect(own[0]).toContain(advice);
  },
);

test("check fails, names both files of a shared route and a browser's import of a page, and passes what is right", () => {
  expect(code).toBe(1);
  expect(output).toContain("pages/Thanks/Index.page.tsx and pages/Thanks.page.tsx both answer /Thanks");
  expect(output).toContain("pages/Leak.client.ts:1:8  pages/Fine.page.tsx is server code");
  expect(output).not.toMatch(/^pages\/Fine/m);
});

test.each([
  ["a misspelt path", { "pages/A.page.tsx": MISTAKES[0][1] }, "pages/A.page.tsx:3:"],
  [
    "a script that imports server code",
    { "pages/A.page.tsx": THANKS, "pages/A.client.ts": 'import "./db.ts";', "pages/db.ts": "" },
    "pages/A.client.ts: pages/db.ts is server code",
  ],
  [
    "a script that imports Node",
    { "pages/A.page.tsx": THANKS, "pages/A.client.ts": 'import "../shared.ts";', "shared.ts": 'import "node:fs";' },
    "node:fs is server code",
  ],
])("%s fails the build", async (_, files, message) => {
  const built = await build(makeApp("unbuilt", files), "unbuilt-dist");
  expect([built.code, built.output]).toEqual([1, expect.stringContaining(message)]);
});
