/** A value now, or a promise of it. Inside a stage, work waits only where something really is asynchronous: each wait costs. */
export type MaybePromise<T> = T | Promise<T>;

export function andThen<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

/** What user code returned, with a library's own kind of promise turned into a real one. */
export function toMaybePromise<T>(value: T | PromiseLike<T>): MaybePromise<T> {
  return isThenable(value) ? (Promise.resolve(value) as Promise<T>) : value;
}

/** For a promise that is awaited only after other work. If that work throws first, this one's failure ends no process. */
export function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
