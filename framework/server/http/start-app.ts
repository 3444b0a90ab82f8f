import { App } from "../app/app.ts";
import type { PageEntry } from "../app/description.ts";
import type { Host } from "../app/host.ts";
import type { AppSettings } from "../app/settings.ts";
import { Site } from "../app/site.ts";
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

/** Prepares every page, so that whatever is missing is found now. */
export async function prepareSite({ settings, pages, islands }: Manifest, host: Host): Promise<Site> {
  const site = new Site(new App(settings, host), pages, (island) => islands[island] ?? island);
  await site.plans();
  return site;
}

/** Starts the services, and adds the app's middleware. */
export async function startSite(site: Site, base: string): Promise<WebApp> {
  await site.app.start();
  return new WebApp(site, base);
}

export async function startApp(manifest: Manifest, host: Host): Promise<WebApp> {
  return startSite(await prepareSite(manifest, host), manifest.base);
}
