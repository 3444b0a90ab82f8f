import type { Result, Router } from "hono/router";

/** For a Hono app with a single handler, which takes every request. */
export class OneRouteRouter<T> implements Router<T> {
  readonly name = "OneRouteRouter";
  #result: Result<T> = [[]];

  add(_method: string, _path: string, handler: T): void {
    this.#result = [[[handler, {}]]];
  }

  match(): Result<T> {
    return this.#result;
  }
}
