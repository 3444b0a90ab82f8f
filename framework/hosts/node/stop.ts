// A clean stop: handlers finish, answers are sent whole, and only then are the app's services disposed of.
import { setTimeout as sleep } from "node:timers/promises";
import { lazy } from "../../model/lazy.ts";
import type { App } from "../../server/app/app.ts";
import type { OpenConnections } from "./open-connections.ts";
import { isWorkRunning } from "./running-work.ts";
import { STOP_MESSAGE, STOP_SIGNALS, WORKER_VARIABLE } from "./worker-protocol.ts";

const MILLISECONDS_BETWEEN_LOOKS = 50;
/** How long a request that had begun to arrive gets for the rest of its headers. */
const ARRIVAL_MILLISECONDS = 1000;

async function finishRequests(connections: OpenConnections): Promise<void> {
  const since = performance.now();
  connections.stopListening();
  while (connections.count > 0 || isWorkRunning()) {
    // The pause comes first, so that a request that was already on its way is still read.
    await sleep(MILLISECONDS_BETWEEN_LOOKS);
    connections.closeIdle({ spareArriving: performance.now() - since < ARRIVAL_MILLISECONDS });
  }
}

async function stop(connections: OpenConnections, app: App, seconds: number): Promise<never> {
  const inTime = async (step: Promise<void>, complaint: string): Promise<boolean> => {
    const isDone = await Promise.race([step.then(() => true), sleep(seconds * 1000, false)]);
    if (!isDone) app.logger.error(new Error(`${complaint} To wait longer, raise timeouts.shutdown in _app.ts.`));
    return isDone;
  };
  const hasFinished = await inTime(
    finishRequests(connections),
    `Requests were still running ${seconds} s after the signal, and were cut off.`,
  );
  connections.closeAll();
  const hasDisposed = await inTime(app.stop(), `The app's services were not disposed of within ${seconds} s.`);
  process.exit(hasFinished && hasDisposed ? 0 : 1);
}

/** A second signal changes nothing: systemd, Heroku and Ctrl-C reach a worker both directly and through its parent. */
export function stopWhenAsked(connections: OpenConnections, app: App, seconds: number): void {
  const stopOnce = lazy(() => stop(connections, app, seconds));
  for (const signal of STOP_SIGNALS) process.on(signal, () => void stopOnce());
  if (process.env[WORKER_VARIABLE]) process.on("message", (message) => message === STOP_MESSAGE && void stopOnce());
}
