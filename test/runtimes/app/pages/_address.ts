import type { Context } from "hono";

/** What each runtime's `env` offers: the client's address, or on a Worker its bindings. */
export async function clientAddress(context: Context): Promise<string | undefined> {
  if ("Bun" in globalThis) return (await import("hono/bun")).getConnInfo(context).remote.address;
  if ("Deno" in globalThis) return (await import("hono/deno")).getConnInfo(context).remote.address;
  return `ASSETS.fetch is a ${typeof context.env.ASSETS.fetch}`;
}
