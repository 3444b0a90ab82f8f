// Visitors save records on two workers, while one fault after another strikes in an order that CRASH_SEED decides.
// Afterwards a connection of our own reads the database.
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { freePort, writeFiles } from "../support/processes.ts";
import { useNewApp } from "../university/new-app.ts";
import { ENGINES, LOCK } from "./crash-engines.ts";
import { Group } from "./group.ts";
import { emailOf, PAIR_PAGE, Visitors } from "./visitors.ts";

const SEED = process.env.CRASH_SEED ?? "1";

/** Numbers from 0 up to 1, the same ones for the same seed. */
function seeded(seed) {
  let count = 0;
  return () => createHash("sha256").update(`${seed} ${count++}`).digest().readUInt32BE() / 2 ** 32;
}

/** Each fault comes twice. The lock comes first too, since a driver that it spoils shows that most surely when it is new. */
function scheduleOf(names, random) {
  const rest = [...names, ...names.filter((name) => name !== LOCK)];
  const shuffled = rest.map((name) => [random(), name]).sort(([a], [b]) => a - b);
  return [LOCK, ...shuffled.map(([, name]) => name)];
}

const PROCESS_FAULTS = {
  async "a worker is killed"(group) {
    process.kill(group.workers[0], "SIGKILL");
    await sleep(200);
  },
  async "the server is killed"(group) {
    await group.stop("SIGKILL");
    await group.start();
  },
  async "every process gets SIGTERM"(group) {
    expect.soft(await group.stop("SIGTERM"), "the exit code after SIGTERM").toBe(0);
    await group.start();
  },
};

const app = useNewApp();
beforeAll(async () => {
  await app.scaffold("Contact");
  writeFiles(app.folder, { "pages/Pair.page.tsx": PAIR_PAGE });
  await app.build();
});

function damageTo(rows, confirmed) {
  const counts = new Map();
  const firstName = (name) => name.replace("-edited", "");
  for (const { name } of rows) counts.set(firstName(name), (counts.get(firstName(name)) ?? 0) + 1);
  const rowsFor = (name) => (name.startsWith("pair") ? 2 : 1);
  const stored = new Set(rows.map(({ name }) => name));
  return {
    lost: confirmed.filter((names) => !names.some((name) => stored.has(name))).length,
    storedTwice: [...counts].filter(([name, count]) => count > rowsFor(name)).length,
    halfWritten:
      [...counts].filter(([name, count]) => count < rowsFor(name)).length +
      rows.filter(({ name, email }) => email !== emailOf(name)).length,
  };
}

test.each(ENGINES)(`on %s, with the seed ${SEED}, every confirmed save is stored once`, async (_, start) => {
  const engine = await start(app.folder);
  onTestFinished(engine.stop);
  const group = new Group(app.folder, await freePort(), engine.env);
  await group.start();
  onTestFinished(() => group.stop("SIGKILL"));
  const visitors = new Visitors(group.origin, seeded(`visitors ${SEED}`));
  onTestFinished(() => visitors.stop());

  async function expectServing(when) {
    const before = visitors.confirmed.length;
    const state = () => ({ workers: group.workers.length, isSaving: visitors.confirmed.length > before + 60 });
    await expect.poll(state, { timeout: 40_000, message: when }).toEqual({ workers: 2, isSaving: true });
  }

  await expectServing("at the start");
  const random = seeded(SEED);
  const faults = { ...PROCESS_FAULTS, ...engine.faults };
  for (const name of scheduleOf(Object.keys(faults), random)) {
    const refusals = visitors.refusals;
    await sleep(random() * 300);
    await faults[name](group);
    await expectServing(`after ${name}`);
    if (name in engine.faults) expect.soft(visitors.refusals, `saves refused when ${name}`).toBeGreaterThan(refusals);
  }
  await visitors.stop();

  // With no clean stop, only what was committed is there.
  await group.stop("SIGKILL");
  const { confirmed, complaints, refusals } = visitors;
  const damage = damageTo(await engine.read("select name, email from contacts"), confirmed);
  console.log(`${confirmed.length} records were confirmed, and ${refusals} posts got a 503.`);
  expect.soft(damage).toEqual({ lost: 0, storedTwice: 0, halfWritten: 0 });
  const errors = new Set(group.log.match(/^(GET|POST) .*/gm));
  expect.soft([...new Set(complaints)], [...errors].join("\n")).toEqual([]);
  expect(group.log).not.toMatch(/A worker ended with (?!SIGKILL)/);
});
