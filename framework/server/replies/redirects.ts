import { fromAppRoot } from "../../model/markup/disarm.ts";
import { Refusal } from "../../model/request/limits.ts";
import type { PageRequest } from "../app/page-request.ts";
import type { PageContext } from "../handlers/page-context.ts";
import type { Outcome } from "../page-model/results.ts";
import { isLocalUrl } from "../routing/links.ts";
import { failureReply, type Reply } from "./reply.ts";

export type Routed = Pick<PageContext, "plan" | "request">;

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

export function challengeReply({ plan, request }: Routed): Reply {
  const { app, address, method, handlerName } = request;
  if (plan.isApi) return failureReply(401, "Sign in first.", true);
  // The visitor comes back with a GET, so a post's handler is left out.
  const search = method === "GET" || handlerName === "" ? address.search : "";
  const values = { ReturnUrl: address.base + address.path + search };
  return redirectTo(request.link(plan.entry, app.authentication.loginPage ?? "/Account/Login", values), request);
}
