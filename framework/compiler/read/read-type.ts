import * as ts from "typescript/ast";
import {
  SignatureKind,
  SymbolFlags,
  TypeFlags,
  type Checker,
  type LiteralType,
  type Symbol,
  type Type,
  type TypeReference,
} from "typescript/sync";
import { classNameOf } from "../source/class-names.ts";
import { isFramework, isLibrary, isStandardLibrary } from "../source/files.ts";
import { decorationsOf, fileOf, includedBy, isHidden } from "../source/syntax.ts";
import { extendsBuiltIn, isBrandMember, unbranded } from "./brands.ts";
import { builtInBehind, standsFor } from "./built-ins.ts";
import { borrowedBy, obstacleOf, omissibilityOf } from "./construction.ts";
import { inDeclaredOrder } from "./declared-order.ts";
import {
  isScalar,
  type DeclaredMember,
  type DeclaredObject,
  type DeclaredValue,
  type DeclaredType,
  type Unbindable,
} from "./declared-type.ts";
import { discriminatorOf, eitherOf, LITERAL, literalsAt, readChoice } from "./read-literals.ts";
import { modelledBySchema } from "./read-schema.ts";
import { readTemplate } from "./read-template.ts";
import { readTuple } from "./read-tuple.ts";
import { scalarNameOf } from "./scalar-types.ts";

/** The declarations that led to a type, the nearest first. */
type Around = readonly ts.Node[];

const DEEPEST = 24;
const NOTHING = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;

/** Asks TypeScript's checker what a type is made of. What cannot be bound is noted, and is an error only if it is bound. */
export class TypeReader {
  readonly #objects = new Map<number, DeclaredType>();
  readonly #openCollections = new Set<number>();

  constructor(readonly checker: Checker) {}

  value(type: Type, around: Around): DeclaredValue {
    const parts = type.isUnionType() ? type.getTypes() : [type];
    const [nothing, rest] = [
      parts.filter(({ flags }) => flags & NOTHING),
      parts.filter(({ flags }) => !(flags & NOTHING)),
    ];
    const optional =
      nothing.length === 0 ? undefined : nothing.some(({ flags }) => flags & TypeFlags.Null) ? "null" : "undefined";
    return { type: this.#present(type, rest, around), optional, source: type };
  }

  /** The literals among the parts of a union count as one type together. */
  #present(whole: Type, parts: readonly Type[], around: Around): DeclaredType {
    const bare = parts.map((part) => unbranded(this.checker, part));
    const literals = bare.filter(({ flags }) => flags & LITERAL) as LiteralType[];
    const others = parts.filter((_, i) => !(bare[i]!.flags & LITERAL));
    const types = [
      ...(literals.length > 0 ? [readChoice(this.checker, literals, around)] : []),
      ...others.map((part) => this.#single(part, around)),
    ];
    if (types.length === 1) return types[0]!;
    return types.length > 0 && types.every(isScalar) ? eitherOf(types) : this.#union(whole, parts, types, around);
  }

  #unbindable(type: Type, remedy: string): Unbindable {
    return { kind: "opaque", name: this.checker.typeToString(type), remedy, symbol: type.getSymbol() };
  }

