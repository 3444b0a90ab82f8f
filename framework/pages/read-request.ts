import { Refusal } from "../model/limits.ts";
import { readRowCommand, ROW_FIELD } from "../model/row-command.ts";
import { readableTypes } from "../request/document.ts";
import { needsToken } from "../security/antiforgery.ts";
import type { Exchange } from "./exchange.ts";
import { noHandler } from "./select-handler.ts";

/** Reads the body within its limits and checks where it comes from. Past this, nothing refuses a request unread. */
export async function readRequest(exchange: Exchange): Promise<void> {
  const { app, plan, handler, sent, visitor } = exchange;
  const isTokenNeeded = handler.checksAntiforgery && needsToken(sent.headers, plan.isApi);
  sent.limits = handler.limits;
  await sent.readBody(exchange.bodySource);

  const command = plan.hasView ? sent.field(ROW_FIELD) : undefined;
  if (command === undefined && handler === plan.rowsOnly) throw noHandler(plan, "POST", "");
  if (isTokenNeeded) visitor.checkToken(sent);
  if (command !== undefined) {
    exchange.rowCommand = readRowCommand(command);
    if (!exchange.rowCommand) throw new Refusal(400, `${ROW_FIELD} is not the value of a row button. Reload the page.`);
  }
  if (handler.keepsUploads) await app.keptUploads.claimAll(sent, visitor);
  if (handler.takesBody && sent.hasBody) {
    await sent.parseDocument(app.formatters);
    const types = readableTypes(app.formatters).join(", ");
    if (!sent.document) throw new Refusal(415, `This Content-Type is not supported here. Send one of: ${types}.`);
  }
}
