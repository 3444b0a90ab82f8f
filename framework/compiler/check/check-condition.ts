// Checks that asp-when names a member with @When.
import * as ts from "typescript/ast";
import type { Checker, Symbol, Type } from "typescript/sync";
import { didYouMean } from "../../model/nearest.ts";
import type { Attribute } from "../read/jsx-parts.ts";
import type { ModuleOutput } from "../source/module-output.ts";
import { bare, decorationsOf, literalText } from "../source/syntax.ts";
import type { PageClass } from "./check-names.ts";

/** A decorator of the app's own may be a `When` by another name, and a base class may have one. */
function mayBeConditional(checker: Checker, owner: Type, member: Symbol): boolean {
  const decorations = member.declarations.flatMap((declaration) => decorationsOf(checker, declaration.resolve()));
  if (decorations.some(({ name }) => name === "When" || name === "")) return true;
  return (owner.getBaseTypes() ?? []).some((base) => {
    const inherited = checker.getPropertyOfType(base, member.name);
    return inherited !== undefined && mayBeConditional(checker, base, inherited);
  });
}

function membersOf(checker: Checker, type: Type): { owner: Type; member: Symbol }[] {
  const whole = checker.getNonNullableType(type);
  const owners = whole.isUnionType() ? whole.getTypes() : [whole];
  return owners.flatMap((owner) => checker.getPropertiesOfType(owner).map((member) => ({ owner, member })));
}

/** The type that holds the member which the attribute names, and that member's name. */
function namedBy(checker: Checker, { value }: Attribute, page: PageClass | undefined): [Type, string] | undefined {
  const expression = value && bare(value);
  if (expression && ts.isPropertyAccessExpression(expression))
    return [checker.getTypeAtLocation(expression.expression), expression.name.text];
  const path = page && literalText(expression)?.split(".");
  if (!path || expression!.pos < page.declaration.pos || expression!.end > page.declaration.end) return undefined;
  let type: Type | undefined = page.type;
  for (const name of path.slice(0, -1)) {
    const found: Symbol | undefined =
      type && membersOf(checker, type).find(({ member }) => member.name === name)?.member;
    type = found && checker.getTypeOfSymbol(found);
  }
  return type && [type, path.at(-1)!];
}

export function checkCondition(output: ModuleOutput, page: PageClass | undefined, attribute: Attribute): void {
  const { checker } = output.project;
  const [type, name] = namedBy(checker, attribute, page) ?? [];
  const members = type ? membersOf(checker, type) : [];
  const named = members.filter(({ member }) => member.name === name);
  // A prop that holds an AspFor may stand for any member.
  const isProp = named.some(({ member }) => /\bAspFor\b/.test(member.valueDeclaration?.resolve()?.getText() ?? ""));
  if (named.length === 0 || isProp) return;
  const conditional = members.filter(({ owner, member }) => mayBeConditional(checker, owner, member));
  if (conditional.some(({ member }) => member.name === name)) return;
  const advice =
    didYouMean(
      name!,
      conditional.map(({ member }) => member.name),
    ) || `\nMark it @When((model) => ...).`;
  output.report(attribute.node, `${attribute.node.getText()}: ${name} has no @When.${advice}`);
}
