// A handler goes on after its visitor has closed the tab, so the open connections do not tell what is still running.

let running = 0;

const finish = (): void => void running--;

/** Makes a stop wait for this. */
export function holdStopFor(work: Promise<unknown>): void {
  running++;
  work.then(finish, finish);
}

export const isWorkRunning = (): boolean => running > 0;
