import type { Class } from "../../model/class.ts";
import { zoneOffset } from "../../model/culture/time-zone.ts";
import { didYouMean } from "../../model/nearest.ts";
import { defaultLimits, type Limits } from "../../model/request/limits.ts";
import type { Binder } from "../binding/custom-binder.ts";
import { Cultures } from "../input/cultures.ts";
import type { Formatter } from "../input/document/formatter.ts";
import type { Authentication } from "../security/authorization.ts";
import { SecurityHeaders } from "../security/headers.ts";
import { KeptUploads } from "../security/kept-uploads.ts";
import { Keyring } from "../security/keyring.ts";
import { Registry } from "../services/registry.ts";
import { Scope } from "../services/scope.ts";
import type { Host } from "./host.ts";
import { consoleLogger, unfailing } from "./logger.ts";
import type { AppSettings, Logger } from "./settings.ts";

const SETTING_NAMES: readonly (keyof AppSettings)[] = [
  "services",
  "middleware",
  "binders",
  "formatters",
  "camelCaseJson",
  "filters",
  "folders",
  "cultures",
  "timeZone",
  "messages",
  "displayName",
  "translate",
  "fieldTemplate",
  "origin",
  "limits",
  "authentication",
  "keptUploads",
  "openApi",
  "headers",
  "trustProxy",
  "logger",
  "timeouts",
];

/** Vite does not check types, and a misspelt setting must not pass as one that was left out. */
export function checkNames(given: object, known: readonly string[], where: string): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown) throw new Error(`${where} has no setting ${unknown}.${didYouMean(unknown, known)}`);
}

export function limitsWith(base: Limits, changes: Partial<Limits> | undefined, where: string): Limits {
  if (!changes) return base;
  checkNames(changes, Object.keys(base), where);
  const bad = Object.entries(changes).find(([, value]) => !(value >= 0));
  if (bad) throw new Error(`${where}: ${bad[0]} must be a number, 0 or more.`);
  return { ...base, ...changes };
}

function checkTimeZone(timeZone: string): void {
  try {
    zoneOffset(0, timeZone);
  } catch {
    throw new Error(
      `timeZone in _app.ts: there is no zone ${timeZone}.${didYouMean(timeZone, Intl.supportedValuesOf("timeZone"))}`,
    );
  }
}

function checkedOrigin(text: string): string {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new Error(
    `origin in _app.ts: ${JSON.stringify(text)} will not do. Write a scheme and a host, such as "https://example.com". ` +
      "The path that the app is served under is added to it.",
  );
}

/** The settings of `_app.ts`, checked and resolved once. */
export class App {
  readonly keyring: Keyring;
  readonly cultures: Cultures;
  readonly origin: string | undefined;
  readonly limits: Limits;
  readonly binders: ReadonlyMap<Class, Binder>;
  readonly formatters: readonly Formatter[];
  readonly authentication: Authentication;
  readonly keptUploads: KeptUploads;
  readonly headers: SecurityHeaders;
  readonly logger: Logger;
  readonly registry = new Registry();
  /** The singletons. */
  readonly services = new Scope(this.registry);

  constructor(
    readonly settings: AppSettings,
    readonly host: Host,
  ) {
    this.keyring = new Keyring(host.secret);
    checkNames(settings, SETTING_NAMES, "_app.ts");
    checkTimeZone(settings.timeZone ?? "UTC");
    this.cultures = new Cultures(settings.cultures, settings);
    this.origin = settings.origin === undefined ? undefined : checkedOrigin(settings.origin);
    this.limits = limitsWith(defaultLimits, settings.limits, "limits in _app.ts");
    this.binders = new Map(settings.binders?.map(({ type, binder }) => [type, binder]));
    this.formatters = settings.formatters ?? [];
    this.authentication = settings.authentication ?? {};
    this.keptUploads = new KeptUploads(
      this.keyring,
      (error) => this.logger.error(error),
      (maxBytes) => host.keptUploadStore(maxBytes),
      settings.keptUploads,
    );
    this.headers = new SecurityHeaders(settings.headers);
    this.logger = unfailing(settings.logger ?? consoleLogger);
    settings.services?.(this.registry);
  }

  start(): Promise<void> {
    return this.services.start();
  }

  stop(): Promise<void> {
    return this.services.dispose((error) => this.logger.error(error));
  }
}
