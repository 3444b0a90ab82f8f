import type { IncomingMessage, ServerResponse } from "node:http";
import { App } from "../pages/app.ts";
import type { PageEntry } from "../pages/description.ts";
import type { PagePlan } from "../pages/plan.ts";
import type { AppSettings } from "../pages/settings.ts";
import { Site } from "../pages/site.ts";
import { Keyring } from "../security/keyring.ts";
import { nodeListener, surviveRejections } from "../server/listen.ts";
import { liveFolder } from "../server/static-files.ts";
import type { Bindings } from "../server/host.ts";
import { WebApp } from "../server/web-app.ts";
import { errorPage } from "./error-page.ts";
import { Inspector } from "./inspector.ts";

/** The app as it now stands on the disk. Each member is the same object for as long as nothing in it changes. */
export interface Current {
  readonly settings: AppSettings;
  readonly entries: readonly PageEntry[];
}

export interface HostOptions {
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
export class Host {
  readonly listener: (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void>;
  readonly #inspector: Inspector;
  #web: WebApp | undefined;
  /** Requests take turns to catch up, so that two never start the app at once. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: HostOptions) {
    this.#inspector = new Inspector(options.base, options.warn);
    this.listener = nodeListener((request, bindings) => this.#fetch(request, bindings));
  }

  async #catchUp(): Promise<WebApp> {
    const { current, secret, scriptOf, publicDir, root, base } = this.options;
    const { settings, entries } = await current();
    if (this.#web?.site.app.settings === settings) {
      if (this.#web.site.entries !== entries) this.#web.site = new Site(this.#web.site.app, entries, scriptOf);
      return this.#web;
    }
    await this.stop();
    const site = new Site(new App(settings, new Keyring(secret)), entries, scriptOf);
    await site.app.start();
    return (this.#web = new WebApp(site, liveFolder(publicDir), base, {
      errorPage: (error) => errorPage(error, root, base),
      inspect: (exchange, answer) => this.#inspector.inspect(exchange, answer),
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
    const { current, secret, scriptOf } = this.options;
    const { settings, entries } = await current();
    return new Site(new App(settings, new Keyring(secret)), entries, scriptOf).plans();
  }

  async stop(): Promise<void> {
    const web = this.#web;
    this.#web = undefined;
    await web?.site.app.stop();
  }
}
