// Warns about validation rules that compile and run, but do not do what they seem to.
import * as ts from "typescript/ast";
import { SignatureKind, TypeFlags, type Checker, type LiteralType, type Type } from "typescript/sync";
import { changesValues } from "../read/schema-changes.ts";
import { fitSchema, schemasIn, type Misfit } from "../read/types/read-schema.ts";
import type { Reader } from "../read/types/reading.ts";
import type { ModuleOutput } from "../source/module-output.ts";
import { decorationsOf, type Decoration } from "../source/syntax.ts";

const partsOf = (type: Type): readonly Type[] => (type.isUnionType() ? type.getTypes() : [type]);

/** Each reason for which a schema only checks, with its remedy. */
const DROPPED: Record<Misfit | "on a class" | "not last", string> = {
  output: "it does not fit the declared type.\nDeclare the schema's output type, such as z.infer<typeof schema>",
  input: "its input has a part that cannot be bound, such as z.unknown().\nGive that part a type, or take it out",
  class: "the declared class has a member that the schema lacks.\nAdd that member to the schema, or mark it @BindNever",
  binder: "it stands beside @ModelBinder.\nChange the value in the binder",
  "on a class": "it stands on a class.\nPut @Validate on the property or parameter that is bound",
  "not last": "only the last schema of a member is its model.\nJoin the schemas into one",
};

/** `Agreed?: boolean` is left alone: there, `@Required` demands a yes or a no. */
function acceptsUnticked(type: Type, decorations: readonly Decoration[]): boolean {
  const has = (names: RegExp) => decorations.some(({ name }) => names.test(name));
  const parts = partsOf(type);
  const isBoolean = parts.length === 2 && parts.every(({ flags }) => flags & TypeFlags.BooleanLiteral);
  return isBoolean && has(/^Required$/) && !has(/^(AllowedValues|Validate|ValidateNever)$/);
}

/** A message refuses a value, and so does false. */
function refusesEverything(checker: Checker, rule: ts.Node): boolean {
  const type = checker.getTypeAtLocation(rule);
  const [signature] = checker.getSignaturesOfType(type, SignatureKind.Call);
  if (!signature || checker.getPropertyOfType(type, "~standard")) return false;
  const answers = partsOf(checker.getAwaitedType(checker.getReturnTypeOfSignature(signature))!);
  const others = answers.filter(({ flags }) => !(flags & TypeFlags.StringLike));
  return answers.length > 1 && others.length === 1 && (others[0] as Partial<LiteralType>).value === false;
}

export function checkRules(output: ModuleOutput, reader: Reader, node: ts.Node): void {
  const { checker } = reader;
  const decorations = decorationsOf(checker, node);
  if (!decorations.some(({ name }) => name === "Required" || name === "Validate")) return;
  const name = (node as Partial<ts.PropertyDeclaration>).name ?? node;
  const type = ts.isClassLikeDeclaration(node) ? undefined : checker.getTypeAtLocation(node);

  if (type && acceptsUnticked(type, decorations))
    output.warn(
      name,
      `@Required accepts an unticked box, since ${name.getText()} is then false.\n` +
        "To demand a tick, write @AllowedValues([true]). To demand a yes or a no, declare boolean | undefined.",
    );

  for (const { name: decorator, args } of decorations) {
    if (decorator === "Validate" && args[0] && refusesEverything(checker, args[0]))
      output.warn(
        args[0],
        "This function refuses every value, since it gives a message or false, and both mean a bad value.\n" +
          'Give undefined for a good one: tooLong(value) ? "Too long." : undefined.',
      );
  }

  const schemas = schemasIn(checker, decorations);
  for (const schema of schemas) {
    const fitted = !type
      ? "on a class"
      : schema === schemas.at(-1)
        ? fitSchema(reader, reader.value(type, [node]), schema, decorations)
        : "not last";
    if (typeof fitted === "string" && changesValues(checker, schema))
      output.warn(
        schema,
        `This schema's trims, defaults and transforms are lost. Its output is dropped, since ${DROPPED[fitted]}.`,
      );
  }
}
