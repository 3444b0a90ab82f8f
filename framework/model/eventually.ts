/** A value now, or a promise of it. The pipeline waits only where something really is asynchronous. */
export type Eventually<T> = T | Promise<T>;

export function andThen<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Catches the error of `work`, whether it throws now or rejects later. */
export function orElse<T>(work: () => Eventually<T>, recover: (error: unknown) => Eventually<T>): Eventually<T> {
  try {
    const value = work();
    return value instanceof Promise ? value.catch(recover) : value;
  } catch (error) {
    return recover(error);
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

/** What user code returned, with a library's own kind of promise turned into a real one. */
export function eventually<T>(value: T | PromiseLike<T>): Eventually<T> {
  return isThenable(value) ? (Promise.resolve(value) as Promise<T>) : value;
}

/** For a promise that is awaited only after other work. If that work throws first, this one's failure ends no process. */
export function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
