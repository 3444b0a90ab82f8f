import type { Context } from "hono";
import { getConnInfo as onBun } from "hono/bun";
import { getConnInfo as onDeno } from "hono/deno";

/** What each runtime's `env` offers: the client's address, or on a Worker its bindings. */
export function clientAddress(context: Context): string | undefined {
  if ("Bun" in globalThis) return onBun(context).remote.address;
  return "Deno" in globalThis ? onDeno(context).remote.address : `ASSETS.fetch is a ${typeof context.env.ASSETS.fetch}`;
}
