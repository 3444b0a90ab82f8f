import type { Binder } from "../binding/custom-binder.ts";
import type { Class } from "../model/http-context.ts";
import { defaultLimits, type Limits } from "../model/limits.ts";
import { didYouMean } from "../model/nearest.ts";
import { zoneOffset } from "../model/time-zone.ts";
import { Cultures } from "../request/cultures.ts";
import type { Formatter } from "../request/formatter.ts";
import type { Authentication } from "../security/authorization.ts";
import { SecurityHeaders } from "../security/headers.ts";
import { KeptUploads } from "../security/kept-uploads.ts";
import type { Keyring } from "../security/keyring.ts";
import { Registry } from "../services/registry.ts";
import { Scope } from "../services/scope.ts";
import type { AppSettings, Logger } from "./settings.ts";

const SETTING_NAMES: readonly (keyof AppSettings)[] = [
  "services",
  "middleware",
  "binders",
  "formatters",
  "filters",
  "folders",
  "cultures",
  "timeZone",
  "messages",
  "displayName",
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

const consoleLogger: Logger = {
  // An error's own properties may hold a query's parameters, so only the stacks of it and its causes are written.
  error(error, request) {
    const stacks: string[] = [];
    for (
      let cause = error;
      cause !== undefined && stacks.length < 5;
      cause = cause instanceof Error ? cause.cause : undefined
    ) {
      stacks.push(cause instanceof Error ? (cause.stack ?? cause.message) : String(cause as string));
    }
    console.error(
      `${request ? `${request.method} ${request.page ?? "(no page)"}: ` : ""}${stacks.join("\nCaused by: ")}`,
    );
  },
};

/** Errors are logged where nothing is left to catch another. */
function unfailing(logger: Logger): Logger {
  const write = async (...args: Parameters<Logger["error"]>) => logger.error(...args);
  return { error: (...args) => void write(...args).catch((second) => console.error("Logging failed:", second)) };
}

/** The settings of `_app.ts`, checked and resolved once. */
export class App {
  readonly cultures: Cultures;
  readonly limits: Limits;
  readonly binders: ReadonlyMap<Class, Binder>;
  readonly formatters: readonly Formatter[];
  readonly authentication: Authentication;
  readonly keptUploads: KeptUploads;
  readonly headers: SecurityHeaders;
  readonly logger: Logger;
  readonly registry = new Registry();
  /** The singletons, once `start` has run. */
  services!: Scope;

  constructor(
    readonly settings: AppSettings,
    readonly keyring: Keyring,
  ) {
    checkNames(settings, SETTING_NAMES, "_app.ts");
    checkTimeZone(settings.timeZone ?? "UTC");
    this.cultures = new Cultures(settings.cultures, settings);
    this.limits = limitsWith(defaultLimits, settings.limits, "limits in _app.ts");
    this.binders = new Map(settings.binders?.map(({ type, binder }) => [type, binder]));
    this.formatters = settings.formatters ?? [];
    this.authentication = settings.authentication ?? {};
    this.keptUploads = new KeptUploads(keyring, settings.keptUploads);
    this.headers = new SecurityHeaders(settings.headers);
    this.logger = unfailing(settings.logger ?? consoleLogger);
    settings.services?.(this.registry);
  }

  async start(): Promise<this> {
    this.services = await Scope.start(this.registry);
    return this;
  }

  stop(): Promise<void> {
    return this.services.dispose((error) => this.logger.error(error));
  }
}
