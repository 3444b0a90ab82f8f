// Throughput and latency with every core in use, beside Razor Pages. See README.md.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { benchPages, buildApp, installedApp } from "./lib/app.mjs";
import { printTables, summarize } from "./lib/report.mjs";
import { SCENARIOS } from "./lib/scenarios.mjs";
import { build, start } from "./lib/server.mjs";
import { load } from "./lib/wrk.mjs";

const CORES = availableParallelism();
const NAMES = ["order-get", "order-invalid", "order-valid-token", "grid-invalid"];
const [ROUNDS, SECONDS, WARMUP_ROUNDS, CONNECTIONS] = [5, 1, 4, 32];

const aspnet = build("aspnet", join(import.meta.dirname, "peers/aspnet"));
const pagebind = buildApp(installedApp("pagebind", benchPages()));
const targets = [
  { ...aspnet, name: "aspnet" },
  { ...aspnet, name: "aspnet, server GC", env: { DOTNET_gcServer: "1" } },
  { ...pagebind, env: { WEB_CONCURRENCY: String(CORES) } },
  { ...pagebind, name: "pagebind, one process" },
];

const checked = async (server, name, connections) => ({
  ...(await SCENARIOS[name].check(server.browser)),
  connections,
});

async function measure(server, name) {
  const { requestsPerSecond, p99Milliseconds } = await load(server, await checked(server, name, CONNECTIONS), SECONDS);
  return { requestsPerSecond, p99Milliseconds };
}

/** Small requests, while one connection posts 10,000 rows over and over. */
async function measureBesideLarge(server) {
  const [small, large] = [await checked(server, "order-get", 4), await checked(server, "grid-10000-invalid", 1)];
  const [{ requestsPerSecond, p99Milliseconds }] = await Promise.all(
    [small, large].map((one) => load(server, one, 2 * SECONDS)),
  );
  return { requestsPerSecond, p99Milliseconds };
}

const servers = [];
for (const [i, target] of targets.entries()) servers.push(await start({ ...target, port: 5300 + i }, `0-${CORES - 1}`));

const samples = {};
for (const names of [NAMES, ["order-get beside 10,000 rows"]]) {
  const warmup = names === NAMES ? WARMUP_ROUNDS : 1;
  for (let round = 1; round <= warmup + ROUNDS; round++) {
    console.error(`round ${round} of ${warmup + ROUNDS}`);
    for (const name of names) {
      for (const server of round % 2 ? servers : servers.toReversed()) {
        const sample = await (name in SCENARIOS ? measure(server, name) : measureBesideLarge(server));
        if (round > warmup) ((samples[name] ??= {})[server.name] ??= []).push(sample);
      }
    }
  }
}
for (const server of servers) await server.stop();
printTables(summarize(samples, pagebind.name));
