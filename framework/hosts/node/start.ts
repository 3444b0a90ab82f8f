import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ASSET_PATH } from "../../model/markup/disarm.ts";
import { startApp, type Manifest } from "../../server/http/start-app.ts";
import type { WebApp } from "../../server/http/web-app.ts";
import { nodeHost } from "./host.ts";
import { listedFolders } from "./static-folders.ts";

/** `entry` is the URL of dist/server.js or dist/app.js. */
export function startBuilt(manifest: (assets: object) => Manifest, entry: string): Promise<WebApp> {
  const beside = (name: string) => fileURLToPath(new URL(name, entry));
  const assets = JSON.parse(readFileSync(beside("assets.json"), "utf8")) as object;
  const files = listedFolders({ "/": beside("public"), [ASSET_PATH]: beside(`.${ASSET_PATH}`) });
  return startApp(manifest(assets), nodeHost(process.env.PAGEBIND_SECRET, files));
}
