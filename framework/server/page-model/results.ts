import type { ComponentChildren } from "preact";
import type { FormFile } from "../../model/values/form-file.ts";
import type { LinkValues } from "../routing/links.ts";

export type FileContent =
  | Uint8Array
  | string
  | Blob
  | FormFile
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>;

export type Outcome =
  | { kind: "page" | "challenge" }
  | { kind: "partial"; view: ComponentChildren }
  | { kind: "redirectToPage"; page: string | undefined; values: LinkValues; fragment: string | undefined }
  | { kind: "redirect"; url: string; external?: boolean; fallback?: string }
  | { kind: "content"; text: string; type: string }
  | { kind: "json"; value: unknown }
  | { kind: "file"; content: FileContent; type?: string; name?: string }
  | { kind: "status"; value: unknown; location?: string };

/** What a handler answers with. It is plain data, so a test can look at it; its types tell OpenAPI. */
export class Result<Status extends number = number, Body = unknown> {
  declare readonly bodyType?: Body;

  constructor(
    readonly status: Status,
    readonly outcome: Outcome,
  ) {}
}

/** Shows the page, as returning nothing does. */
export function page(): Result<200, string> {
  return new Result(200, { kind: "page" });
}

/**
 * A fragment of HTML with no layout. With no argument, the page's own view.
 *
 * @example return partial(<Rows products={this.Products} />);
 */
export function partial(view?: ComponentChildren): Result<200, string> {
  return new Result(200, { kind: "partial", view });
}

/**
 * Redirects to a page by its name; with none, to this page. Values fill its route, and the rest go in the query.
 *
 * @example return redirectToPage("./Edit", { id: 7, handler: "Photo" });
 */
export function redirectToPage(name?: string, values: LinkValues = {}, fragment?: string): Result<302, undefined> {
  return new Result(302, { kind: "redirectToPage", page: name, values, fragment });
}

/**
 * Redirects to a URL of this site. Any other is refused with a 400, unless there is a `fallback` or it is `external`.
 *
 * @example return redirect(returnUrl, { fallback: "~/" });
 */
export function redirect(
  url: string | undefined,
  options?: { external?: boolean; fallback?: string },
): Result<302, undefined> {
  return new Result(302, { kind: "redirect", url: url ?? "", ...options });
}

/** Text: plain, unless another media type is given. */
export function content(text: string, type = "text/plain"): Result<200, string> {
  return new Result(200, { kind: "content", text, type });
}

/** JSON, whatever `Accept` says. */
export function json<T>(value: T): Result<200, T> {
  return new Result(200, { kind: "json", value });
}

/**
 * Bytes, streamed. With a `name` it is a download. For a file on disk, pass `await openAsBlob(path)`.
 * Range requests are answered, unless it is a stream.
 *
 * @example return file(csv, { type: "text/csv", name: "report.csv" });
 */
export function file(bytes: FileContent, options?: { type?: string; name?: string }): Result<200, unknown> {
  // One of Node's streams ends the process if it fails while nobody listens. Reading it brings the error up again.
  (bytes as { on?(event: "error", listener: () => void): void }).on?.("error", () => {});
  return new Result(200, { kind: "file", content: bytes, ...options });
}

/** Any status, perhaps with a value in the format that `Accept` asks for. */
export function statusCode<const Status extends number, T = undefined>(status: Status, value?: T): Result<Status, T> {
  return new Result(status, { kind: "status", value });
}

/** 200, perhaps with a value. */
export function ok<T = undefined>(value?: T): Result<200, T> {
  return statusCode(200, value);
}

/**
 * 201, with the URL of what was made. `~/` stands for the app's root.
 *
 * @example return created(`~/api/products/${product.Id}`, product);
 */
export function created<T = undefined>(location: string, value?: T): Result<201, T> {
  return new Result(201, { kind: "status", value, location });
}

/** 204. */
export function noContent(): Result<204, undefined> {
  return statusCode(204);
}

/** 400. Given `this.modelState`, it lists the errors as problem details. */
export function badRequest<T = undefined>(value?: T): Result<400, T> {
  return statusCode(400, value);
}

/** 404. With no value, it shows `_404.page.tsx`. */
export function notFound<T = undefined>(value?: T): Result<404, T> {
  return statusCode(404, value);
}

/** 403: signed in, but not allowed. */
export function forbid(): Result<403, undefined> {
  return statusCode(403);
}

/** Asks the visitor to sign in: a redirect to the sign-in page, or a 401 from an `@Api`. */
export function challenge(): Result<401, undefined> {
  return new Result(401, { kind: "challenge" });
}
