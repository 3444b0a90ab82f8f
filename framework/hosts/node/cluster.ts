// WEB_CONCURRENCY: several processes on one port. The first process loads no app, and only looks after the others.
import cluster, { type Address, type Worker } from "node:cluster";
import { announce } from "./announce.ts";
import { STOP_MESSAGE, STOP_SIGNALS, WORKER_VARIABLE } from "./worker-protocol.ts";

/** A worker that dies sooner than this is replaced only after it, so that a fault at each start cannot use up the machine. */
const SHORTEST_LIFE = 1000;
/** The pause before the next try doubles with each start that fails, up to this. */
const LONGEST_PAUSE = 8000;

function countOf(text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text))
    throw new Error(`WEB_CONCURRENCY is "${text}". Set it to a number of processes, 1 or more.`);
  if (text !== "1" && process.versions.deno)
    throw new Error("WEB_CONCURRENCY needs Node or Bun. On Deno, use deno serve --parallel.");
  return Number(text);
}

class Workers {
  /** Each worker that runs, and when it began to listen. */
  readonly #running = new Map<Worker, number | undefined>();
  #hasServed = false;
  #isStopping = false;

  get isStopping(): boolean {
    return this.#isStopping;
  }

  /** Gives undefined if the worker cannot start. It has then said why, and is tried again after `pause`. */
  start(pause = SHORTEST_LIFE): Promise<Address | undefined> {
    const worker = cluster.fork({ [WORKER_VARIABLE]: "true" });
    this.#running.set(worker, undefined);
    return new Promise((resolve) => {
      const end = (code: number | null, cause: string): void => {
        this.#onEnd(worker, code, cause, pause);
        resolve(undefined);
      };
      worker.once("exit", (code, signal) => end(code, signal ?? `code ${code}`));
      // With no pid, the process could not be made. Otherwise a message to it has failed, and its exit follows.
      worker.on("error", (error: Error) => worker.process.pid === undefined && end(1, error.message));
      worker.once("listening", (address) => {
        this.#hasServed = true;
        if (this.#running.has(worker)) this.#running.set(worker, Date.now());
        resolve(address);
      });
    });
  }

  #onEnd(worker: Worker, code: number | null, cause: string, pause: number): void {
    const since = this.#running.get(worker);
    if (!this.#running.delete(worker)) return;
    if (this.#isStopping) return this.stop(since !== undefined && code !== 0);
    if (!this.#hasServed) return this.stop(true);
    if (since === undefined) {
      console.error(`A worker could not start (${cause}), and is tried again in ${pause / 1000} s.`);
      this.#startAfter(pause, Math.min(pause * 2, LONGEST_PAUSE));
    } else {
      console.error(`A worker ended with ${cause}, and is replaced.`);
      this.#startAfter(Math.max(since + SHORTEST_LIFE - Date.now(), 0), SHORTEST_LIFE);
    }
  }

  #startAfter(milliseconds: number, nextPause: number): void {
    setTimeout(() => this.#isStopping || void this.start(nextPause), milliseconds);
  }

  stop(hasFailed: boolean): void {
    if (hasFailed) process.exitCode = 1;
    if (this.#running.size === 0) process.exit();
    if (this.#isStopping) return;
    this.#isStopping = true;
    for (const [worker, since] of this.#running) {
      // One that is still starting has no request to finish, and does not yet listen for the message.
      if (since === undefined) worker.process.kill("SIGTERM");
      else worker.send(STOP_MESSAGE);
    }
  }
}

/** False if this process is to serve the app itself. */
export async function startWorkers(concurrency: string): Promise<boolean> {
  const count = countOf(concurrency.trim());
  if (count === 1 || cluster.isWorker) return false;
  const workers = new Workers();
  for (const signal of STOP_SIGNALS) process.on(signal, () => workers.stop(false));
  // One starts alone, so that it alone migrates the database. If it cannot, it says what is wrong and the server exits.
  const address = await workers.start();
  if (!address || workers.isStopping) return true;
  await Promise.all(Array.from({ length: count - 1 }, () => workers.start()));
  announce(address.port);
  return true;
}
