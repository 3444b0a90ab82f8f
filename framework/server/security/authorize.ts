import type { MaybePromise } from "../../model/maybe-promise.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import type { Requirement } from "../../model/shape/annotations.ts";
import type { Authentication } from "./authorization.ts";
import type { Session } from "./session.ts";

/** "challenged" asks the visitor to sign in, and "forbidden" turns away one who has. */
export type Access = "granted" | "challenged" | "forbidden";

interface AskingRequest {
  readonly app: { readonly authentication: Authentication };
  readonly session: Session;
  readonly httpContext: HttpContext;
}

async function judge(
  requirements: readonly Requirement[],
  { app: { authentication }, session, httpContext }: AskingRequest,
): Promise<Access> {
  if (authentication.user && !session.isDecided) session.decide(await authentication.user(httpContext));
  if (authentication.validate && session.user && !(await authentication.validate(session.user, httpContext)))
    session.signOut();
  if (requirements.length === 0) return "granted";
  const { user } = session;
  if (!user) return "challenged";
  for (const { roles, policy } of requirements) {
    const wanted = typeof roles === "string" ? roles.split(",").map((role) => role.trim()) : roles;
    if (wanted && !wanted.some((role) => user.roles?.includes(role))) return "forbidden";
    if (policy !== undefined && !(await authentication.policies![policy]!(user, httpContext))) return "forbidden";
  }
  return "granted";
}

export function authorize(
  { requirements }: { requirements: readonly Requirement[] },
  request: AskingRequest,
): MaybePromise<Access> {
  const { user, validate } = request.app.authentication;
  request.session.slide();
  const isOpen = requirements.length === 0 && !user && !validate;
  return isOpen ? "granted" : judge(requirements, request);
}
