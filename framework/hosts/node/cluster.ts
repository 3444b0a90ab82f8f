// WEB_CONCURRENCY: several processes on one port. The first process loads no app, and only looks after the others.
import cluster, { type Address } from "node:cluster";
import { announce, WORKER_VARIABLE } from "./announce.ts";

/** A worker that dies sooner than this is replaced only after it, so that a fault at each start cannot use up the machine. */
const SHORTEST_LIFE = 1000;

function countOf(text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text))
    throw new Error(`WEB_CONCURRENCY is "${text}". Set it to a number of processes, 1 or more.`);
  if (text !== "1" && process.versions.deno)
    throw new Error("WEB_CONCURRENCY needs Node or Bun. On Deno, use deno serve --parallel.");
  return Number(text);
}

class Workers {
  #isStopping = false;
  #running = 0;

  /** Never settles if the worker cannot start. It has then said why, and the server stops. */
  start(): Promise<Address> {
    const worker = cluster.fork({ [WORKER_VARIABLE]: "true" });
    let since: number | undefined;
    this.#running++;
    // A message to a worker that is dying fails, and its exit follows.
    worker.on("error", () => {});
    worker.once("exit", (code, signal) => {
      this.#running--;
      if (this.#isStopping) return this.stop(code !== null && code > 0);
      if (since === undefined) return this.stop(true);
      console.error(`A worker ended with ${signal ?? `code ${code}`}, and is replaced.`);
      setTimeout(() => this.#isStopping || void this.start(), Math.max(since + SHORTEST_LIFE - Date.now(), 0));
    });
    return new Promise((resolve) => {
      worker.once("listening", (address) => {
        since = Date.now();
        resolve(address);
      });
    });
  }

  stop(hasFailed: boolean): void {
    if (hasFailed) process.exitCode = 1;
    if (this.#running === 0) process.exit();
    if (!this.#isStopping) for (const worker of Object.values(cluster.workers ?? {})) worker?.process.kill("SIGTERM");
    this.#isStopping = true;
  }
}

/** False if this process is to serve the app itself. */
export async function startWorkers(concurrency: string): Promise<boolean> {
  const count = countOf(concurrency.trim());
  if (count === 1 || cluster.isWorker) return false;
  const workers = new Workers();
  for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => workers.stop(false));
  // One starts alone, so that it alone migrates the database, or says what is wrong.
  const { port } = await workers.start();
  await Promise.all(Array.from({ length: count - 1 }, () => workers.start()));
  announce(port);
  return true;
}
