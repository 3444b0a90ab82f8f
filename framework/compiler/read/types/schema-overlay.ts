// Lays a schema's input type over the declared type, which gives the type that a request is bound to.
import type { Node } from "typescript/ast";
import { TypeFlags, type Checker } from "typescript/sync";
import type {
  DeclaredList,
  DeclaredMember,
  DeclaredObject,
  DeclaredType,
  DeclaredUnion,
  DeclaredValue,
} from "./declared-type.ts";
import { membersOf, partOf, variantLike } from "./type-parts.ts";

export const ANYTHING = TypeFlags.Any | TypeFlags.Unknown;

/** The types of z.preprocess, and of a pipe that begins with `unknown` in Zod or Valibot, inside any wrappers. */
const PREPROCESSED =
  /^(\w+<(readonly \[)?)*(Zod(Mini)?(Preprocess|Transform|Effects|Unknown|Any)|(Unknown|Any)Schema)\b/;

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

/** Whether a schema's output has the same members as its input, so that none is made from the others. */
function keepsMembers(input: DeclaredObject, produced: DeclaredType | undefined): boolean {
  const names = new Set(membersOf(produced).map(({ name }) => name));
  return names.size === input.members.length && input.members.every(({ name }) => names.has(name));
}

/** In each method, `output` is the type that the page declares, and `produced` is the schema's own output type. */
export class Overlay {
  /** The objects that are being laid. Only a type that contains itself is shared, since each place has its own limits. */
  readonly #open: { input: DeclaredObject; output: DeclaredType | undefined; laid: DeclaredObject }[] = [];

  /** Whether a declared class has a member to be bound that the schema would drop. */
  dropsMembers = false;

  /** The places of the input that no request can be bound to, such as `z.unknown()`, as opposed to a class's instance. */
  readonly untyped: DeclaredValue[] = [];

  constructor(private readonly checker: Checker) {}

  value(
    input: DeclaredValue & Partial<DeclaredMember>,
    output: DeclaredValue | undefined,
    produced: DeclaredType | undefined,
  ): DeclaredValue {
    const isUnknown = ((input.source?.flags ?? 0) & ANYTHING) !== 0;
    // Where the input cannot be bound, as for z.coerce, the declared type will do if the schema takes it.
    const borrows =
      input.type.kind === "opaque" &&
      output?.source !== undefined &&
      this.checker.isTypeAssignableTo(this.checker.getNonNullableType(output.source), input.source!);
    const type = this.#type(borrows ? output.type : input.type, output?.type, produced);
    const isInstance = type.kind === "opaque" && type.symbol !== undefined && !type.symbol.name.startsWith("__");
    if (type.kind === "opaque" && !isInstance && output?.type.kind !== "opaque") this.untyped.push(input);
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

  #type(input: DeclaredType, output: DeclaredType | undefined, produced: DeclaredType | undefined): DeclaredType {
    // The schema wants an instance, which is made as any other.
    if ("class" in input && input.class && input.kind !== "opaque") return input;
    switch (input.kind) {
      case "scalar":
        return output && isNarrow(output) && familyOf(output) === familyOf(input) ? output : input;
      case "choice":
        // z.literal(true) is a checkbox, and the schema has the message for one that is not ticked.
        return familyOf(input) === "boolean" ? { kind: "scalar", name: "boolean" } : input;
      case "list":
        return this.#list(input, output?.kind === "list" ? output : undefined, produced);
      case "dictionary":
        return {
          ...input,
          value: this.value(
            input.value,
            output?.kind === "dictionary" ? output.value : undefined,
            partOf(produced)?.type,
          ),
        };
      case "union":
        return { ...input, variants: input.variants.map((variant) => this.#variant(input, variant, output, produced)) };
      case "object":
        return this.#object(input, output, produced);
      case "opaque":
        return { ...input, name: `${input.name} in the schema's input` };
      default:
        return input;
    }
  }

  #list(input: DeclaredList, output: DeclaredList | undefined, produced: DeclaredType | undefined): DeclaredList {
    const positions = input.tuple?.positions.map((position, i) =>
      this.value(position, partOf(output, i), partOf(produced, i)?.type),
    );
    return {
      ...input,
      element: this.value(input.element, output?.element, partOf(produced)?.type),
      tuple: input.tuple && { ...input.tuple, positions: positions! },
    };
  }

  #variant(
    { tag }: DeclaredUnion,
    variant: DeclaredObject,
    output: DeclaredType | undefined,
    produced: DeclaredType | undefined,
  ): DeclaredObject {
    return variant.class
      ? variant
      : this.#object(variant, variantLike(variant, output), variantLike(variant, produced), tag);
  }

  /**
   * A member of the schema that the declared type leaves out, as `Pick` does. It is bound only for the schema's sake:
   * if the schema demands it, or may make another member from it. Undefined if it is not bound.
   */
  #undeclared(
    member: DeclaredMember,
    input: DeclaredObject,
    produced: DeclaredType | undefined,
  ): DeclaredMember | undefined {
    const before = this.untyped.length;
    const { modelled, ...value } = this.value(member, undefined, undefined);
    const isUnbindable = this.untyped.length > before || value.type.kind === "opaque";
    const isKept = keepsMembers(input, produced);
    const isAnything = ((member.source?.flags ?? 0) & ANYTHING) !== 0;
    if (modelled!.omissible ? isKept || isUnbindable : isKept && isAnything) return void this.untyped.splice(before);
    return { ...member, ...value, computed: false, modelled: { ...modelled, undeclared: true } };
  }

  #object(
    input: DeclaredObject,
    output: DeclaredType | undefined,
    produced: DeclaredType | undefined,
    tag?: string,
  ): DeclaredObject {
    const open = this.#open.find((one) => one.input === input && one.output === output);
    if (open) return open.laid;
    const declared = output?.kind === "object" ? output : undefined;
    // A declared class lends its decorators, initialisers and methods.
    const laid: DeclaredObject = { ...(declared && !declared.obstacle ? declared : input), members: [] };
    this.#open.push({ input, output, laid });
    const hasMembers = output?.kind === "object" || output?.kind === "union";
    for (const member of input.members) {
      const isNamed = ({ name }: DeclaredMember) => name === member.name;
      if (member.name === tag) laid.members.push(member);
      else if (hasMembers && !membersOf(output).some(isNamed)) {
        const undeclared = this.#undeclared(member, input, produced);
        if (undeclared) laid.members.push(undeclared);
      } else {
        const twin = declared?.members.find(isNamed);
        const value = this.value(member, twin?.modelled?.output ?? twin, membersOf(produced).find(isNamed)?.type);
        laid.members.push({ ...(twin ?? member), computed: false, omissible: member.omissible, ...value });
      }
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
