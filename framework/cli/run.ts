import { existsSync, realpathSync } from "node:fs";
import { withLiveApp } from "./open-app.ts";

export async function run(file: string, args: string[]): Promise<void> {
  if (!existsSync(file)) throw new Error(`There is no file ${file}. Give its path, such as pages/_jobs/seed.ts.`);
  await withLiveApp(async (app) => {
    const job = await app.exportsOf(realpathSync(file));
    await (await app.host).runJob(file, job.default, args);
  }).catch((error: unknown) => {
    // The fault is in the app's code, so its place matters.
    throw new Error(error instanceof Error ? error.stack : String(error));
  });
}
