#!/usr/bin/env node
// Usage: run.mjs ORIGIN [PATTERN] [--cases FOLDER] [--aspnet | --record]
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { play } from "./client.mjs";

const {
  values: options,
  positionals: [origin, pattern = ""],
} = parseArgs({
  allowPositionals: true,
  options: {
    cases: { type: "string", default: join(import.meta.dirname, "cases") },
    aspnet: { type: "boolean" },
    record: { type: "boolean" },
  },
});

function* differences(expected, actual, path = "") {
  if (isDeepStrictEqual(expected, actual)) return;
  const bothNested = [expected, actual].every((value) => value && typeof value === "object");
  if (!bothNested || Array.isArray(expected) !== Array.isArray(actual)) {
    yield `${path}\n      expected ${JSON.stringify(expected)}\n      got      ${JSON.stringify(actual)}`;
    return;
  }
  for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)]))
    yield* differences(expected[key], actual[key], `${path}/${key}`);
}

let passed = 0;
let failed = 0;
for (const file of readdirSync(options.cases).filter((name) => name.endsWith(".jsonl"))) {
  const path = join(options.cases, file);
  const cases = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  for (const item of cases) {
    const title = `${basename(file, ".jsonl")}: ${item.name}`;
    if (!new RegExp(pattern, "i").test(title)) continue;
    const actual = await play(origin, item.steps).catch((error) => ({ failure: error.message }));
    if (options.record && !actual.failure) item.aspnet = actual;
    const expected = options.aspnet || options.record ? item.aspnet : (item.pagebind ?? item.aspnet);
    const found = [...differences(expected, actual)];
    if (found.length === 0) passed++;
    else {
      failed++;
      console.log(
        `FAIL ${title}${item.departure ? ` (departure ${item.departure})` : ""}\n    ${found.slice(0, 4).join("\n    ")}`,
      );
    }
  }
  if (options.record) writeFileSync(path, cases.map((item) => `${JSON.stringify(item)}\n`).join(""));
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
