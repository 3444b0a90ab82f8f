// From an answer to the standard Response, with the request's cookies and the app's headers.
import type { Context } from "hono";
import {
  ENHANCED_HEADER,
  ENHANCED_VERSION,
  LOCATION_HEADER,
  REPOST_HEADER,
} from "../../model/markup/browser-protocol.ts";
import type { Reply } from "../replies/reply.ts";
import type { Connection } from "./bindings.ts";
import { keepPrivate, privateCacheControl, type Privacy } from "./caching.ts";

export interface Extras {
  /** Used unless the answer, middleware or an outer app has set the same header. */
  readonly defaults: Readonly<Record<string, string>>;
  readonly cookies: ReadonlyMap<string, string> | undefined;
  readonly privacy: Privacy;
  /** Whether app code may have set headers on Hono's context. */
  readonly usesHono: boolean;
  readonly outer: Context | undefined;
  /** Set if the answer goes straight to the client, past nothing that could keep it. */
  readonly connection: Connection | undefined;
}

export const WITHOUT_BODY = new Set([204, 205, 304]);

function headersSetOn(context: Context): Headers {
  return new Headers(context.newResponse(null).headers);
}

/**
 * Moves over the headers that an outer app has set so far. Cookies and Vary add up; of any other header, the one that
 * is there stays.
 */
export function takeHeaders(headers: Headers, outer: Context): void {
  const more = headersSetOn(outer);
  // Of two cookies with one name the later counts.
  const cookies = [...more.getSetCookie(), ...headers.getSetCookie()];
  headers.delete("set-cookie");
  for (const line of cookies) headers.append("set-cookie", line);
  for (const [name, value] of more) {
    if (name === "vary" || !headers.has(name)) headers.append(name, value);
    outer.header(name, undefined);
  }
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** A script cannot see a redirect, so it is told of one by a header of its own. */
function forScripts(answer: Reply | Response, context: Context): Reply | Response {
  const version = context.req.raw.headers.get(ENHANCED_HEADER);
  const reposts = answer.status > 303 && context.req.method === "POST";
  if (version === null || (reposts && version !== ENHANCED_VERSION)) return answer;
  const headers = new Headers(answer.headers);
  const location = headers.get("location");
  if (location === null) return answer;
  for (const name of ["location", "content-length"]) headers.delete(name);
  headers.set(reposts ? REPOST_HEADER : LOCATION_HEADER, location);
  return answer instanceof Response
    ? new Response(null, { status: 204, headers })
    : { status: 204, headers: Object.fromEntries(headers), body: null };
}

function bodyOf({ status, body }: Reply | Response, connection: Connection | undefined): BodyInit | null {
  if (WITHOUT_BODY.has(status)) return null;
  if (!Array.isArray(body)) return body as BodyInit | null;
  return connection ? (connection.encode(body) as BodyInit) : body.join("");
}

export function toResponse(answer: Reply | Response, context: Context, extras: Extras): Response {
  const { defaults, cookies, privacy, usesHono, outer } = extras;
  const isReply = !(answer instanceof Response);
  const reply = REDIRECTS.has(answer.status) ? forScripts(answer, context) : answer;
  const { status } = reply;
  if (!(status >= 200 && status <= 999)) throw new RangeError(`${status} is no status of an answer. Use 200 or more.`);
  const body = bodyOf(reply, extras.connection);
  // Plain headers go to Node as they are; a Headers object costs several microseconds.
  if (isReply && !cookies && !usesHono && !outer) {
    const headers: Record<string, string> = Object.assign({}, defaults, reply.headers);
    if (privacy) headers["cache-control"] = privateCacheControl(privacy, (reply as Reply).headers["cache-control"]);
    return new Response(body, { status, headers });
  }

  const headers = usesHono ? headersSetOn(context) : new Headers();
  for (const [name, value] of new Headers(reply.headers)) {
    if (name === "set-cookie" || name === "vary") headers.append(name, value);
    else if (name === "content-type" || !isReply || !headers.has(name)) headers.set(name, value);
  }
  for (const line of cookies?.values() ?? []) headers.append("set-cookie", line);
  if (outer) takeHeaders(headers, outer);
  keepPrivate(headers, privacy);
  for (const name in defaults) if (!headers.has(name)) headers.set(name, defaults[name]!);
  // If middleware has made Hono a response already, Hono would lay that one's cookies over ours.
  context.res = undefined;
  return (context.res = new Response(body, { status, headers }));
}
