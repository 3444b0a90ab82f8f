import { existsSync, realpathSync } from "node:fs";
import { withLiveApp } from "./open-app.ts";

export async function run(file: string, args: string[]): Promise<void> {
  if (!existsSync(file)) throw new Error(`There is no file ${file}. Give its path, such as pages/_jobs/seed.ts.`);
  await withLiveApp(async (app) => {
    try {
      const job = await app.exportsOf(realpathSync(file));
      await (await app.host).runJob(file, job.default, args);
    } catch (error) {
      // The fault is in the app's code, so its place matters. Only while Vite is open does a stack point to the source.
      throw new Error(error instanceof Error ? error.stack : String(error));
    }
  });
}
