// A schema as a model: the type that a request is bound to is the schema's input, laid over the declared type.
import type { Node } from "typescript/ast";
import { TypeFlags, type Checker, type Type } from "typescript/sync";
import type { Decoration } from "../../source/syntax.ts";
import type {
  DeclaredList,
  DeclaredMember,
  DeclaredObject,
  DeclaredType,
  DeclaredUnion,
  DeclaredValue,
} from "./declared-type.ts";
import type { Reader } from "./reading.ts";

const ANYTHING = TypeFlags.Any | TypeFlags.Unknown;

/** The types of z.preprocess, and of a pipe that begins with `unknown` in Zod or Valibot, inside any wrappers. */
const PREPROCESSED =
  /^(\w+<(readonly \[)?)*(Zod(Mini)?(Preprocess|Transform|Effects|Unknown|Any)|(Unknown|Any)Schema)\b/;

/** What a Standard Schema says of itself. */
function typeOfSide(checker: Checker, schema: Node, side: "input" | "output"): Type | undefined {
  const step = (type: Type | undefined, name: string) =>
    type && checker.getTypeOfPropertyOfType(checker.getNonNullableType(type), name);
  return ["~standard", "types", side].reduce(step, checker.getTypeAtLocation(schema));
}

const SCALARS_IN_JAVASCRIPT: Partial<Record<string, string>> = { guid: "string", int32: "number", double: "number" };

/** Two types of the same family can stand in each other's place without breaking a view. */
function familyOf(type: DeclaredType): string {
  if (type.kind === "scalar") return SCALARS_IN_JAVASCRIPT[type.name] ?? type.name;
  if (type.kind === "template") return "string";
  if (type.kind === "choice") return [...new Set(type.choices.map(({ value }) => typeof value))].sort().join();
  if (type.kind === "either") return [...new Set(type.alternatives.map(familyOf))].sort().join();
  if ((type.kind === "list" || type.kind === "dictionary") && type.class) return type.class.local;
  if (type.kind === "list") return type.set ? "set" : "list";
  if (type.kind === "dictionary") return type.map ? "map" : "record";
  if (type.kind === "parsed") return type.class.local;
  return type.kind === "union" ? "object" : type.kind;
}

const isNarrow = (type: DeclaredType): boolean => type.kind === "scalar" && /^(int32|guid)$/.test(type.name);

function takesUndefined({ source }: DeclaredValue): boolean {
  const parts = source?.isUnionType() ? source.getTypes() : source ? [source] : [];
  return parts.some(({ flags }) => flags & (TypeFlags.Undefined | TypeFlags.Void));
}

class Overlay {
  /** The objects that are being laid. Only a type that contains itself is shared, since each place has its own limits. */
  readonly #open: { input: DeclaredObject; output: DeclaredType | undefined; laid: DeclaredObject }[] = [];

  /** Whether a declared class has a member to be bound that the schema would drop. */
  dropsMembers = false;

  constructor(private readonly checker: Checker) {}

  value(input: DeclaredValue & Partial<DeclaredMember>, output: DeclaredValue | undefined): DeclaredValue {
    const isUnknown = ((input.source?.flags ?? 0) & ANYTHING) !== 0;
    // Where the input cannot be bound, as for z.coerce, the declared type will do if the schema takes it.
    const borrows =
      input.type.kind === "opaque" &&
      output?.source !== undefined &&
      this.checker.isTypeAssignableTo(this.checker.getNonNullableType(output.source), input.source!);
    const type = this.#type(borrows ? output.type : input.type, output?.type);
    const omissible = input.omissible !== undefined || takesUndefined(input);
    return {
      type,
      optional: (isUnknown ? output?.optional : input.optional) ?? (omissible ? "undefined" : undefined),
      modelled: {
        output: output && { type: output.type, optional: output.optional, source: output.source },
        omissible,
        converted: output !== undefined && familyOf(type) !== familyOf(output.type),
        takesText: isUnknown && this.#isPreprocessed(input.node),
        narrowed: isNarrow(type),
      },
    };
  }

  /** z.preprocess and z.coerce both take `unknown`, but the first expects what was typed. */
  #isPreprocessed(node: Node | undefined): boolean {
    const { checker } = this;
    return node !== undefined && PREPROCESSED.test(checker.typeToString(checker.getTypeAtLocation(node)));
  }

  #type(input: DeclaredType, output: DeclaredType | undefined): DeclaredType {
    // The schema wants an instance, which is made as any other.
    if ("class" in input && input.class && input.kind !== "opaque") return input;
    switch (input.kind) {
      case "scalar":
        return output && isNarrow(output) && familyOf(output) === familyOf(input) ? output : input;
      case "choice":
        // z.literal(true) is a checkbox, and the schema has the message for one that is not ticked.
        return familyOf(input) === "boolean" ? { kind: "scalar", name: "boolean" } : input;
      case "list":
        return this.#list(input, output?.kind === "list" ? output : undefined);
      case "dictionary":
        return { ...input, value: this.value(input.value, output?.kind === "dictionary" ? output.value : undefined) };
      case "union":
        return { ...input, variants: input.variants.map((variant) => this.#variant(input, variant, output)) };
      case "object":
        return this.#object(input, output);
      case "opaque":
        return { ...input, name: `${input.name} in the schema's input` };
      default:
        return input;
    }
  }

  #list(input: DeclaredList, output: DeclaredList | undefined): DeclaredList {
    const positions = input.tuple?.positions.map((position, i) =>
      this.value(position, output?.tuple?.positions[i] ?? output?.element),
    );
    return {
      ...input,
      element: this.value(input.element, output?.element),
      tuple: input.tuple && { ...input.tuple, positions: positions! },
    };
  }

  #variant({ tag }: DeclaredUnion, variant: DeclaredObject, output: DeclaredType | undefined): DeclaredObject {
    const tagOf = ({ members }: DeclaredObject) => JSON.stringify(members.find(({ name }) => name === tag)?.type);
    const same = output?.kind === "union" ? output.variants.find((other) => tagOf(other) === tagOf(variant)) : output;
    return variant.class ? variant : this.#object(variant, same, tag);
  }

  #object(input: DeclaredObject, output: DeclaredType | undefined, tag?: string): DeclaredObject {
    const open = this.#open.find((one) => one.input === input && one.output === output);
    if (open) return open.laid;
    const declared = output?.kind === "object" ? output : undefined;
    // A declared class lends its decorators, initialisers and methods.
    const laid: DeclaredObject = { ...(declared && !declared.obstacle ? declared : input), members: [] };
    this.#open.push({ input, output, laid });
    for (const member of input.members) {
      const twin = declared?.members.find(({ name }) => name === member.name);
      const named = { ...(twin ?? member), computed: false, omissible: member.omissible };
      laid.members.push(
        member.name === tag ? member : { ...named, ...this.value(member, twin?.modelled?.output ?? twin) },
      );
    }
    // What only the output has can be shown, and is never bound.
    for (const member of declared?.members ?? []) {
      if (input.members.some(({ name }) => name === member.name)) continue;
      laid.members.push({ ...member, computed: true });
      const isBound = !member.computed && !member.decorators.includes("BindNever");
      if (declared!.class && isBound && member.omissible) this.dropsMembers = true;
    }
    this.#open.pop();
    return laid;
  }
}

/** How a member is bound: as declared, unless the last schema given to its `@Validate` has an output that fits. */
export function modelledBySchema(
  reader: Reader,
  declared: DeclaredValue,
  decorations: readonly Decoration[],
): DeclaredValue {
  const { checker } = reader;
  if (decorations.some(({ name }) => name === "ModelBinder" || name === "ValidateNever")) return declared;
  const schema = decorations
    .flatMap(({ name, args }) => (name === "Validate" ? args.slice(0, 1) : []))
    .findLast((rule) => checker.getPropertyOfType(checker.getTypeAtLocation(rule), "~standard"));
  const [input, output] = (["input", "output"] as const).map((side) => schema && typeOfSide(checker, schema, side));
  if (!input || !output || output.flags & ANYTHING || !checker.isTypeAssignableTo(output, declared.source!))
    return declared;
  const overlay = new Overlay(checker);
  const laid = overlay.value({ ...reader.value(input, [schema!]), node: schema }, declared);
  if (overlay.dropsMembers) return declared;
  return { ...laid, optional: laid.optional ?? declared.optional, modelled: { ...laid.modelled!, isRoot: true } };
}
