import type { Culture } from "../../model/culture/culture.ts";
import { fill, type MessageTable } from "../../model/culture/messages.ts";
import { annotate, type Decorator } from "../../model/shape/annotations.ts";
import type { Rule } from "../../model/shape/rule.ts";
import type { Member, Shape } from "../../model/shape/shape.ts";
import type { JsonSchema } from "../../model/values/json-schema.ts";
import { string } from "../../model/values/scalars.ts";

/** The last argument of every rule. A rule of your own can take it too, and hand it to `Validate`. */
export interface RuleOptions {
  /** Replaces the rule's message. `{0}` is the field's name; `{1}` and `{2}` are the rule's arguments. */
  errorMessage?: string;
}

export interface RuleDefinition extends Omit<Rule, "message"> {
  readonly says: keyof MessageTable;
  /** `{1}` and onwards. */
  readonly values?: (culture: Culture) => readonly string[];
}

export function ruleOf({ says, values, ...rule }: RuleDefinition, errorMessage?: string): Rule {
  return {
    ...rule,
    message: (label, culture) =>
      fill(errorMessage === undefined ? culture.messages[says] : culture.translate(errorMessage), [
        label,
        ...(values?.(culture) ?? []),
      ]),
  };
}

export function ruleDecorator(options: RuleOptions | undefined, define: (member: Member) => RuleDefinition): Decorator {
  return annotate({ rules: [(member: Member) => ruleOf(define(member), options?.errorMessage)] });
}

/** A browser sees the text and the server the value, so a rule about text reaches the browser only for a string. */
export function nameForText(name: string, { shape }: Member): string | undefined {
  return shape === string ? name : undefined;
}

export const itemsOf = (value: unknown): unknown[] =>
  Array.isArray(value) || value instanceof Set ? [...value] : [value];

/** For a rule that checks a value, or each element of a list. */
export function forEachItem({ shape }: Member, schemaOf: (item: Shape) => JsonSchema): JsonSchema {
  return shape.kind === "list" ? { items: schemaOf(shape.element.shape) } : schemaOf(shape);
}

export function misapplied(decorator: string, member: Member, remedy: string): Error {
  return new Error(
    `@${decorator} cannot check ${member.parent ? `${member.parent.name}.` : ""}${member.name}. ${remedy}`,
  );
}
