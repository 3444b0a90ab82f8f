import type { ServerResponse } from "node:http";
import type { Context } from "hono";
import { ENHANCED_HEADER, LOCATION_HEADER } from "../model/browser-protocol.ts";
import type { Reply } from "../pages/reply.ts";
import type { AppSettings } from "../pages/settings.ts";
import { encodeParts } from "./long-body.ts";

const SECURITY_HEADERS = {
  "content-security-policy": "base-uri 'self'; object-src 'none'; frame-ancestors 'self'",
  "x-content-type-options": "nosniff",
  // With no-referrer, browsers would post "Origin: null".
  "referrer-policy": "strict-origin-when-cross-origin",
};

export function securityHeaders({ headers = {} }: AppSettings, isSecure: boolean): Record<string, string> {
  const own = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
  const all = {
    ...SECURITY_HEADERS,
    ...(isSecure && { "strict-transport-security": "max-age=15552000" }),
    ...Object.fromEntries(own),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== false)) as Record<string, string>;
}

export interface Extras {
  /** Used unless the answer, or middleware, has set the same header. */
  readonly defaults: Record<string, string>;
  readonly cookies: ReadonlyMap<string, string> | undefined;
  /** Whether app code may have set headers on Hono's context. */
  readonly usesHono: boolean;
  /** Set if the answer goes straight to Node, past nothing that could keep it. */
  readonly outgoing: ServerResponse | undefined;
}

function forScripts(reply: Reply, context: Context): Reply {
  if (!context.req.raw.headers.has(ENHANCED_HEADER)) return reply;
  const { location, ...headers } = reply.headers;
  return { status: 204, headers: { ...headers, [LOCATION_HEADER]: location! }, body: null };
}

export function toResponse(
  answer: Reply | Response,
  context: Context,
  { defaults, cookies, usesHono, outgoing }: Extras,
): Response {
  const isReply = !(answer instanceof Response);
  const reply = isReply && answer.status === 302 ? forScripts(answer, context) : answer;
  const { status } = reply;
  const body = (Array.isArray(reply.body) ? encodeParts(reply.body, outgoing) : reply.body) as BodyInit | null;
  // Plain headers go to Node as they are; a Headers object costs several microseconds.
  if (isReply && !cookies && !usesHono)
    return new Response(body, { status, headers: Object.assign({}, defaults, reply.headers) });

  const headers = usesHono ? new Headers(context.newResponse(null).headers) : new Headers();
  for (const [name, value] of new Headers(reply.headers)) {
    if (name === "set-cookie" || name === "vary") headers.append(name, value);
    else if (name === "content-type" || !isReply || !headers.has(name)) headers.set(name, value);
  }
  for (const name in defaults) if (!headers.has(name)) headers.set(name, defaults[name]!);
  for (const line of cookies?.values() ?? []) headers.append("set-cookie", line);
  if (cookies && !headers.has("cache-control")) headers.set("cache-control", "no-cache, no-store");
  // If middleware has made Hono a response already, Hono would lay that one's cookies over ours.
  context.res = undefined;
  return (context.res = new Response(body, { status, headers }));
}
