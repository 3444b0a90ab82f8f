// A shape is a declared type as data. The compiler writes them; every stage reads them.
import type { Class } from "../class.ts";
import type { Culture } from "../culture/culture.ts";
import { fill } from "../culture/messages.ts";
import { boolean, choice, type Scalar } from "../values/scalars.ts";
import { annotationsOf, parameterKey, type Annotations } from "./annotations.ts";
import { assembled, type Borrowed } from "./borrowed.ts";
import { splitPath } from "./field-path.ts";
import { classNotesFor, originNotes, type Origin } from "./origins.ts";
import type { Rule } from "./rule.ts";

export type Shape = Scalar | ObjectShape | ListShape | DictionaryShape | UnionShape | PlainShape;

/** How a value is declared, be it a member, an element of a list or a dictionary's value. */
export interface Declaration {
  readonly shape: Shape;
  /** What a blank gives, if it may be empty. */
  readonly optional?: "null" | "undefined";
  /** Set in a member whose schema is its model. */
  readonly modelled?: Modelled;
}

/**
 * What is known of a member whose schema is its model, or of a place inside it. It is bound to the schema's input, which
 * the declaration describes, and then holds the schema's output.
 */
export interface Modelled {
  /** Whether this is the member that has the schema. */
  readonly isRoot?: boolean;
  /** The place as the page declares it, if the output has it. */
  readonly output?: Declaration;
  /** Whether the schema takes undefined here. */
  readonly omissible?: boolean;
  /** Whether the output is another kind of value than the input, such as a list made from text. */
  readonly converted?: boolean;
  /** Whether the schema wants what was typed, and not a value of the declared type. */
  readonly takesText?: boolean;
  /** Whether the declared type, such as `int`, refuses some of what the schema gives. */
  readonly narrowed?: boolean;
  /** Whether only the schema has this member, as the `again` of a password. It is kept from the handler. */
  readonly undeclared?: boolean;
  /** On the root: whether the schema's output has members, at any depth, that the declared type leaves out. */
  readonly givesUndeclared?: boolean;

  // From the schema's Standard JSON Schema, once the rules of the root are prepared.
  /** Its limits, for inputs and OpenAPI. On the server the schema checks them itself. */
  rules?: readonly Rule[];
  /** The default that a checkbox or a select starts with. */
  initial?: unknown;
  refusesBlank?: boolean;
}

export interface Tuple {
  /** The first elements, which each have a type of their own. */
  readonly positions: readonly Declaration[];
  readonly fewest: number;
  /** Whether any number of the list's `element` may follow. */
  readonly hasRest: boolean;
}

export interface ListShape {
  readonly kind: "list";
  readonly set: boolean;
  readonly element: Declaration;
  readonly tuple?: Tuple;
  /** Set for a class that extends Array or Set. */
  readonly class?: () => Class;
}

export function elementAt({ element, tuple }: ListShape, position: number): Declaration {
  return tuple?.positions[position] ?? element;
}

export interface DictionaryShape {
  readonly kind: "dictionary";
  readonly map: boolean;
  readonly key: Scalar;
  readonly value: Declaration;
  /** Set for a class that extends Map. */
  readonly class?: () => Class;
}

/** A shape with no inside. "opaque" is a type that only a custom binder can make. */
export interface PlainShape {
  readonly kind: "file" | "form" | "signal" | "opaque";
  readonly class?: () => Class;
}

export interface MemberDeclaration extends Declaration {
  readonly name: string;
  /** The class whose decorators apply, when the member was picked out of one. */
  readonly from?: Class;
  /** Its position, if it is declared as a parameter of the constructor. */
  readonly parameter?: number;
  /** A getter with no setter. */
  readonly computed?: boolean;
  /** A private or protected property of a page. */
  readonly private?: boolean;
  /** A handler's parameter with a default value. */
  readonly hasDefault?: boolean;
  /** Whether the object may lack it: by its own "?", or by that of a type such as Partial. */
  readonly omissible?: "declared" | "mapped";
  /** A key of a type such as Record<"EUR" | "USD", T>, which is data and keeps its case. */
  readonly isRecordKey?: boolean;
}

/** A member of an object, or a handler's parameter, together with what its decorators say. */
export class Member implements Declaration {
  readonly name: string;
  readonly shape: Shape;
  readonly optional: Declaration["optional"];
  readonly modelled: Modelled | undefined;
  readonly computed: boolean;
  readonly private: boolean;
  readonly hasDefault: boolean;
  readonly isRecordKey: boolean;
  readonly omissible: MemberDeclaration["omissible"];
  /** The name that a request knows it by. */
  readonly key: string;
  /** The segments of `key`, in lower case. */
  readonly path: readonly string[];
  /** The prefix that `@Bind` on its class gives it. JSON and XML know it by its own name all the same. */
  readonly classPrefix: string | undefined;
  readonly bindable: boolean;
  #rules?: readonly Rule[];

  constructor(
    declaration: MemberDeclaration,
    readonly notes: Annotations<Member>,
    /** Its position among its siblings. */
    readonly index: number,
    /** None for a handler's parameter. */
    readonly parent?: ObjectShape,
    mayTakePrefix = true,
  ) {
    this.name = declaration.name;
    this.shape = declaration.shape;
    this.optional = declaration.optional;
    this.modelled = declaration.modelled;
    this.computed = declaration.computed ?? false;
    this.private = declaration.private ?? false;
    this.hasDefault = declaration.hasDefault ?? false;
    this.isRecordKey = declaration.isRecordKey ?? false;
    this.omissible = declaration.omissible;
    const takesPrefix = mayTakePrefix && notes.name === undefined && this.shape.kind === "object";
    this.classPrefix = takesPrefix ? this.shape.notes.name : undefined;
    this.key = notes.name ?? this.classPrefix ?? this.name;
    const key = this.key.toLowerCase();
    this.path = (notes.source === "header" ? undefined : splitPath(key)) ?? [key];
    this.bindable = !notes.never && !this.computed && notes.source !== "services";
  }

