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

/** Starts the services and prepares every page, so that whatever is missing is found now. */
export async function startApp({ settings, base, pages, islands }: Manifest, host: Host): Promise<WebApp> {
  const app = new App(settings, host);
  const site = new Site(app, pages, (island) => islands[island] ?? island);
  await site.plans();
  await app.start();
  return new WebApp(site, base);
}
