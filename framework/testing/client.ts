import { randomBytes } from "node:crypto";
import { nodeHost } from "../hosts/node/host.ts";
import { liveFolder } from "../hosts/node/static-folders.ts";
import type { Services, User } from "../model/request/http-context.ts";
import type { AppSettings } from "../server/app/settings.ts";
import { startApp, type Manifest } from "../server/http/start-app.ts";
import type { WebApp } from "../server/http/web-app.ts";
import { Cookies } from "../server/input/cookies.ts";
import { Session } from "../server/security/session.ts";
import { CookieJar } from "./cookie-jar.ts";
import { OpenPage, type TestPage } from "./page.ts";

const ORIGIN = "http://localhost";
const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;
const MANIFEST = "virtual:pagebind/manifest";

/** A browser with no scripts, talking to the app in this process. It keeps its cookies. */
export interface TestClient {
  /**
   * The app's services, to set data up or look at it. The scoped ones are the test's own, and no request's.
   *
   * @example await client.services.get(ContactRepository).add(contact);
   */
  readonly services: Services;
  /** Opens a page, following redirects. */
  open(url: string): Promise<TestPage>;
  /** Any request, as a script on one of the app's pages would send it. Redirects are not followed. */
  fetch(url: string, init?: RequestInit): Promise<Response>;
  /** Acts as this user from now on. */
  signIn(user: User): void;
  /** Another visitor to the same running app, with no cookies. */
  newVisitor(): TestClient;
  /** Disposes of the app's services. */
  close(): Promise<void>;
}

/** What `createClient` takes: settings that replace the app's own, and headers for every request. */
export interface ClientOptions extends AppSettings {
  /** Sent with every request, such as Accept-Language. */
  requestHeaders?: Record<string, string>;
}

class Client implements TestClient {
  readonly #cookies = new CookieJar();

  constructor(
    private readonly web: WebApp,
    private readonly requestHeaders: Record<string, string>,
    /** What handlers have thrown, to be thrown again in the test. */
    private readonly thrown: unknown[],
    readonly services = web.site.app.services.child(),
  ) {}

  #keep(lines: Iterable<string>, from = new URL(ORIGIN)): void {
    for (const line of lines) this.#cookies.keep(line, from);
  }

  async #send(url: URL, init: RequestInit, defaults: Record<string, string>): Promise<Response> {
    if (url.origin !== ORIGIN)
      throw new Error(`${url.href} is on another site. The test client talks only to the app.`);
    const request = new Request(url, init);
    const cookie = this.#cookies.headerFor(url);
    for (const [name, value] of Object.entries({ ...defaults, ...(cookie && { cookie }), ...this.requestHeaders })) {
      if (!request.headers.has(name)) request.headers.set(name, value);
    }
    const response = await this.web.fetch(request);
    this.#keep(response.headers.getSetCookie(), url);
    if (this.thrown.length > 0) throw this.thrown.splice(0)[0];
    return response;
  }

  // It sends no Sec-Fetch-Site, so that a form passes by its token, as it must in an older browser.
  async #navigate(url: URL, init: RequestInit = {}, hops = 0): Promise<TestPage> {
    const response = await this.#send(url, init, { accept: "text/html,*/*" });
    const location = REDIRECTS.includes(response.status) ? response.headers.get("location") : null;
    const next = location === null ? undefined : new URL(location, url);
    if (next?.origin !== ORIGIN)
      return new OpenPage(url, response, await response.text(), (to, how) => this.#navigate(to, how));
    if (hops === MOST_REDIRECTS) throw new Error(`${url.pathname} redirects without end.`);
    return this.#navigate(next, response.status >= 307 ? init : {}, hops + 1);
  }

  open(url: string): Promise<TestPage> {
    return this.#navigate(new URL(url, ORIGIN));
  }

  fetch(url: string, init: RequestInit = {}): Promise<Response> {
    return this.#send(new URL(url, ORIGIN), init, { "sec-fetch-site": "same-origin" });
  }

  signIn(user: User): void {
    const { keyring, authentication } = this.web.site.app;
    const cookies = new Cookies(new Headers(), { path: "/", secure: false });
    new Session(keyring, cookies, authentication.expireMinutes).signIn(user);
    this.#keep(cookies.outgoing!.values());
  }

  newVisitor(): TestClient {
    return new Client(this.web, this.requestHeaders, this.thrown, this.services);
  }

  async close(): Promise<void> {
    const { app } = this.web.site;
    await this.services.dispose((error) => app.logger.error(error));
    await app.stop();
  }
}

/**
 * Starts the app afresh under Vitest. The options replace settings of `_app.ts`, except that `services` runs after
 * the app's own, and so replaces single services. An error in a page fails the test, unless a `logger` is given.
 *
 * @example
 * const client = await createClient({ services: (services) => services.addSingleton(Mailer, FakeMailer) });
 * const page = await (await client.open("/Order")).fill({ CustomerName: "Ann" }).press("Save");
 */
export async function createClient({
  requestHeaders = {},
  services,
  ...changes
}: ClientOptions = {}): Promise<TestClient> {
  const loading = import(/* @vite-ignore */ MANIFEST) as Promise<{ default: () => Manifest; publicDir: string }>;
  const { default: describeApp, publicDir } = await loading.catch((error: Error) => {
    if (!error.message.includes("virtual:")) throw error;
    throw new Error("pagebind/testing needs Vitest, with pagebind() among the plugins of its Vite config.", {
      cause: error,
    });
  });
  const manifest = describeApp();
  const thrown: unknown[] = [];
  const settings: AppSettings = {
    ...manifest.settings,
    logger: { error: (error) => void thrown.push(error) },
    ...changes,
    services(collection) {
      manifest.settings.services?.(collection);
      services?.(collection);
    },
  };
  const { authentication } = settings;
  const askLibrary = authentication?.user;
  // A test's own signIn comes before a sign-in library's word.
  if (askLibrary)
    settings.authentication = { ...authentication, user: (context) => context.user ?? askLibrary(context) };
  const secret = process.env.PAGEBIND_SECRET ?? randomBytes(32).toString("hex");
  return new Client(
    await startApp({ ...manifest, settings }, nodeHost(secret, liveFolder(publicDir))),
    requestHeaders,
    thrown,
  );
}
