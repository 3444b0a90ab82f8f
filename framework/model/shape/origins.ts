// What the decorators on a class say of a type that Pick, Omit or the like has made from it.
import type { Class } from "../class.ts";
import { isThenable } from "../maybe-promise.ts";
import { annotationsOf, type Annotations } from "./annotations.ts";
import type { Rule, Verdict } from "./rule.ts";

export interface Origin {
  readonly from: Class;
  /** The members that the type has from it. */
  readonly kept: readonly string[];
  /** The members that the type has not. */
  readonly lacking: readonly string[];
  /** Whether a Pick names them, which is itself a list of what may be bound. */
  readonly isPicked: boolean;
}

/** A rule about the whole class has nothing to say of an object that lacks a member which it reads. */
function whereItCanJudge(rule: Rule, lacks: (model: object, name: string) => boolean): Rule {
  return {
    ...rule,
    check(value, context) {
      let isMoot = false;
      const stopIfLacking = (model: object, name: string | symbol): void => {
        if (typeof name === "symbol" || !lacks(model, name)) return;
        isMoot = true;
        throw new TypeError(`This type has no member ${name}.`);
      };
      const model = new Proxy(value as object, {
        get: (target, name, receiver) => (stopIfLacking(target, name), Reflect.get(target, name, receiver)),
        has: (target, name) => (stopIfLacking(target, name), name in target),
      });
      const judged = (verdict: Verdict): Verdict => isMoot || verdict;
      const stopped = (error: unknown): Verdict => {
        if (isMoot) return true;
        throw error;
      };
      try {
        const verdict = rule.check(model, { ...context, model });
        return isThenable(verdict) ? Promise.resolve(verdict).then(judged, stopped) : judged(verdict);
      } catch (error) {
        return stopped(error);
      }
    },
  };
}

/** What the class that a member comes from says of all its members. */
export function classNotesFor(name: string, origins: readonly Origin[]): Annotations {
  const origin = origins.find(({ kept }) => kept.includes(name));
  const notes = annotationsOf<never>(origin?.from);
  return origin?.isPicked ? { ...notes, include: undefined, never: undefined } : notes;
}

/** What the classes say of the whole. A binder is left behind, since it makes the class and not this type. */
export function originNotes<Member>(
  origins: readonly Origin[],
  members: readonly { readonly name: string; readonly omissible?: string }[],
): Annotations<Member> {
  const unsent = members.filter(({ omissible }) => omissible === "mapped").map(({ name }) => name);
  const all = origins.map(({ from, lacking }) => ({ lacking, ...annotationsOf<Member>(from) }));
  const rules = all.flatMap(({ rules: own = [], validateNever, lacking }) => {
    const lacks = (model: object, name: string) =>
      (lacking.includes(name) || unsent.includes(name)) && !(name in model);
    return validateNever ? [] : own.map((ruleFor) => (member: Member) => whereItCanJudge(ruleFor(member), lacks));
  });
  return {
    ...annotationsOf<Member>(undefined),
    name: all.find(({ name, binder }) => name !== undefined && !binder)?.name,
    rules: rules.length > 0 ? rules : undefined,
    validateNever: members.every(({ name }) => classNotesFor(name, origins).validateNever),
  };
}
