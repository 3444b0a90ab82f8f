// Usage: differ.mjs ASPNET_ORIGIN PAGEBIND_ORIGIN [COUNT] [SEED]
// Sends random requests to both, and prints each difference that no departure in the manual explains.
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { play } from "./client.mjs";
import { departureOf } from "./departures.mjs";
import { requests } from "./random-requests.mjs";

const [aspnet, pagebind, count = 2000, seed = 1] = process.argv.slice(2);
/** Through JSON, since only one of the two writes the sign of -0. */
const answerOf = async (origin, step) => JSON.parse(JSON.stringify(await play(origin, [step])));

const tally = { same: 0, unexplained: 0 };
for (const { about, step } of fc.sample(requests, { numRuns: Number(count), seed: Number(seed) })) {
  const [theirs, ours] = await Promise.all([aspnet, pagebind].map((origin) => answerOf(origin, step)));
  const verdict = isDeepStrictEqual(theirs, ours) ? "same" : (departureOf(about, theirs, ours) ?? "unexplained");
  tally[verdict] = (tally[verdict] ?? 0) + 1;
  if (verdict === "unexplained") console.log([about, theirs, ours].map((part) => JSON.stringify(part)).join("\t"));
}
console.log(tally);
process.exitCode = tally.unexplained > 0 ? 1 : 0;
