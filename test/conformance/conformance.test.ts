import { expect, test } from "vitest";
import { ROOT, run, startBuilt } from "../support/processes.ts";

test.each([
  ["UTC", "C"],
  ["Pacific/Kiritimati", "tr_TR.UTF-8"],
])("the production build answers as ASP.NET Core does, on a machine in %s with the locale %s", async (TZ, LC_ALL) => {
  const server = await startBuilt("conformance", { TZ, LC_ALL });
  const { code, output } = await run(["test/conformance/run.mjs", server.origin], ROOT);
  await server.stop();
  expect(output).toMatch(/^\d{3} passed, 0 failed\n$/);
  expect(code).toBe(0);
});
