// Measures servers side by side. See README.md.
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { benchPages, buildApp, installedApp } from "./lib/app.mjs";
import { growth, printTables, summarize } from "./lib/report.mjs";
import { LARGE, SCENARIOS, UPLOADS, checkRules, prepareUpload } from "./lib/scenarios.mjs";
import { build, start } from "./lib/server.mjs";
import { load } from "./lib/wrk.mjs";

const [SERVER_CORE, CLIENT_CORE] = ["0", "1"];
const PEERS = join(import.meta.dirname, "peers");
const ALL = [...Object.keys(SCENARIOS), ...Object.keys(UPLOADS)];
const WARMUP_SECONDS = 20;
const WARMUP_SLICE = 0.5;
const STEPS = [
  ["CPU, 100 to 1,000 rows", "cpuMicroseconds", "grid-invalid", "grid-1000-invalid"],
  ["CPU, 1,000 to 10,000 rows", "cpuMicroseconds", "grid-1000-invalid", "grid-10000-invalid"],
  ["CPU, written out to EditorFor", "cpuMicroseconds", "written-get", "editor-get"],
  ["peak RSS, 100 MB to 1 GB", "peakRssMb", "upload-100mb", "upload-1gb"],
];
/** A new process varies little from round to round, and an upload is slow. */
const MOST_NEW_PROCESS_ROUNDS = 5;

const { values: options } = parseArgs({
  options: {
    peers: { type: "string", default: readdirSync(PEERS).join() },
    also: { type: "string", multiple: true, default: [] },
    only: { type: "string", default: ALL.filter((name) => !LARGE.includes(name)).join() },
    seconds: { type: "string", default: "0.5" },
    rounds: { type: "string", default: "15" },
    warmup: { type: "string" },
    port: { type: "string", default: "5300" },
    json: { type: "string" },
  },
});

function fail(message) {
  console.error(`FAILED ${message}`);
  process.exit(1);
}

function list(option, known) {
  const names = options[option].split(",").filter(Boolean);
  for (const name of names) if (!known.includes(name)) fail(`--${option}: "${name}" is not one of ${known.join(", ")}`);
  return names;
}

const number = (option) =>
  Number(options[option]) > 0 ? Number(options[option]) : fail(`--${option} takes a positive number`);

const [seconds, rounds, port] = ["seconds", "rounds", "port"].map(number);
const warmup = options.warmup && number("warmup");
const only = list("only", ALL);
const scenarios = only.filter((name) => name in SCENARIOS);
const uploads = only.filter((name) => name in UPLOADS);
const others = options.also.map(
  (text) => text.match(/^(?<name>[^=]+)=(?<command>.+)$/s)?.groups ?? fail("--also takes NAME='start command'"),
);
const peers = list("peers", readdirSync(PEERS)).map((name) => build(name, join(PEERS, name)));
const pagebind = buildApp(installedApp("pagebind", benchPages()));
const targets = [...peers, pagebind, ...others].map((target, i) => ({ ...target, port: port + i }));
if (new Set(targets.map(({ name }) => name)).size < targets.length) fail("two servers have the same name");

/** samples[scenario][server] holds one object of measures per round. */
const samples = {};
const record = (scenario, server, sample) => ((samples[scenario] ??= {})[server.name] ??= []).push(sample);

/** Runs one step, and says which server failed it. */
const step = (server, what, work) =>
  work().catch((error) => fail(`${server.name}, ${what}: ${error.message}\n${server.stderr?.() ?? ""}`));

async function checked(server, scenario) {
  const { connections, check } = SCENARIOS[scenario];
  return { connections, ...(await check(server.browser)) };
}

const takesPart = ({ name }, scenario) => SCENARIOS[scenario].servers?.includes(name) ?? true;

async function warmUp(server, duration) {
  const own = scenarios.filter((scenario) => takesPart(server, scenario));
  const end = performance.now() + duration * 1000;
  for (let i = 0; own.length > 0 && performance.now() < end; i++) {
    const scenario = own[i % own.length];
    await step(server, scenario, async () => load(server, await checked(server, scenario), WARMUP_SLICE));
  }
}

async function measureLoad() {
  const servers = [];
  for (const target of targets) {
    console.error(`checking and warming up ${target.name}`);
    const server = await step(target, "start", () => start(target, SERVER_CORE));
    await step(server, "rules", () => checkRules(server.browser));
    await warmUp(server, warmup ?? target.warmup ?? WARMUP_SECONDS);
    servers.push(server);
  }
  for (let round = 1; round <= rounds; round++) {
    console.error(`round ${round} of ${rounds}`);
    for (const scenario of scenarios) {
      // No server always follows the same one, whose caches and background threads it would meet.
      for (const server of round % 2 ? servers : servers.toReversed()) {
        if (!takesPart(server, scenario)) continue;
        record(
          scenario,
          server,
          await step(server, scenario, async () => load(server, await checked(server, scenario), seconds)),
        );
      }
    }
  }
  for (const server of servers) {
    record("after-load", server, { rssMb: server.rssMb() });
    await server.stop();
  }
}

/** The first upload of a new process gives the peak memory; the second is timed. */
async function measureUpload(server, megabytes) {
  const upload = await prepareUpload(server.browser, megabytes);
  await upload();
  const [peakRssMb, cpu, began] = [server.peakRssMb(), server.cpuMicroseconds(), performance.now()];
  await upload();
  const mbPerSecond = megabytes / ((performance.now() - began) / 1000);
  return { cpuMicroseconds: server.cpuMicroseconds() - cpu, mbPerSecond, peakRssMb };
}

async function measureNewProcesses() {
  console.error("new processes");
  for (let round = 1; round <= Math.min(rounds, MOST_NEW_PROCESS_ROUNDS); round++) {
    for (const target of targets) {
      for (const name of ["start", ...uploads]) {
        const server = await step(target, "start", () => start(target, SERVER_CORE));
        const measure = async () =>
          name === "start" ? { startupMs: server.startupMs } : measureUpload(server, UPLOADS[name]);
        record(name, server, await step(server, name, measure));
        await server.stop();
      }
    }
  }
}

// wrk inherits this core.
execFileSync("taskset", ["--all-tasks", "--pid", "--cpu-list", CLIENT_CORE, `${process.pid}`]);
if (scenarios.length) await measureLoad();
await measureNewProcesses();

for (const [title, measure, smaller, larger] of STEPS) {
  if (samples[smaller] && samples[larger]) samples[title] = growth(samples, measure, smaller, larger);
}
const results = summarize(samples, pagebind.name);
printTables(results);
if (options.json) {
  writeFileSync(
    options.json,
    JSON.stringify({ cpu: cpus()[0].model, node: process.version, seconds, rounds, results }, null, 2),
  );
}
console.error(`done in ${Math.round(process.uptime())} s`);
