import { WORKER_VARIABLE } from "./worker-protocol.ts";

/** With WEB_CONCURRENCY, the first process speaks for all the workers. */
export function announce(port: number): void {
  const { HOST, [WORKER_VARIABLE]: isWorker } = process.env;
  if (!isWorker) console.log(`Listening on http://${HOST?.includes(":") ? `[${HOST}]` : HOST || "localhost"}:${port}`);
}
