import { meetsAll } from "../security/authorization.ts";
import type { Exchange } from "./exchange.ts";
import { challenge, forbid, type Result } from "./results.ts";

export function needsAuthorizing({ app, handler, session }: Exchange): boolean {
  return handler.requirements.length > 0 || (app.authentication.validate !== undefined && session.user !== undefined);
}

/** Gives the answer for a visitor who may not go on. */
export async function authorize({ app, handler, session, httpContext }: Exchange): Promise<Result | undefined> {
  const { authentication } = app;
  if (session.user && authentication.validate && !(await authentication.validate(session.user, httpContext)))
    session.signOut();
  if (handler.requirements.length === 0) return undefined;
  if (!session.user) return challenge();
  return (await meetsAll(handler.requirements, session.user, httpContext, authentication)) ? undefined : forbid();
}
