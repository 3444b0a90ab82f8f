import type { Hono } from "hono";
import { mountable } from "../server/http/mountable.ts";
import type { Manifest } from "../server/http/start-app.ts";
import { startBuilt } from "./node/start.ts";
import { IS_WORKER } from "./runtime.ts";
import type { FileList } from "./workers/bound-files.ts";
import { startWorker } from "./workers/start.ts";

/** What dist/app.js exports. `entry` is its URL. */
export async function startAnywhere(manifest: Manifest, files: FileList, entry: string): Promise<Hono> {
  const hono = mountable(await (IS_WORKER ? startWorker(manifest, files) : startBuilt(manifest, entry)));
  // Bun serves a default export by itself. It reads PORT, but not HOST.
  return process.versions.bun && process.env.HOST ? Object.assign(hono, { hostname: process.env.HOST }) : hono;
}
