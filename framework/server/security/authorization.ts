import { didYouMean } from "../../model/nearest.ts";
import type { HttpContext, User } from "../../model/request/http-context.ts";
import {
  bareOrCalled,
  type AccessRule,
  type Decorator,
  type OptionalDecorator,
  type Requirement,
} from "../../model/shape/annotations.ts";

type UserTest = (user: User, httpContext: HttpContext) => boolean | Promise<boolean>;

export interface Authentication {
  /** Where a challenge leads. The default is "/Account/Login". */
  loginPage?: string;
  /** How long a sign-in lasts. A request after half of it starts it afresh. The default is 14 days. */
  expireMinutes?: number;
  /** Lets a sign-in library say who the user is. It is asked once for each request to a page. */
  user?: (httpContext: HttpContext) => User | null | undefined | Promise<User | null | undefined>;
  /** Asked at each request of a signed-in user. False signs the user out. */
  validate?: UserTest;
  /** For `@Authorize({ policy })`. */
  policies?: Readonly<Record<string, UserTest>>;
}

/**
 * Lets only signed-in users reach a page or a handler.
 *
 * @example \@Authorize({ roles: ["Admin"] })
 */
export const Authorize: OptionalDecorator<Requirement> = bareOrCalled<Requirement>((rule) => ({ access: [rule] }));

/** Lets anyone reach a page or a handler, whatever its page or folder demands. */
export const AllowAnonymous: (() => Decorator) & Decorator = bareOrCalled(() => ({ access: ["anonymous"] }));

/** Lets a page or a handler take posts from anywhere, as a webhook must. */
export const IgnoreAntiforgeryToken: (() => Decorator) & Decorator = bareOrCalled(() => ({ ignoreAntiforgery: true }));

/** `rules` run from the outermost folder to the handler. All those after the last "anonymous" apply. */
export function requirementsOf(rules: readonly AccessRule[], { policies = {} }: Authentication): Requirement[] {
  const requirements = rules.slice(rules.lastIndexOf("anonymous") + 1) as Requirement[];
  for (const { policy } of requirements) {
    if (policy === undefined || Object.hasOwn(policies, policy)) continue;
    const advice = didYouMean(policy, Object.keys(policies));
    throw new Error(`There is no policy ${policy} under authentication.policies in _app.ts.${advice}`);
  }
  return requirements;
}
