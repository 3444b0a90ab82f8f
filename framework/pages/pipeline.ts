// The stages of a request that has been routed to a page, in order. One that waits for nothing makes no promise.
import { andThen, type Eventually } from "../model/eventually.ts";
import { authorize, needsAuthorizing } from "./authorize.ts";
import { bindAndValidate } from "./bind-page.ts";
import { createPage } from "./create-page.ts";
import type { PageEntry } from "./description.ts";
import type { Exchange } from "./exchange.ts";
import { handle } from "./handle.ts";
import { readRequest } from "./read-request.ts";
import type { Reply } from "./reply.ts";
import { respond } from "./respond.ts";
import { selectHandler } from "./select-handler.ts";

export function servePage(exchange: Exchange, entry: PageEntry): Eventually<Reply | Response> {
  const admission = andThen(exchange.arrival.site.planOf(entry), (plan) => {
    exchange.begin(plan);
    exchange.handler = selectHandler(plan, exchange.method, exchange.handlerName);
    return needsAuthorizing(exchange) ? authorize(exchange) : undefined;
  });
  return andThen(admission, (denial) => {
    if (denial) return respond(exchange, denial);
    if (exchange.method === "GET" || exchange.method === "HEAD") return runPage(exchange);
    return readRequest(exchange).then(() => runPage(exchange));
  });
}

function runPage(exchange: Exchange): Eventually<Reply | Response> {
  exchange.page = createPage(exchange);
  const returned = andThen(bindAndValidate(exchange), (args) => handle(exchange, args));
  return andThen(returned, (result) => respond(exchange, result));
}

/** `_404` and `_error` are shown as for a GET that carries nothing, whatever the request was. */
export async function serveStatusPage(exchange: Exchange, entry: PageEntry): Promise<Reply | Response> {
  exchange.begin(await exchange.arrival.site.planOf(entry), "");
  exchange.handler = { ...selectHandler(exchange.plan, "GET", ""), requirements: [], filters: [] };
  if (needsAuthorizing(exchange)) await authorize(exchange);
  return runPage(exchange);
}
