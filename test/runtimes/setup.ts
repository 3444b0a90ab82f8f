import { join } from "node:path";
import { install } from "../support/packages.ts";
import { SCRATCH } from "../support/processes.ts";

export const TOOLS = join(SCRATCH, "runtimes");

/** The runtimes, from their makers' packages. Later versions of wrangler need Node 22. */
export default () => install(TOOLS, { bun: "1.5.0", deno: "2.9.6", workerd: "1.20261211.1", wrangler: "4.86.0" });
