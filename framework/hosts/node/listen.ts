import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener, type HttpBindings } from "@hono/node-server";
import type { Timeouts } from "../../server/app/settings.ts";
import { CONNECTION, type Bindings } from "../../server/http/bindings.ts";
import type { WebApp } from "../../server/http/web-app.ts";
import { announce } from "./announce.ts";
import { NodeConnection } from "./connection.ts";
import { OpenConnections } from "./open-connections.ts";
import { inOwnContext } from "./own-context.ts";
import { holdStopFor } from "./running-work.ts";
import { stopWhenAsked } from "./stop.ts";
import { removeAbandonedUploads } from "./temp-folder.ts";
import { nextTurn } from "./turns.ts";
import { NO_PRETENURING } from "./v8-flags.ts";

const DEFAULT_TIMEOUTS: Timeouts = { idle: 30, request: 300, shutdown: 10 };
/** Longer than load balancers keep an idle connection, so that it is they who close it. */
const KEEP_ALIVE_SECONDS = 75;
const DRAIN_MILLISECONDS = 1000;

/** Closing a connection with bytes unread resets it, and the client may then never see why it was refused. */
async function drained(incoming: IncomingMessage, response: Response): Promise<Response> {
  if (incoming.complete || incoming.destroyed) return response;
  await new Promise((resolve) => {
    const timer = setTimeout(resolve, DRAIN_MILLISECONDS);
    incoming.once("close", () => resolve(clearTimeout(timer))).resume();
  });
  return response;
}

type Fetch = (request: Request, bindings: Bindings) => Response | Promise<Response>;

type Listener = (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void>;

/** What the build has seen in the app's code. */
export interface AppCode {
  /** Whether it may call AsyncLocalStorage's `enterWith`. */
  readonly entersContexts: boolean;
}

/** Serves a fetch handler to Node. On a connection that stays open, Node itself discards what was left unread. */
export function nodeListener(fetch: Fetch, { entersContexts }: AppCode = { entersContexts: true }): Listener {
  const listener = getRequestListener(
    (request, bindings) => {
      const { incoming, outgoing } = bindings as HttpBindings;
      const env = { incoming, outgoing, [CONNECTION]: new NodeConnection(request, incoming, outgoing) };
      const response = nextTurn().then(() => fetch(request, env));
      return outgoing.shouldKeepAlive ? response : response.then((made) => drained(incoming, made));
    },
    { autoCleanupIncoming: false },
  );
  return entersContexts ? inOwnContext(listener) : listener;
}

/** A handler may take its time. Only a client that has stopped sending or reading is cut off. */
function onIdle(this: ServerResponse): void {
  if (!this.req.complete || this.writableLength > 0) this.destroy();
}

/** A promise that a page left to itself must not end the server for every visitor. */
export function surviveRejections(log: (error: unknown) => void): void {
  process.on("unhandledRejection", log);
}

export function listen(app: WebApp, code?: AppCode): void {
  // Bun and Deno take no flags now, and an import of the module would stop a Worker that lacks it.
  if (!process.versions.bun && !process.versions.deno)
    process.getBuiltinModule("node:v8").setFlagsFromString(NO_PRETENURING);
  surviveRejections((error) => app.site.app.logger.error(error));
  const { PORT = "3000", HOST } = process.env;
  if (!/^\d+$/.test(PORT) || Number(PORT) > 65_535)
    throw new Error(`PORT is "${PORT}". Set it to a number from 0 to 65535.`);
  const { idle, request, shutdown } = { ...DEFAULT_TIMEOUTS, ...app.site.app.settings.timeouts };
  const options = {
    headersTimeout: Math.min(idle, request) * 1000,
    requestTimeout: request * 1000,
    keepAliveTimeout: KEEP_ALIVE_SECONDS * 1000,
    connectionsCheckingInterval: 1000,
  };
  const answer = nodeListener((incoming, bindings) => app.fetch(incoming, bindings), code);
  // Node itself ends an idle connection on which nothing listens for the timeout.
  const server = createServer(options, (incoming, outgoing) =>
    holdStopFor(answer(incoming, outgoing.on("timeout", onIdle))),
  );
  stopWhenAsked(new OpenConnections(server), app.site.app, shutdown);
  server.setTimeout(idle * 1000);
  server.on("error", (error) => {
    console.error(`The server cannot listen: ${error.message}. Set another PORT or HOST.`);
    process.exit(1);
  });
  server.listen(Number(PORT), HOST || undefined, () => announce((server.address() as AddressInfo).port));
  void removeAbandonedUploads();
}
