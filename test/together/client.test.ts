// Every scenario on every generated page, through the test client. README.md says how the parts fit.
import { createClient } from "pagebind/testing";
import { afterAll, describe, expect, test } from "vitest";
import { ClientTab } from "./check/client-tab.ts";
import { LAWS } from "./check/laws.ts";
import { SIZES, tally, unreached } from "./check/reached.ts";
import { TAMPERED, TAMPERINGS } from "./check/tampering.ts";
import { runOnce } from "./check/visit.ts";
import { CONTROLS } from "./generate/controls.ts";
import { FEATURES } from "./generate/features.ts";
import { HANDLERS } from "./generate/handlers.ts";
import { KINDS } from "./generate/kinds.ts";
import { PAGES } from "./generate/pages.ts";

const SCENARIOS = { ...LAWS, ...TAMPERED };
const RUNS = process.env.PROPERTY_RUNS ? 7 * Number(process.env.PROPERTY_RUNS) : 1;

const files = new Map();
const store = {
  put: async (id, content) => Boolean(files.set(id, await new Response(content).blob())),
  get: async (id) => files.get(id)?.stream(),
  delete: async (id) => void files.delete(id),
};
const client = await createClient({ keptUploads: { store } });
afterAll(() => client.close());

describe.each(PAGES)("$name", (page) => {
  const tab = () => new ClientTab(client.newVisitor());
  const fitting = Object.keys(SCENARIOS).filter((name) => SCENARIOS[name].fits?.(page, tab()) ?? true);
  // One run of the huge page takes as long as a hundred others.
  const names = page.isHuge && !process.env.PROPERTY_RUNS ? fitting.slice(0, 1) : fitting;

  test.each(names)("%s", { timeout: 60_000 * RUNS }, async (name) => {
    const runs = page.isHuge ? 1 : RUNS * (SCENARIOS[name].weight ?? 1);
    for (let run = 0; run < runs; run++) await runOnce(page, tab(), name, SCENARIOS[name], run);
  });
});

test("the runs have reached every feature", () => {
  if (process.env.PROPERTY_RUNS) console.log(tally());
  const named = (start, table, fits = () => true) =>
    Object.entries(table).flatMap(([name, entry]) => (fits(entry, name) ? `${start} ${name}` : []));
  const inEveryRun = [
    ...named("kind", KINDS),
    ...named("control", CONTROLS),
    ...named("feature", FEATURES),
    ...named("a post with", TAMPERINGS),
    ...named("a page with", SIZES),
    "a post with an odd command",
    "a stored value that is hidden",
    "a look while the page rendered",
    "a message for an invalid post",
    "the row button remove",
  ];
  // A few hundred runs may miss one of these by chance.
  const inALongRun = [
    ...named("an edit within kind", KINDS, ({ children }) => children),
    ...named("valid for", HANDLERS, (_, name) => name !== "Refuse"),
    ...named("invalid for", HANDLERS),
    ...named("a whole record for", HANDLERS, ({ hasNoButton }, name) => !hasNoButton && name !== "Refuse"),
    "the row button add",
    "the row button move-up",
    "an edit of kind file",
    "an edit that leaves a choice unlisted",
    "two edits of different members",
    "a conflict",
  ];
  expect(unreached([...inEveryRun, ...(process.env.PROPERTY_RUNS ? inALongRun : [])])).toEqual([]);
});
