// What the first process of WEB_CONCURRENCY and its workers agree on.

/** Set in each worker. */
export const WORKER_VARIABLE = "PAGEBIND_WORKER";

export const STOP_SIGNALS = ["SIGTERM", "SIGINT"] as const;

/** Asks a worker to stop. A signal will not do, since on Windows it ends the process at once. */
export const STOP_MESSAGE = "pagebind:stop";
