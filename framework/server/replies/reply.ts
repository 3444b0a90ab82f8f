import { STATUS_CODES } from "node:http";

/** An answer, before cookies and security headers are added. It is far cheaper to make and change than a Response. */
export interface Reply {
  readonly status: number;
  readonly headers: Record<string, string>;
  /** A list holds the parts of a long page. */
  readonly body: string | string[] | Uint8Array | ReadableStream<Uint8Array> | null;
  /** Set if the `_404` page should be shown in its place. */
  readonly isNotFound?: boolean;
  /** Set for a page in its layouts. */
  readonly isWholePage?: boolean;
}

/** A handler may also make a Response of its own. */
export type Answer = Reply | Response;

export const HTML = "text/html; charset=utf-8";

export function textReply(status: number, text: string, type = "text/plain"): Reply {
  return { status, headers: { "content-type": /charset=/i.test(type) ? type : `${type}; charset=utf-8` }, body: text };
}

/** RFC 9457. */
export function problemReply(status: number, more: { title?: string; detail?: string; errors?: object } = {}): Reply {
  const problem = { type: "about:blank", title: STATUS_CODES[status], status, ...more };
  return textReply(status, JSON.stringify(problem), "application/problem+json");
}

/** A failure: problem details for an API, and plain text for the rest. */
export function failureReply(status: number, detail: string | undefined, isApi: boolean): Reply {
  if (isApi) return problemReply(status, { detail });
  return { ...textReply(status, detail ?? STATUS_CODES[status] ?? ""), isNotFound: status === 404 };
}
