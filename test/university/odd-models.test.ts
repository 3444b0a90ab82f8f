import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeFiles } from "../support/processes.ts";
import { ENGINES } from "./engines.ts";
import { useNewApp } from "./new-app.ts";
import { ODD_MODELS } from "./odd-models.ts";

const app = useNewApp("fast-check");

test("scaffold says what it leaves out, and what it writes passes the checks and its own tests", async () => {
  writeFiles(app.folder, { "models/odd.ts": ODD_MODELS });
  for (const name of ["Group", "Page", "Listing"]) await app.scaffold(name);
  expect(await app.scaffold("Route")).toContain("Orders has no field and no column: it holds other records");
  const output = await app.scaffold("Order");
  for (const note of ["Scan has no field", "LegacyId is a plain value", "Pin holds a password"])
    expect(output).toContain(note);
  await app.check();
  expect(await app.test()).toMatch(/Test Files +6 passed/);
});

test.each(ENGINES)("on %s, every value comes back, sorts and is found", async (_, start) => {
  const { env, stop } = await start(app.folder);
  onTestFinished(stop);
  cpSync(join(import.meta.dirname, "in-odd-app.ts"), join(app.folder, "test/values.test.ts"));
  expect(await app.test(["test/values"], { TZ: env.TZ, TEST_DATABASE: JSON.stringify(env) })).toMatch(
    /Tests +8 passed/,
  );
});
