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

/** The stages of a request that has been routed to a page, in order. */
export async function servePage(exchange: Exchange, entry: PageEntry): Promise<Reply | Response> {
  const { method, arrival } = exchange;
  exchange.begin(await arrival.site.planOf(entry));
  exchange.handler = selectHandler(exchange.plan, method, exchange.handlerName);

  const denial = needsAuthorizing(exchange) && (await authorize(exchange));
  if (denial) return respond(exchange, denial);

  if (method !== "GET" && method !== "HEAD") await readRequest(exchange);
  exchange.page = createPage(exchange);
  const args = await bindAndValidate(exchange);
  return respond(exchange, await handle(exchange, args));
}

/** `_404` and `_error` are shown as for a GET that carries nothing, whatever the request was. */
export async function serveStatusPage(exchange: Exchange, entry: PageEntry): Promise<Reply | Response> {
  exchange.begin(await exchange.arrival.site.planOf(entry), "");
  exchange.handler = { ...selectHandler(exchange.plan, "GET", ""), requirements: [], filters: [] };
  if (needsAuthorizing(exchange)) await authorize(exchange);
  exchange.page = createPage(exchange);
  return respond(exchange, await handle(exchange, await bindAndValidate(exchange)));
}
