// Shows whether memory stays flat: over a million equal requests, then over a million that all differ. See README.md.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { benchPages, buildApp, installedApp } from "./lib/app.mjs";
import { SCENARIOS } from "./lib/scenarios.mjs";
import { start } from "./lib/server.mjs";
import { load } from "./lib/wrk.mjs";

const REQUESTS = 1_000_000;
const STEP = 200_000;
const settings = 'export default { cultures: ["en-US", "de-DE", "fr-FR"] };';
const app = buildApp(installedApp("memory", { ...benchPages(), "pages/_app.ts": settings }));

/** Each sends for about a second, and gives the number of requests. */
const LOADS = {
  async equal(server) {
    const { connections, check } = SCENARIOS["order-invalid"];
    return (await load(server, { connections, ...(await check(server.browser)) }, 1)).requests;
  },
  varied(server, sent) {
    // wrk makes a few more requests than it counts, so each slice starts well past the one before.
    const script = ["-s", join(import.meta.dirname, "lib/varied.lua"), server.browser.origin, "--", String(sent * 2)];
    const report = execFileSync("wrk", ["-t1", "-c16", "-d1s", ...script], { encoding: "utf8" });
    const [requests, refused] = [/(\d+) requests in/, /Non-2xx.*: (\d+)/].map((pattern) =>
      Number(pattern.exec(report)[1]),
    );
    assert.ok(Math.abs(refused - requests / 4) < 32, `only the unknown URLs should be refused:\n${report}`);
    return requests;
  },
};

for (const [name, send] of Object.entries(LOADS)) {
  const server = await start({ ...app, port: 5300 }, "0");
  const readings = [];
  for (let sent = 0; sent < REQUESTS;) {
    sent += await send(server, sent);
    if (sent >= (readings.length + 1) * STEP) readings.push(server.rssMb().toFixed(0));
  }
  console.log(`${name} requests, RSS in MB after each ${STEP.toLocaleString("en")}: ${readings.join(", ")}`);
  await server.stop();
}
