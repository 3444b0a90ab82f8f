import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { liveFolder } from "../../../framework/hosts/node/static-folders.ts";
import { SCRATCH, writeFiles } from "../../support/processes.ts";

// The disk of a Mac or of Windows, for names that are stored in lower case.
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const inAnyCase = (call) => (path, options) =>
    call(
      path.replace(/any-case.*/, (rest) => rest.toLowerCase()),
      options,
    );
  return { ...fs, statSync: inAnyCase(fs.statSync), readdirSync: inAnyCase(fs.readdirSync) };
});

test("in development a file is found only in its own letter case, as it is once built", () => {
  const folder = join(SCRATCH, "any-case");
  writeFiles(folder, { "images/logo.png": "" });
  const paths = ["/images/logo.png", "/images/Logo.png", "/Images/logo.png"];
  expect(paths.filter(liveFolder(folder))).toEqual(["/images/logo.png"]);
});
