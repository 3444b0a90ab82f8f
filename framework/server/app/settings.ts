import type { Hono } from "hono";
import type { Messages } from "../../model/culture/messages.ts";
import type { Limits } from "../../model/request/limits.ts";
import type { Requirement } from "../../model/shape/annotations.ts";
import type { TypeBinder } from "../binding/custom-binder.ts";
import type { Formatter } from "../input/document/formatter.ts";
import type { Filter } from "../page-model/filters.ts";
import type { Authentication } from "../security/authorization.ts";
import type { KeptUploadSettings } from "../security/kept-uploads.ts";
import type { ServiceCollection } from "../services/registry.ts";
import type { FieldTemplate } from "../views/view.ts";

export interface FolderSettings {
  /** As `@Authorize` on each of its pages. */
  authorize?: true | Requirement;
  /** As `@AllowAnonymous` on each of its pages. */
  allowAnonymous?: boolean;
  filters?: readonly Filter[];
}

/** Where the app reports errors. `console` is one. */
export interface Logger {
  /** `request` holds the verb and the page's name, and nothing that the client sent. */
  error(error: unknown, request?: { method: string; page: string | undefined }): void;
}

/** In seconds. */
export interface Timeouts {
  /** How long a client may send or read nothing, or take over its headers. The default is 30. */
  idle: number;
  /** How long a client may take over a whole request. The default is 300. */
  request: number;
  /** How long requests in flight get after SIGTERM. The default is 10. */
  shutdown: number;
}

/** What `_app.ts` can set. */
export interface AppSettings {
  /** Registers services. */
  services?: (services: ServiceCollection) => void;
  /** Adds Hono middleware and routes, which run before pages and files. */
  middleware?: (hono: Hono) => void;
  /** Binders for all values of a class, each made by `binderFor`. */
  binders?: readonly TypeBinder[];
  /** Media types besides JSON and XML. */
  formatters?: readonly Formatter[];
  /** Writes the names of members in camelCase in JSON answers, their error keys and the OpenAPI document. */
  camelCaseJson?: boolean;
  /** Filters around every handler. */
  filters?: readonly Filter[];
  /** Rules for folders of pages, by path: "/Admin". */
  folders?: Readonly<Record<string, FolderSettings>>;
  /** The cultures on offer; the first is the default. Without it, en-US. */
  cultures?: readonly string[];
  /** The zone of times that name none, such as "Europe/Berlin". The default is UTC. */
  timeZone?: string;
  /** Replaces messages, by culture ("de-AT") or language ("de"). */
  messages?: Readonly<Record<string, Partial<Messages>>>;
  /** Makes labels from the names of members and enum values. See `humanize`. */
  displayName?: (name: string, culture: string) => string;
  /**
   * Translates labels, prompts, choices and each `errorMessage`. What it gives for a text and a culture may be kept.
   *
   * @example translate: (text, culture) => i18next.t(text, { lng: culture })
   */
  translate?: (text: string, culture: string) => string;
  /** A component that replaces the markup around each control of `EditorFor`. Its children are the control. */
  fieldTemplate?: FieldTemplate;
  /** The site's address, such as "https://example.com", for the absolute URLs of `httpContext.urlFor`. */
  origin?: string;
  /** What a request may carry. */
  limits?: Partial<Limits>;
  /** Sign-in and policies. */
  authentication?: Authentication;
  /** Where `@KeepUpload` keeps files, and for how long. */
  keptUploads?: KeptUploadSettings;
  /** Publishes the `@Api` pages at /openapi.json. */
  openApi?: { title: string; version: string; description?: string };
  /** Adds to the security headers or replaces them; false leaves one out. `{nonce}` is `httpContext.nonce`. */
  headers?: Readonly<Record<string, string | false>>;
  /** Believes X-Forwarded-Proto and X-Forwarded-Prefix. Set it only behind a proxy that sets or removes both. */
  trustProxy?: boolean;
  /** Where errors go. The default is the console. */
  logger?: Logger;
  /** For the production server. */
  timeouts?: Partial<Timeouts>;
}

/**
 * Types the default export of `_app.ts`.
 *
 * @example export default defineApp({ cultures: ["en-US", "de-DE"] });
 */
export function defineApp(settings: AppSettings): AppSettings {
  return settings;
}
