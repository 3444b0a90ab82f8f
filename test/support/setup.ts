import { mkdirSync } from "node:fs";
import { build, ROOT, run, SCRATCH } from "./processes.ts";

/** Builds once what the tests start as servers, and the command line. `.ci/run` sets PREBUILT after its first run. */
export default async function setup() {
  if (process.env.PREBUILT) return;
  mkdirSync(SCRATCH, { recursive: true });
  const results = await Promise.all([
    run(["framework/build.mjs"], ROOT),
    build("test/conformance", "conformance"),
    build("test/app", "app"),
    build(".", "sample"),
  ]);
  for (const { code, output } of results) if (code !== 0) throw new Error(output);
}
