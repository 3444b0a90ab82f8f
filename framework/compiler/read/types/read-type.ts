import {
  SignatureKind,
  TypeFlags,
  type Checker,
  type LiteralType,
  type Type,
  type TypeReference,
} from "typescript/sync";
import { isFramework, isStandardLibrary } from "../../source/files.ts";
import { fileOf } from "../../source/syntax.ts";
import { extendsBuiltIn, unbranded } from "./brands.ts";
import { builtInBehind, isCollection, standsFor } from "./built-ins.ts";
import { isScalar, type DeclaredValue, type DeclaredType } from "./declared-type.ts";
import { readCollection, readDerivedCollection, readDictionary } from "./read-collection.ts";
import { eitherOf, LITERAL, readChoice } from "./read-literals.ts";
import { hasTryParse, isMachinery, readObject } from "./read-object.ts";
import { readTemplate } from "./read-template.ts";
import { readTuple } from "./read-tuple.ts";
import { readUnion } from "./read-union.ts";
import { unbindable, type Around, type Reader } from "./reading.ts";
import { scalarNameOf } from "./scalar-types.ts";

const DEEPEST = 24;
const NOTHING = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;

/** Asks TypeScript's checker what kind a type is. What cannot be bound is noted, and is an error only if it is bound. */
export class TypeReader implements Reader {
  readonly #objects = new Map<number, DeclaredType>();
  #openCollections = new Set<number>();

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

  collection(type: Type, read: () => DeclaredType): DeclaredType {
    if (this.#openCollections.has(type.id))
      return unbindable(this.checker, type, "Let the recursion pass through an object with named members");
    this.#openCollections.add(type.id);
    const collection = read();
    this.#openCollections.delete(type.id);
    return collection;
  }

  object(type: Type, declared: DeclaredType, readMembers: () => void): DeclaredType {
    this.#objects.set(type.id, declared);
    const open = this.#openCollections;
    this.#openCollections = new Set();
    readMembers();
    this.#openCollections = open;
    return declared;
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
    return types.length > 0 && types.every(isScalar)
      ? eitherOf(types)
      : readUnion(this.checker, whole, parts, types, around);
  }

  #single(branded: Type, around: Around): DeclaredType {
    const { checker } = this;
    const type = unbranded(checker, branded);
    const refuse = (remedy: string) => unbindable(checker, type, remedy);
    // `int` and `Guid` are brands themselves.
    const name = scalarNameOf(checker, branded) ?? scalarNameOf(checker, type);
    if (name) return { kind: "scalar", name };
    const template = readTemplate(checker, type);
    if (template) return template;
    if (type.isIntersectionType() && type.getTypes().some(({ flags }) => flags & TypeFlags.StringLike))
      return refuse("Use one template, or string with @RegularExpression");
    if (extendsBuiltIn(checker, type)) return refuse("Put its parts in separate members");
    if (type.isErrorType())
      return { ...refuse("Check its name and its import"), name: "a type that TypeScript cannot find" };
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)))
      return refuse("Declare what it is, such as string, int or a class");
    if (type.isTupleType()) {
      const read = () => readTuple(checker, type, (element) => this.value(element, around));
      return this.collection(type, () => read() ?? refuse("Put the rest element last, or use an array"));
    }
    if (checker.getSignaturesOfType(type, SignatureKind.Call).length > 0)
      return refuse("Make it a method of a class, or mark it @BindNever");
    if (around.length > DEEPEST) return refuse("Give it a type that ends");
    return this.#objects.get(type.id) ?? this.#known(type, around) ?? this.#own(type, around);
  }

  /** The types of JavaScript and of pagebind that bind in a way of their own. */
  #known(type: Type, around: Around): DeclaredType | undefined {
    const { checker } = this;
    const symbol = type.getSymbol();
    const [name, file] = [symbol?.name ?? "", fileOf(symbol)];
    if (isFramework(file) && /^Form(File|Collection)$/.test(name))
      return { kind: name === "FormFile" ? "file" : "form" };
    if (!isStandardLibrary(file) || name.startsWith("__")) return undefined;
    if (name === "AbortSignal") return { kind: "signal" };
    if (isCollection(type))
      return readCollection(this, type, name, checker.getTypeArguments(type as TypeReference), around);
    const remedy = /File|Blob/.test(name) ? "For an upload, use FormFile" : "Give it a binder of its own";
    return unbindable(checker, type, remedy);
  }

  #own(type: Type, around: Around): DeclaredType {
    const { checker } = this;
    const [index] = checker.getIndexInfosOfType(type);
    if (index && checker.getPropertiesOfType(type).length === 0)
      return readDictionary(this, type, false, [index.keyType, index.valueType], around);
    const mayBeDerived = index || !(isMachinery(checker, type) || hasTryParse(checker, type));
    const builtIn = mayBeDerived ? builtInBehind(checker, type) : undefined;
    if (builtIn) return this.#derived(type, builtIn, around);
    return index
      ? unbindable(checker, type, "Use either named members or an index signature")
      : readObject(this, type, around);
  }

  #derived(type: Type, builtIn: Type, around: Around): DeclaredType {
    if (isCollection(builtIn)) return readDerivedCollection(this, type, builtIn, around);
    if (standsFor(this.checker, type, builtIn)) return this.#single(builtIn, around);
    const { name } = builtIn.getSymbol()!;
    const remedy = `Use ${name === "Big" ? "Decimal" : name} itself, or a class with a binder`;
    return unbindable(this.checker, type, remedy);
  }
}
