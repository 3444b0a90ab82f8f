/** More would keep too many pages in memory at once. */
const MOST_IN_A_TURN = 32;

let turn: Promise<void> | undefined;
let waiting = 0;

/**
 * Resolves once Node has read all that has arrived. Requests that wait for one turn then pass each stage together,
 * while its code is still in the processor's caches. A call to the kernel between them would push it out.
 */
export function nextTurn(): Promise<void> {
  if (turn && waiting++ < MOST_IN_A_TURN) return turn;
  waiting = 1;
  turn = new Promise((resolve) => {
    setImmediate(() => {
      turn = undefined;
      resolve();
    });
  });
  return turn;
}
