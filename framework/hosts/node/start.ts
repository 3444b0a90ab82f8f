import { fileURLToPath } from "node:url";
import { startApp, type Manifest } from "../../server/http/start-app.ts";
import type { WebApp } from "../../server/http/web-app.ts";
import { finderAmong } from "../../server/routing/files.ts";
import { nodeHost } from "./host.ts";
import { servableFiles } from "./static-folders.ts";

/** `entry` is the URL of dist/server.js or dist/app.js. */
export function startBuilt(manifest: Manifest, entry: string): Promise<WebApp> {
  // Listed once, so that a request for a page costs no look at the disk.
  const files = servableFiles(fileURLToPath(new URL("public", entry)));
  return startApp(manifest, nodeHost(process.env.PAGEBIND_SECRET, finderAmong(files)));
}
