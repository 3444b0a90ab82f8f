import { run, writeFiles } from "./processes.ts";

/** Installs packages that are no dependencies of ours into a folder. */
export async function install(folder, dependencies) {
  writeFiles(folder, { "package.json": JSON.stringify({ private: true, type: "module", dependencies }) });
  const { code, output } = await run(["install", "--no-audit", "--no-fund"], folder, {}, "npm");
  if (code !== 0) throw new Error(output);
}
