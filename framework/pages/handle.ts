import { eventually, andThen, type Eventually } from "../model/eventually.ts";
import { loadTempData } from "./create-page.ts";
import type { Exchange } from "./exchange.ts";
import { runFilters } from "./filters.ts";
import { badRequest } from "./results.ts";

function invoke({ plan, handler, page, ledger, rowCommand }: Exchange, args: unknown[]): unknown {
  if (plan.isApi && !ledger.isValid) return badRequest(ledger);
  if (!handler.description || rowCommand) return undefined;
  return (page as unknown as Record<string, (...args: unknown[]) => unknown>)[handler.description.method]!(...args);
}

/** Runs the handler inside its filters, and gives what it returned. */
export function handle(exchange: Exchange, args: unknown[]): Eventually<unknown> {
  const { plan, handler, page, httpContext, services, rowCommand } = exchange;
  const storeTempData = plan.tempData.length > 0 ? loadTempData(exchange) : undefined;
  const context = { page, handler: rowCommand ? undefined : handler.description?.method, args, httpContext };
  const returned =
    handler.filters.length > 0
      ? runFilters(handler.filters, context, services, () => invoke(exchange, args))
      : eventually(invoke(exchange, args));
  return storeTempData ? andThen(returned, (result) => (storeTempData(), result)) : returned;
}