  /** Whether it stays undefined when nothing gives it a value. */
  get mayStayUnset(): boolean {
    return this.omissible !== undefined || this.optional === "undefined";
  }

  /** Whether a form's field can set it. */
  get isFromForm(): boolean {
    return this.bindable && (this.notes.source ?? "form") === "form";
  }

  /** Whether a request may set a member of this one's value, or of its rows. `@Bind({ include })` can forbid that. */
  admits(inner: Member): boolean {
    const { include } = this.notes;
    return inner.bindable && (!include || isIncluded(inner.name, include));
  }

  get rules(): readonly Rule[] {
    return (this.#rules ??= this.#prepareRules());
  }

  /** The rule whose schema is its model. */
  get schemaRule(): Rule | undefined {
    return this.modelled?.isRoot ? this.rules.findLast(({ standard }) => standard) : undefined;
  }

  #prepareRules(): readonly Rule[] {
    const own = this.notes.rules?.map((ruleFor) => ruleFor(this)) ?? [];
    return this.modelled?.rules ? [...own, ...this.modelled.rules] : own;
  }

  label(culture: Culture): string {
    const { label } = this.notes;
    return label === undefined ? culture.displayName(this.name) : culture.translate(label);
  }
}

/** Members are read at their first use, so shapes can be recursive and can name classes declared further down. */
export class ObjectShape {
  readonly kind = "object";
  #members?: readonly Member[];
  #byName?: ReadonlyMap<string, Member>;
  #notes?: Annotations<Member>;
  #self?: Member;

  constructor(
    readonly name: string,
    private readonly declarations: () => readonly MemberDeclaration[],
    private readonly type?: () => Class,
    private readonly borrowed?: () => readonly Borrowed[],
    private readonly origins?: () => readonly Origin[],
  ) {}

  get class(): Class | undefined {
    return this.type?.();
  }

  get notes(): Annotations<Member> {
    return (this.#notes ??= this.origins
      ? originNotes(this.origins(), this.declarations())
      : annotationsOf(this.class));
  }

  get members(): readonly Member[] {
    if (this.#members) return this.#members;
    const origins = this.origins?.();
    const members = this.declarations().map((declaration, index) => {
      const { name, from, parameter } = declaration;
      const notes = annotationsOf(from ?? this.class, parameter === undefined ? name : parameterKey("", parameter));
      const { include, never, mustBeSent, validateNever } = origins ? classNotesFor(name, origins) : this.notes;
      if (never || (include && !isIncluded(name, include))) notes.never = true;
      if (mustBeSent) notes.mustBeSent = true;
      if (validateNever) notes.validateNever = true;
      return new Member(declaration, notes, index, this);
    });
    return (this.#members = members.map((member) =>
      sharesPrefix(member, members) ? new Member(member, member.notes, member.index, this, false) : member,
    ));
  }

  /** The object as if it were a member, which carries the rules that stand on the class. */
  get self(): Member {
    return (this.#self ??= new Member({ name: this.name, shape: this }, { rules: this.notes.rules }, 0));
  }

  member(name: string): Member | undefined {
    return (this.#byName ??= new Map(this.members.map((member) => [member.name, member]))).get(name);
  }

  /** A new instance with nothing but its initialisers. */
  create(): Record<string, unknown> {
    const type = this.class as (new () => Record<string, unknown>) | undefined;
    return type ? new type() : this.borrowed ? assembled(this.borrowed()) : {};
  }
}

/** Two members that took the same prefix from their classes would be bound from the same fields. */
function sharesPrefix(member: Member, siblings: readonly Member[]): boolean {
  const isRival = (other: Member) =>
    other !== member &&
    other.bindable &&
    other.key === member.key &&
    !other.notes.bindProperty === !member.notes.bindProperty;
  return member.classPrefix !== undefined && siblings.some(isRival);
}

export function isIncluded(name: string, include: readonly string[]): boolean {
  return include.some((included) => included.toLowerCase() === name.toLowerCase());
}

export class UnionShape {
  readonly kind = "union";
  #tag?: Member;

  constructor(
    readonly name: string,
    readonly tagName: string,
    readonly variants: readonly ObjectShape[],
  ) {}

  /** The discriminator, as a choice among the values of all variants. One that is true or false is a checkbox. */
  get tag(): Member {
    if (this.#tag) return this.#tag;
    const first = this.variants[0]!.member(this.tagName)!;
    const choices = this.variants.flatMap((variant) => this.tagOf(variant).choices!);
    const shape = choices.every(({ value }) => typeof value === "boolean") ? boolean : choice(choices);
    return (this.#tag = new Member({ name: this.tagName, shape }, first.notes, first.index, first.parent));
  }

  tagOf(variant: ObjectShape): Scalar {
    return variant.member(this.tagName)!.shape as Scalar;
  }

  variantFor(tag: unknown): ObjectShape | undefined {
    return this.variants.find((variant) => this.tagOf(variant).choices!.some(({ value }) => value === tag));
  }

  variantOf(value: unknown): ObjectShape | undefined {
    return this.variantFor((value as Record<string, unknown> | null | undefined)?.[this.tagName]);
  }
}

export function classOf(shape: Shape): Class | undefined {
  return shape.kind === "object" ? shape.class : "class" in shape ? shape.class?.() : undefined;
}

export function requiredMessage(member: Member, culture: Culture): string {
  const own = member.notes.required?.errorMessage;
  return fill(own === undefined ? culture.messages.required : culture.translate(own), [member.label(culture)]);
}