  #union(whole: Type, parts: readonly Type[], types: readonly DeclaredType[], around: Around): DeclaredType {
    const variants = types.filter((type) => type.kind === "object");
    const tag = variants.length === parts.length ? discriminatorOf(this.checker, parts) : undefined;
    if (tag === undefined)
      return this.#unbindable(
        whole,
        'Use one type, or objects that differ in one literal member, such as kind: "card"',
      );
    const name = this.checker.typeToString(this.checker.getNonNullableType(whole));
    return {
      kind: "union",
      name,
      tag,
      variants: inDeclaredOrder(
        this.checker,
        variants,
        (variant) => literalsAt(this.checker, parts[variants.indexOf(variant)]!, tag)[0]!,
        around,
      ),
    };
  }

  #single(branded: Type, around: Around): DeclaredType {
    const { checker } = this;
    const type = unbranded(checker, branded);
    // `int` and `Guid` are brands themselves.
    const name = scalarNameOf(checker, branded) ?? scalarNameOf(checker, type);
    if (name) return { kind: "scalar", name };
    const template = readTemplate(checker, type);
    if (template) return template;
    if (type.isIntersectionType() && type.getTypes().some(({ flags }) => flags & TypeFlags.StringLike))
      return this.#unbindable(type, "Use one template, or string with @RegularExpression");
    if (extendsBuiltIn(checker, type)) return this.#unbindable(type, "Put its parts in separate members");
    if (type.isErrorType())
      return { ...this.#unbindable(type, "Check its name and its import"), name: "a type that TypeScript cannot find" };
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)))
      return this.#unbindable(type, "Declare what it is, such as string, int or a class");
    if (type.isTupleType()) {
      const read = () => readTuple(checker, type, (element) => this.value(element, around));
      return this.#collection(
        type,
        () => read() ?? this.#unbindable(type, "Put the rest element last, or use an array"),
      );
    }
    if (checker.getSignaturesOfType(type, SignatureKind.Call).length > 0)
      return this.#unbindable(type, "Make it a method of a class, or mark it @BindNever");
    if (around.length > DEEPEST) return this.#unbindable(type, "Give it a type that ends");
    return this.#objects.get(type.id) ?? this.#known(type, around) ?? this.#object(type, around);
  }

  #derived(type: Type, around: Around): DeclaredType | undefined {
    const builtIn = builtInBehind(this.checker, type);
    if (!builtIn) return undefined;
    if (standsFor(this.checker, type, builtIn)) return this.#single(builtIn, around);
    const { name } = builtIn.getSymbol()!;
    return this.#unbindable(type, `Use ${name === "Big" ? "Decimal" : name} itself, or a class with a binder`);
  }

  /** The types of JavaScript and of pagebind that bind in a way of their own. */
  #known(type: Type, around: Around): DeclaredType | undefined {
    const symbol = type.getSymbol();
    const [name, file] = [symbol?.name ?? "", fileOf(symbol)];
    const argumentsOf = () => this.checker.getTypeArguments(type as TypeReference);
    if (isFramework(file) && /^Form(File|Collection)$/.test(name))
      return { kind: name === "FormFile" ? "file" : "form" };
    if (isStandardLibrary(file) && !name.startsWith("__")) {
      if (name === "AbortSignal") return { kind: "signal" };
      if (/^(Readonly)?(Array|Set)$/.test(name)) {
        return this.#collection(type, () => ({
          kind: "list",
          set: name.endsWith("Set"),
          element: this.value(argumentsOf()[0]!, around),
        }));
      }
      if (/^(Readonly)?Map$/.test(name))
        return this.#dictionary(type, true, argumentsOf()[0]!, argumentsOf()[1]!, around);
      return this.#unbindable(
        type,
        /File|Blob/.test(name) ? "For an upload, use FormFile" : "Give it a binder of its own",
      );
    }
    const [index] = this.checker.getIndexInfosOfType(type);
    if (!index) return undefined;
    if (this.checker.getPropertiesOfType(type).length > 0)
      return this.#derived(type, around) ?? this.#unbindable(type, "Use either named members or an index signature");
    return this.#dictionary(type, false, index.keyType, index.valueType, around);
  }

  #collection(type: Type, read: () => DeclaredType): DeclaredType {
    if (this.#openCollections.has(type.id))
      return this.#unbindable(type, "Let the recursion pass through an object with named members");
    this.#openCollections.add(type.id);
    const collection = read();
    this.#openCollections.delete(type.id);
    return collection;
  }

  #dictionary(type: Type, map: boolean, keyType: Type, valueType: Type, around: Around): DeclaredType {
    const key = this.value(keyType, around).type;
    if (!isScalar(key)) return this.#unbindable(type, "Use a string, a number, a date or an enum as its key");
    return this.#collection(type, () => ({ kind: "dictionary", map, key, value: this.value(valueType, around) }));
  }

  #object(type: Type, around: Around): DeclaredType {
    const { checker } = this;
    const symbol = type.getSymbol();
    const isClass = symbol !== undefined && (symbol.flags & SymbolFlags.Class) !== 0;
    const properties = checker.getPropertiesOfType(type);
    const className = isClass ? classNameOf(symbol) : undefined;
    const isParsed = className && checker.getPropertyOfType(checker.getTypeOfSymbol(symbol!), "tryParse");
    const isMachinery =
      isLibrary(fileOf(symbol)) &&
      !symbol!.name.startsWith("__") &&
      properties.some(({ flags }) => flags & SymbolFlags.Method);
    if (isMachinery)
      return isParsed
        ? { kind: "parsed", class: className, parts: undefined }
        : this.#unbindable(type, "Give it a binder of its own");
    const derived = isParsed ? undefined : this.#derived(type, around);
    if (derived) return derived;
    if (!isClass && properties.length === 0)
      return this.#unbindable(type, "Declare its members, or use Record<string, string>");

    const obstacle = isClass ? obstacleOf(checker, symbol) : undefined;
    const object: DeclaredObject = {
      kind: "object",
      name: checker.typeToString(type),
      symbol,
      class: className,
      members: [],
      obstacle,
      borrowed: isClass ? undefined : properties.flatMap((property) => borrowedBy(checker, property) ?? []),
    };
    const result = isParsed
      ? ({ kind: "parsed", class: className, parts: obstacle ? undefined : object } as const)
      : object;
    this.#objects.set(type.id, result);
    const open = [...this.#openCollections];
    this.#openCollections.clear();
    for (const property of properties) {
      const member = this.member(property, isClass, around);
      if (member) object.members.push(member);
    }
    for (const id of open) this.#openCollections.add(id);
    return result;
  }

  /** Undefined for a method, and for what has no name that a form could use. */
  member(property: Symbol, isOfClass: boolean, around: Around, readsPrivate = false): DeclaredMember | undefined {
    const { name, flags } = property;
    const handle = property.declarations[0];
    if (flags & SymbolFlags.Method || /^(__#|#)/.test(name) || isBrandMember(property)) return undefined;
    const node = handle && !isStandardLibrary(handle.path) ? handle.resolve() : undefined;
    // Pick and Omit turn a class's methods into properties.
    if (node && (ts.isMethodDeclaration(node) || (isHidden(node) && !readsPrivate))) return undefined;
    const decorations = decorationsOf(this.checker, node);
    const decorators = decorations.map((decoration) => decoration.name);
    const parameter =
      node && ts.isParameterDeclaration(node)
        ? (node.parent as ts.ConstructorDeclaration).parameters.indexOf(node)
        : undefined;
    const owner = parameter === undefined ? node?.parent : node!.parent.parent;
    const from =
      !isOfClass && decorators.length > 0 && owner
        ? classNameOf(this.checker.getTypeAtLocation(owner).getSymbol())
        : undefined;
    // Pick and Omit turn a getter into a property too.
    // One in an object literal is how a Zod schema refers to itself.
    const isLoneGetter =
      node !== undefined &&
      ts.isGetAccessorDeclaration(node) &&
      !ts.isObjectLiteralExpression(node.parent) &&
      property.declarations.length === 1;
    const computed = isLoneGetter || ((flags & SymbolFlags.GetAccessor) !== 0 && !(flags & SymbolFlags.SetAccessor));
    const value = this.value(
      this.checker.getTypeOfSymbol(property),
      node ? [node, ...around] : [...around, ...around.slice(-1)],
    );
    // As in `id?: never`, which says that there is no such member.
    if (value.source!.flags & TypeFlags.Undefined) return undefined;
    return {
      name,
      ...modelledBySchema(this, value, decorations),
      node,
      decorators,
      include: includedBy(decorations),
      from,
      parameter,
      computed,
      omissible: omissibilityOf(property, node),
      private: node && isHidden(node),
    };
  }
}
