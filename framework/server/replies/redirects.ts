import { fromAppRoot } from "../../model/markup/disarm.ts";
import { Refusal } from "../../model/request/limits.ts";
import type { PageRequest } from "../app/page-request.ts";
import type { PageContext } from "../handlers/page-context.ts";
import { putPostAside } from "../handlers/resume-post.ts";
import { firstText } from "../input/read-url.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { Outcome } from "../page-model/results.ts";
import { isLocalUrl } from "../routing/links.ts";
import { failureReply, type Reply } from "./reply.ts";

export type Routed = Pick<PageContext, "plan" | "handler" | "request">;

/** A URL as a header can carry it. */
export function locationOf(url: string, { address }: PageRequest): string {
  const based = fromAppRoot(url, address.base);
  return /[^!-~]/.test(based) ? based.replace(/[^!-~]+/g, (run) => encodeURIComponent(run.toWellFormed())) : based;
}

export function redirectTo(url: string, request: PageRequest): Reply {
  // Nobody has seen what was read on the way to a redirect.
  request.tempData.keep();
  return { status: 302, headers: { location: locationOf(url, request) }, body: null };
}

export function allowedUrl({ url, external, fallback }: Extract<Outcome, { kind: "redirect" }>): string {
  if (isLocalUrl(url) || (external && /^https?:\/\//i.test(url))) return url;
  if (fallback !== undefined) return fallback;
  const remedy = "Give redirect() a path that starts with /, a { fallback }, or { external: true } for another site.";
  throw new Refusal(400, `The redirect was refused: its URL is not local. ${remedy}`);
}

/** The URL that a GET of the same page has. */
export function urlLessHandler({ plan, request }: Routed): string {
  const { address, input, handlerName } = request;
  if (handlerName === "") return address.base + address.path + address.search;
  const others = input.query.filter(({ key }) => key.toLowerCase() !== "handler");
  const query = new URLSearchParams(others.map(({ key, text }) => [key, text])).toString();
  const isInPath = firstText(input.route, "handler") !== undefined;
  const path = isInPath ? request.link(plan.entry, undefined, {}) : address.base + address.path;
  return query ? `${path}?${query}` : path;
}

/** Sends the visitor to sign in. `read` is the body, if it has been read. */
export async function challengeReply(routed: Routed, read?: RequestInput): Promise<Reply> {
  const { plan, request } = routed;
  const { app, address, method } = request;
  if (plan.isApi) return failureReply(401, "Sign in first.", true);
  const kept = method === "POST" ? await putPostAside(routed, read) : undefined;
  const signInUrl = (values = {}) => request.link(plan.entry, app.authentication.loginPage ?? "/Account/Login", values);
  // The browser now has the only copy of the post. A redirect would drop that, but from here a reload sends it again.
  if (kept === "no room") return failureReply(403, request.input.culture.say("postNotKept", signInUrl()), false);
  // The visitor comes back with a GET, so a post's handler is left out.
  const ReturnUrl = method === "GET" ? address.base + address.path + address.search : urlLessHandler(routed);
  return redirectTo(signInUrl({ ReturnUrl }), request);
}
