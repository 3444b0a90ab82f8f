import { consoleLogger } from "../../server/app/logger.ts";
import type { AppSettings } from "../../server/app/settings.ts";
import { runJob } from "../../server/services/run-job.ts";

/** By their paths from the app's root. */
type Jobs = Readonly<Record<string, () => Promise<{ default?: unknown }>>>;

/** "pages/_jobs/seed.ts" may be called "seed". */
const shortName = (path: string): string => path.replace(/^.*?_jobs\/|\.\w+$/g, "");

/** `node dist/run.js JOB [ARGS]`. Gives the exit code. */
export async function runBuiltJob(settings: AppSettings, jobs: Jobs, [name = "", ...args]: string[]): Promise<number> {
  const paths = Object.keys(jobs);
  const path = paths.find((one) => one === name.replace(/^\.\//, "") || shortName(one) === name);
  if (!path) {
    const known = paths.length > 0 ? `The jobs are: ${paths.map(shortName).join(", ")}.` : "This build has no jobs.";
    const problem = name ? `There is no job ${name}.` : "Write: node dist/run.js JOB [ARGS].";
    console.error(`${problem} ${known} A job is a file in pages/_jobs.`);
    return 2;
  }
  try {
    await runJob(settings, path, (await jobs[path]!()).default, args);
    return 0;
  } catch (error) {
    consoleLogger.error(error);
    return 1;
  }
}
