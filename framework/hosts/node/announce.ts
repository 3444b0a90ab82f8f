/** Set in each process that WEB_CONCURRENCY starts. The first process speaks for them all. */
export const WORKER_VARIABLE = "PAGEBIND_WORKER";

export function announce(port: number): void {
  const { HOST, [WORKER_VARIABLE]: isWorker } = process.env;
  if (!isWorker) console.log(`Listening on http://${HOST?.includes(":") ? `[${HOST}]` : HOST || "localhost"}:${port}`);
}
