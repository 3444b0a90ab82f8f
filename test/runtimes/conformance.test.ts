import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, run, SCRATCH } from "../support/processes.ts";
import { bun, denoRun, denoServe, workerd, wrangler } from "./runtimes.ts";

const folder = join(SCRATCH, "runtimes-conformance");
rmSync(folder, { recursive: true, force: true });
cpSync(join(SCRATCH, "conformance"), join(folder, "dist"), { recursive: true });

test.each([
  ["bun dist/app.js", () => bun(folder, "dist/app.js")],
  ["bun dist/server.js", () => bun(folder, "dist/server.js")],
  ["deno serve dist/app.js", () => denoServe(folder, "dist/app.js")],
  ["deno run dist/server.js", () => denoRun(folder, "dist/server.js")],
  ["workerd", () => workerd(folder, "dist/app.js")],
  ["workerd at the oldest date", () => workerd(folder, "dist/app.js", { date: "2025-09-15" })],
  ["wrangler dev", () => wrangler(folder, "dist/app.js")],
])("%s answers as ASP.NET Core does", async (_, start) => {
  const server = await start();
  onTestFinished(() => server.stop());
  const { output } = await run(["test/conformance/run.mjs", server.origin], ROOT);
  expect(output, server.output().slice(0, 1500)).toMatch(/^\d{3} passed, 0 failed\n$/);
});
