// A schema as a model: the type that a request is bound to is the schema's input, laid over the declared type.
import type { Node } from "typescript/ast";
import type { Checker, Type } from "typescript/sync";
import type { Decoration } from "../../source/syntax.ts";
import type { DeclaredValue } from "./declared-type.ts";
import type { Reader } from "./reading.ts";
import { ANYTHING, Overlay } from "./schema-overlay.ts";
import { hasUndeclared } from "./type-parts.ts";

/** Why a schema is not the model, and so only checks the bound value. */
export type Misfit = "binder" | "output" | "input" | "class";

/** What a Standard Schema says of itself. */
export function typeOfSide(checker: Checker, schema: Node, side: "input" | "output"): Type | undefined {
  const step = (type: Type | undefined, name: string) =>
    type && checker.getTypeOfPropertyOfType(checker.getNonNullableType(type), name);
  return ["~standard", "types", side].reduce(step, checker.getTypeAtLocation(schema));
}

/** The schemas that are given to `@Validate`, in the order in which they are written. */
export function schemasIn(checker: Checker, decorations: readonly Decoration[]): Node[] {
  if (decorations.some(({ name }) => name === "ValidateNever")) return [];
  return decorations
    .flatMap(({ name, args }) => (name === "Validate" ? args.slice(0, 1) : []))
    .filter((rule) => checker.getPropertyOfType(checker.getTypeAtLocation(rule), "~standard"));
}

/** How a member is bound with this schema as its model, or why the schema cannot be that. */
export function fitSchema(
  reader: Reader,
  declared: DeclaredValue,
  schema: Node,
  decorations: readonly Decoration[],
): DeclaredValue | Misfit {
  const { checker } = reader;
  if (decorations.some(({ name }) => name === "ModelBinder")) return "binder";
  const [input, output] = (["input", "output"] as const).map((side) => typeOfSide(checker, schema, side));
  if (!input || !output || output.flags & ANYTHING || !checker.isTypeAssignableTo(output, declared.source!))
    return "output";
  const produced = reader.value(output, [schema]).type;
  const overlay = new Overlay(checker);
  const laid = overlay.value({ ...reader.value(input, [schema]), node: schema }, declared, produced);
  if (overlay.dropsMembers) return "class";
  if (overlay.untyped.length > 0) return "input";
  const modelled = { ...laid.modelled!, isRoot: true, givesUndeclared: hasUndeclared(produced, declared.type) };
  return { ...laid, optional: laid.optional ?? declared.optional, modelled };
}

/** How a member is bound: as declared, unless the last schema given to its `@Validate` fits. */
export function modelledBySchema(
  reader: Reader,
  declared: DeclaredValue,
  decorations: readonly Decoration[],
): DeclaredValue {
  const schema = schemasIn(reader.checker, decorations).at(-1);
  const fitted = schema && fitSchema(reader, declared, schema, decorations);
  return typeof fitted === "object" ? fitted : declared;
}
