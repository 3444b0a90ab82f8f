import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ASSET_PATH } from "../html/disarm.ts";
import { App } from "../pages/app.ts";
import type { PageEntry } from "../pages/description.ts";
import type { AppSettings } from "../pages/settings.ts";
import { Site } from "../pages/site.ts";
import { Keyring } from "../security/keyring.ts";
import { listedFolders, type FileFinder } from "./static-files.ts";
import { WebApp } from "./web-app.ts";

/** What the compiler has found under pages/. */
export interface Manifest {
  readonly settings: AppSettings;
  /** Vite's `base`, without its last slash. */
  readonly base: string;
  readonly pages: readonly PageEntry[];
  /** The script of each island. */
  readonly islands: Readonly<Record<string, string>>;
}

/** Starts the services and prepares every page, so that whatever is missing is found now. */
export async function startApp(
  { settings, base, pages, islands }: Manifest,
  secret: string | undefined,
  files: FileFinder,
): Promise<WebApp> {
  const app = new App(settings, new Keyring(secret));
  const site = new Site(app, pages, (island) => islands[island] ?? island);
  await site.plans();
  await app.start();
  return new WebApp(site, files, base);
}

/** `entry` is the URL of dist/server.js or dist/app.js. */
export function startBuilt(manifest: (assets: object) => Manifest, entry: string): Promise<WebApp> {
  const beside = (name: string) => fileURLToPath(new URL(name, entry));
  const assets = JSON.parse(readFileSync(beside("assets.json"), "utf8")) as object;
  const files = listedFolders({ "/": beside("public"), [ASSET_PATH]: beside(`.${ASSET_PATH}`) });
  return startApp(manifest(assets), process.env.PAGEBIND_SECRET, files);
}
