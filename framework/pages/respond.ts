import { isValidElement } from "preact";
import { fromAppRoot } from "../html/disarm.ts";
import type { Eventually } from "../model/eventually.ts";
import { Refusal } from "../model/limits.ts";
import { Ledger } from "../model/model-state.ts";
import { isLocalUrl } from "../routing/links.ts";
import type { Exchange } from "./exchange.ts";
import { fileReply } from "./file-reply.ts";
import { jsonReply, negotiate } from "./negotiate.ts";
import { renderPage, renderPartial } from "./render.ts";
import { failureReply, problemReply, textReply, type Reply } from "./reply.ts";
import { Result, type Outcome } from "./results.ts";

/** A URL as a header can carry it. */
function locationOf(url: string, { arrival }: Exchange): string {
  const based = fromAppRoot(url, arrival.base);
  return /[^!-~]/.test(based) ? based.replace(/[^!-~]+/g, (run) => encodeURIComponent(run.toWellFormed())) : based;
}

function redirectTo(url: string, exchange: Exchange): Reply {
  // Nobody has seen what was read on the way to a redirect.
  exchange.tempData.keep();
  return { status: 302, headers: { location: locationOf(url, exchange) }, body: null };
}

function allowedUrl({ url, external, fallback }: Extract<Outcome, { kind: "redirect" }>): string {
  if (isLocalUrl(url) || (external && /^https?:\/\//i.test(url))) return url;
  if (fallback !== undefined) return fallback;
  const remedy = "Give redirect() a path that starts with /, a { fallback }, or { external: true } for another site.";
  throw new Refusal(400, `The redirect was refused: its URL is not local. ${remedy}`);
}

function challengeReply(exchange: Exchange): Reply {
  const { app, plan, arrival, method, handlerName } = exchange;
  if (plan.isApi) return failureReply(401, "Sign in first.", true);
  // The visitor comes back with a GET, so a post's handler is left out.
  const search = method === "GET" || handlerName === "" ? arrival.search : "";
  const returnUrl = arrival.base + arrival.path + search;
  return redirectTo(
    exchange.link(app.authentication.loginPage ?? "/Account/Login", { ReturnUrl: returnUrl }),
    exchange,
  );
}

function valueReply({ plan, sent, app }: Exchange, status: number, value: unknown): Reply {
  if (value instanceof Ledger)
    return problemReply(status, { title: "One or more validation errors occurred.", errors: value.errors });
  if (status >= 400 && (value === undefined || typeof value === "string")) {
    return {
      ...failureReply(status, value, plan.isApi),
      isNotFound: status === 404 && value === undefined && !plan.isApi,
    };
  }
  if (value === undefined) return { status, headers: {}, body: null };
  return typeof value === "string"
    ? textReply(status, value)
    : negotiate(status, value, sent.headers.get("accept"), app.formatters);
}

/** Turns what a handler returned into the answer. */
export function respond(exchange: Exchange, returned: unknown): Eventually<Reply | Response> {
  if (returned === undefined)
    return exchange.plan.hasView ? renderPage(exchange, true) : valueReply(exchange, 204, undefined);
  if (!(returned instanceof Result)) {
    if (returned instanceof Response) return returned;
    return isValidElement(returned) ? renderPartial(exchange, returned) : valueReply(exchange, 200, returned);
  }
  const { status, outcome } = returned as Result;
  switch (outcome.kind) {
    case "page":
      return renderPage(exchange, true);
    case "partial":
      return outcome.view === undefined ? renderPage(exchange, false) : renderPartial(exchange, outcome.view);
    case "redirectToPage": {
      const fragment = outcome.fragment ? `#${encodeURIComponent(outcome.fragment.toWellFormed())}` : "";
      return redirectTo(exchange.link(outcome.page, outcome.values) + fragment, exchange);
    }
    case "redirect":
      return redirectTo(allowedUrl(outcome), exchange);
    case "challenge":
      return challengeReply(exchange);
    case "content":
      return textReply(status, outcome.text, outcome.type);
    case "json":
      return jsonReply(status, outcome.value);
    case "file":
      return fileReply(outcome.content, outcome.type, outcome.name);
    case "status": {
      const reply = valueReply(exchange, status, outcome.value);
      if (outcome.location !== undefined) reply.headers.location = locationOf(outcome.location, exchange);
      return reply;
    }
  }
}
