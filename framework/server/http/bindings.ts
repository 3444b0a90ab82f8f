// What the server that a request came through tells the app. It travels in Hono's `env`, beside that server's bindings.
import type { Context } from "hono";
import type { Consumer } from "../input/body-source.ts";
import type { MountPoint } from "../routing/address.ts";

/** A shorter way to the client than the standard Request and Response, where pagebind runs the server itself. */
export interface Connection {
  /** The request that came over it. Middleware may start the app again with another. */
  readonly request: Request;
  readBody(consume: Consumer): Promise<void>;
  /** The bytes of a long page, in memory that is used again once they are sent. */
  encode(parts: readonly string[]): Uint8Array;
  /** A server that is stopping waits for `cleanUp`. */
  onClose(cleanUp: () => Promise<void>): void;
}

/** The Hono app that pagebind's is mounted in. */
export interface Mount extends MountPoint {
  /** Given by `route()`, but not by `mount()`. */
  readonly context?: Context;
  /** The answer to a HEAD before Hono takes its body off, which the outer app's etag or compress must still see. */
  whole?: Response;
}

export const CONNECTION = Symbol("pagebind.connection");
export const MOUNT = Symbol("pagebind.mount");

export interface Bindings {
  [CONNECTION]?: Connection;
  [MOUNT]?: Mount;
}

export type AppContext = Context<{ Bindings: Bindings }>;
