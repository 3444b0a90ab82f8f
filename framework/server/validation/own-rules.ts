import type { StandardSchemaV1 } from "@standard-schema/spec";
import { toMaybePromise, andThen } from "../../model/maybe-promise.ts";
import type { Decorator } from "../../model/shape/annotations.ts";
import { itemPath, memberPath } from "../../model/shape/field-path.ts";
import type { ValidationContext, ValidationResult, Verdict } from "../../model/shape/rule.ts";
import { ruleDecorator, type RuleOptions } from "./rule-decorator.ts";
import { noteLimits } from "./schema-limits.ts";

type Answer = boolean | string | undefined | void;
type Check<Value, Model> = (value: Value, context: ValidationContext<Model>) => Answer | Promise<Answer>;

function resultOf({ message, path = [] }: StandardSchemaV1.Issue): ValidationResult {
  const keys = path.map((step) => (typeof step === "object" ? step.key : step));
  const member = keys.reduce<string>(
    (at, key) => (typeof key === "number" ? itemPath(at, key) : memberPath(at, String(key))),
    "",
  );
  return { message, members: member ? [member] : undefined };
}

/**
 * A rule of your own, for a member, a parameter or a whole class. It is a Standard Schema (Zod, Valibot, ArkType), or
 * a function that gives a message, or false, for a bad value. Either may be async. A missing value is not checked.
 *
 * A schema whose output fits the member's type is its model: the request is bound to its input, and the handler sees
 * its output.
 *
 * @example \@Validate((name: string) => (name === "admin" ? "That name is taken." : undefined)) Name = "";
 * @example \@Validate(z.string().startsWith("SKU-")) Code = "";
 */
export function Validate<Value = never, Model = never>(
  rule: StandardSchemaV1 | Check<Value, Model>,
  options?: RuleOptions,
): Decorator {
  const check = (value: unknown, context: ValidationContext): Verdict | Promise<Verdict> => {
    if ("~standard" in rule) {
      return andThen(toMaybePromise(rule["~standard"].validate(value)), ({ issues }) =>
        issues && options?.errorMessage === undefined ? issues.map(resultOf) : !issues,
      );
    }
    return andThen(toMaybePromise(rule(value as Value, context as ValidationContext<Model>)), (answer) =>
      typeof answer === "string" ? [{ message: answer }] : answer !== false,
    );
  };
  const standard = "~standard" in rule ? { schema: rule, errorMessage: options?.errorMessage } : undefined;
  return ruleDecorator(options, (member) => {
    if (standard && member.modelled?.isRoot) noteLimits(member, standard.schema);
    return { says: "invalid", caveat: "Must pass a check of the server's own.", standard, check };
  });
}
