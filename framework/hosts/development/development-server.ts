import { App } from "../../server/app/app.ts";
import type { PageEntry } from "../../server/app/description.ts";
import type { PagePlan } from "../../server/app/plan.ts";
import type { AppSettings } from "../../server/app/settings.ts";
import { Site } from "../../server/app/site.ts";
import type { Bindings } from "../../server/http/bindings.ts";
import { WebApp } from "../../server/http/web-app.ts";
import { runJob } from "../../server/services/run-job.ts";
import { nodeHost } from "../node/host.ts";
import { nodeListener, surviveRejections } from "../node/listen.ts";
import { liveFolder } from "../node/static-folders.ts";
import { errorPage } from "./error-page.ts";
import { Inspector } from "./inspector.ts";

/** The app as it now stands on the disk. Each member is the same object for as long as nothing in it changes. */
export interface Current {
  readonly settings: AppSettings;
  readonly entries: readonly PageEntry[];
}

export interface DevelopmentOptions {
  readonly root: string;
  /** Vite's `base`, without its last slash. */
  readonly base: string;
  readonly publicDir: string;
  readonly secret: string;
  readonly current: () => Promise<Current>;
  readonly scriptOf: (island: string) => string;
  readonly warn: (line: string) => void;
}

/** Runs the production pipeline under `vite dev`, with an error page and the inspector added. */
export class DevelopmentServer {
  readonly listener: ReturnType<typeof nodeListener>;
  readonly #inspector: Inspector;
  #web: WebApp | undefined;
  /** Requests take turns to catch up, so that two never start the app at once. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: DevelopmentOptions) {
    this.#inspector = new Inspector(options.base, options.warn);
    this.listener = nodeListener((request, bindings) => this.#fetch(request, bindings));
  }

  #siteOf({ settings, entries }: Current): Site {
    const { secret, publicDir, scriptOf } = this.options;
    return new Site(new App(settings, nodeHost(secret, liveFolder(publicDir))), entries, scriptOf);
  }

  async #catchUp(): Promise<WebApp> {
    const { current, scriptOf, root, base } = this.options;
    const { settings, entries } = await current();
    if (this.#web?.site.app.settings === settings) {
      if (this.#web.site.entries !== entries) this.#web.site = new Site(this.#web.site.app, entries, scriptOf);
      return this.#web;
    }
    await this.stop();
    const site = this.#siteOf({ settings, entries });
    await site.app.start();
    return (this.#web = new WebApp(site, base, {
      errorPage: (error) => errorPage(error, root, base),
      inspect: ({ page, bound }, answer) => this.#inspector.inspect({ ...page, ...bound }, answer),
    }));
  }

  #ready(): Promise<WebApp> {
    const ready = this.#turn.then(() => this.#catchUp());
    this.#turn = ready.catch(() => {});
    return ready;
  }

  async #fetch(request: Request, bindings: Bindings): Promise<Response> {
    try {
      return this.#inspector.reportAt(request.url) ?? (await (await this.#ready()).fetch(request, bindings));
    } catch (error) {
      this.#report(error);
      const { status, headers, body } = errorPage(error, this.options.root, this.options.base);
      return new Response(body as string, { status, headers });
    }
  }

  #report(error: unknown): void {
    this.options.warn(error instanceof Error ? (error.stack ?? error.message) : String(error));
  }

  /** Starts the app before its first request, and says so in the terminal if it cannot start. */
  async warmUp(): Promise<void> {
    surviveRejections((error) => this.#report(error));
    await this.#ready().catch((error: unknown) => this.#report(error));
  }

  /** Every page, prepared, with no service started. */
  async plans(): Promise<PagePlan[]> {
    return this.#siteOf(await this.options.current()).plans();
  }

  /** For `pagebind run`. */
  async runJob(file: string, exported: unknown, args: string[]): Promise<void> {
    return runJob((await this.options.current()).settings, file, exported, args);
  }

  async stop(): Promise<void> {
    const web = this.#web;
    this.#web = undefined;
    await web?.site.app.stop();
  }
}
