// Measures what an author waits for, in apps of 5 and of 500 pages. See README.md.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { VITE, benchPages, buildApp, installedApp } from "./lib/app.mjs";
import { printTables, summarize } from "./lib/report.mjs";
import { build, start } from "./lib/server.mjs";
import { load } from "./lib/wrk.mjs";

const [PORT, BOTH_CORES] = [5300, "0,1"];
/** Builds are slow and vary little, so only the first rounds make one. */
const BUILDS = 2;
const REQUEST_ROUNDS = 31;
const PER_FOLDER = 25;
const { values: options } = parseArgs({
  options: { folders: { type: "boolean" }, sveltekit: { type: "boolean" }, rounds: { type: "string", default: "5" } },
});

const page = (
  i,
  up,
) => `import { BindProperty, Decimal, PageModel, Range, StringLength, page, redirectToPage, type int } from "pagebind";
import { Address } from "${up}/address.ts";

class Model${i} {
  @StringLength(60) Name${i} = "";
  @Range(1, ${i + 2}) Quantity: int = 1;
  Price = new Decimal(0);
  Address = new Address();
}

export default class Page${i} extends PageModel {
  @BindProperty Input = new Model${i}();

  onPost() {
    return this.modelState.isValid ? redirectToPage("/Order") : page();
  }

  render() {
    return (
      <form method="post">
${[`Name${i}`, "Quantity", "Price", "Address.City"].map((name) => `        <label asp-for={this.Input.${name}} /><input asp-for={this.Input.${name}} /><span asp-validation-for={this.Input.${name}} />`).join("\n")}
        <button>Save</button>
      </form>
    );
  }
}
`;

function generated(count) {
  const pages = Array.from({ length: count }, (_, i) => {
    const folder = options.folders && i >= PER_FOLDER ? `Area${Math.floor(i / PER_FOLDER)}/` : "";
    return [`pages/${folder}${i ? `Page${i}` : "Order"}.page.tsx`, page(i, folder ? ".." : ".")];
  });
  const app = installedApp(`${count}-pages`, {
    ...Object.fromEntries(pages),
    "pages/address.ts": 'export class Address { City = "Save"; }',
  });
  return {
    ...app,
    vite: VITE,
    edits: { "edit a page": "pages/Order.page.tsx", "edit a shared type": "pages/address.ts" },
  };
}

const samples = {};
const record = (row, app, sample) => ((samples[row] ??= {})[app.name] ??= []).push(sample);

/** Saves a new word in place of "Save", and waits for an answer that holds it. */
async function timeEdit({ browser }, file, original, word) {
  await sleep(500);
  const began = performance.now();
  writeFileSync(file, original.replace("Save", word));
  while (!(await browser.send(browser.prepare("/Order"))).text.includes(word)) {
    if (performance.now() - began > 30_000) throw new Error(`the edit of ${file} never showed`);
    await sleep(2);
  }
  return performance.now() - began;
}

async function measureDevelopment(app) {
  const command = `exec node ${JSON.stringify(app.vite)} dev --host $HOST --port $PORT`;
  const server = await start({ ...app, command, port: PORT, env: { NODE_ENV: "development" } }, BOTH_CORES);
  record("vite dev to first page", app, { milliseconds: server.startupMs });
  const originals = Object.entries(app.edits).map(([row, path]) => [
    row,
    join(app.cwd, path),
    readFileSync(join(app.cwd, path), "utf8"),
  ]);
  try {
    for (const [i, [row, file, original]] of originals.entries())
      record(row, app, { milliseconds: await timeEdit(server, file, original, `Edit${i}`) });
  } finally {
    await server.stop();
    for (const [, file, original] of originals) writeFileSync(file, original);
  }
}

function measureBuild(app) {
  const began = performance.now();
  buildApp(app);
  record("vite build", app, { milliseconds: performance.now() - began });
}

/** The built apps run side by side, and take short turns. */
async function measureRequests(built) {
  const turns = [];
  for (const [i, app] of built.entries()) {
    const server = await start({ ...app, port: PORT + i }, "0");
    const request = server.browser.prepare("/Order");
    const sending = { request, answer: await server.browser.send(request), connections: 16 };
    await load(server, sending, 10);
    turns.push({ server, sending });
  }
  for (let round = 1; round <= REQUEST_ROUNDS; round++) {
    for (const { server, sending } of round % 2 ? turns : turns.toReversed())
      record("a page in production", server, { cpuMicroseconds: (await load(server, sending, 0.5)).cpuMicroseconds });
  }
  for (const { server } of turns) await server.stop();
}

function besideSvelteKit() {
  const peer = build("sveltekit", join(import.meta.dirname, "peers/sveltekit"));
  return [
    {
      ...peer,
      vite: join(peer.cwd, "node_modules/vite/bin/vite.js"),
      edits: { "edit a page": "src/routes/Order/+page.svelte" },
    },
    { ...installedApp("pagebind", benchPages()), vite: VITE, edits: { "edit a page": "pages/Order.page.tsx" } },
  ];
}

const apps = options.sveltekit ? besideSvelteKit() : [generated(5), generated(500)];
for (let round = 1; round <= Number(options.rounds); round++) {
  console.error(`round ${round} of ${options.rounds}`);
  for (const app of apps) {
    await measureDevelopment(app);
    if (!options.sveltekit && round <= BUILDS) measureBuild(app);
  }
}
if (!options.sveltekit) await measureRequests(apps);
printTables(summarize(samples, apps[1].name));
