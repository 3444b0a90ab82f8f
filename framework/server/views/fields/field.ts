import type { Culture } from "../../../model/culture/culture.ts";
import type { Entry } from "../../../model/request/entry.ts";
import { childrenOf, heldAt, valueAt } from "../../../model/shape/children.ts";
import { splitPath } from "../../../model/shape/field-path.ts";
import { elementAt, type Declaration, type Member, type ObjectShape, type Shape } from "../../../model/shape/shape.ts";
import type { BoundField } from "../../../model/state/bound-field.ts";
import { string } from "../../../model/values/scalars.ts";
import { invariantText, sameValue } from "../../../model/values/value-text.ts";
import { FieldPlan } from "./field-plan.ts";
import type { WithheldValues } from "./withheld-values.ts";

export interface FieldsRequest {
  readonly culture: Culture;
  readonly withheld: WithheldValues | undefined;
  /** Refuses a post whose page would name too many fields. */
  countField(): void;
}

/** One option, radio button or checkbox that has been rendered for a field. */
export interface Offer {
  readonly value: string;
  readonly isChosen: boolean;
  readonly isDisabled: boolean;
}

/** A place in the page model, as a form sees it. There is one object for each place, made when it is first named. */
export class Field {
  /** The nearest object around it that may be missing. */
  readonly optionalParent: Field | undefined;
  /** The id of its control: that of its plan, with a number after it in a later form that names the field too. */
  id: string;
  /** The form that this object stands for the field in. Other forms get copies. */
  shownIn: object | undefined;
  firstForm: { sharesFields: boolean } | undefined;
  formCount = 0;
  /** Its radio buttons or checkboxes so far. */
  offers: Offer[] | undefined;
  /** For a list, whether the form already tells the server that it is there. */
  isMentioned = false;
  /** Its node in the post's tree, if the post had text for it. */
  posted: BoundField | undefined;
  /** Whether that text has given it no value. The text is then shown, whatever the field holds. */
  hasFailed = false;
  errors: string[] | undefined;
  /** The fields inside it that have errors. */
  faultyInside: Field[] | undefined;
  /** The id of its first visible control, once that is rendered. */
  controlId: string | undefined;
  /** The id of the element that shows its message, once that is rendered. */
  messageId: string | undefined;
  /** Whether a component has read its errors, to show them in its own way. */
  isTold = false;
  descriptionId: string | undefined;
  /** If its value is an object that a list of choices stands for, the member that the choices give, such as "Id". */
  valueKey: PropertyKey | undefined;
  /** What `EditorFor` calls a row or an entry. */
  elementLabel: string | undefined;
  /** Whether the model holds its value in another place too. */
  twin: Field | undefined;
  #members: Field[] | undefined;
  #others: Map<unknown, Field> | undefined;
  #items: readonly unknown[] | undefined;
  #keys: Map<string, unknown> | undefined;

  private constructor(
    readonly request: FieldsRequest,
    readonly parent: Field | undefined,
    readonly plan: FieldPlan,
    readonly value: unknown,
  ) {
    this.id = plan.id;
    this.optionalParent = parent?.plan.mayBeMissing ? parent : parent?.optionalParent;
  }

  static root(model: object, shape: ObjectShape, request: FieldsRequest): Field {
    return new Field(request, undefined, FieldPlan.of(shape), model);
  }

  get name(): string {
    return this.plan.name;
  }

  get member(): Member {
    return this.plan.member;
  }

  get declaration(): Declaration {
    return this.plan.declaration;
  }

  get shape(): Shape {
    return this.declaration.shape;
  }

  /** The members that can be named under it. For a union, those of its value's variant come first. */
  get members(): readonly Member[] {
    const { shape } = this;
    if (shape.kind !== "union") return shape.kind === "object" ? shape.members : [];
    return [
      shape.tag,
      ...(shape.variantOf(this.value)?.members ?? []),
      ...shape.variants.flatMap(({ members }) => members),
    ];
  }

  /** Undefined if its type has no such member, position or key. */
  child(at: unknown): Field | undefined {
    const { shape } = this;
    if (shape.kind === "object") {
      const member = shape.member(typeof at === "number" ? String(at) : (at as string));
      if (!member) return undefined;
      return ((this.#members ??= new Array<Field>(shape.members.length))[member.index] ??= this.#memberField(member));
    }
    if (shape.kind === "list") {
      const row = typeof at === "string" && /^\d+$/.test(at) ? Number(at) : at;
      if (typeof row !== "number" || !Number.isInteger(row) || row < 0) return undefined;
      return ((this.#members ??= [])[row] ??= this.#inner(
        this.plan.ofRow(elementAt(shape, row), row),
        row,
        this.items[row],
      ));
    }
    const key = invariantText(at);
    const field = this.#others?.get(key) ?? (shape.kind === "union" ? this.#variantField(key) : this.#entryField(key));
    if (field) (this.#others ??= new Map()).set(key, field);
    return field;
  }

  get items(): readonly unknown[] {
    return (this.#items ??= Array.isArray(this.value)
      ? this.value
      : Array.from((this.value ?? []) as Iterable<unknown>));
  }

  /** The rows of a list, or the entries of a dictionary. */
  get elements(): Field[] {
    const { shape, value } = this;
    return shape.kind === "list"
      ? [...this.items.keys()].map((row) => this.child(row)!)
      : childrenOf(shape, value).map(({ at }) => this.child(at)!);
  }

  #inner(plan: FieldPlan, at: unknown, value: unknown): Field {
    const { request } = this;
    request.countField();
    return new Field(request, this, plan, request.withheld ? request.withheld.valueAt(this.value, at, value) : value);
  }

  #memberField(member: Member): Field {
    const owner = this.value as object | null | undefined;
    return this.#inner(this.plan.ofMember(member), member.name, owner ? heldAt(owner, member) : undefined);
  }

  #variantField(name: string): Field | undefined {
    const member = this.members.find((candidate) => candidate.name === name);
    return member && this.#memberField(member);
  }

  #entryField(key: string): Field | undefined {
    const { shape, value } = this;
    if (shape.kind !== "dictionary") return undefined;
    const plan = this.plan.ofEntry(shape.value, key);
    if (!(value instanceof Map))
      return this.#inner(plan, key, value && Object.hasOwn(value, key) ? valueAt(value, key) : undefined);
    // A key may be an object, such as a date, which a Map finds only by its identity.
    this.#keys ??= new Map(Array.from(value.keys(), (known) => [invariantText(known), known]));
    const at = this.#keys.get(key) ?? shape.key.parse(key, this.request.culture.invariant);
    return this.#inner(plan, at, value.get(at));
  }

  /** Follows a path as a request spells it: in any letter case, by the names that members are bound by. */
  descend(path: string): Field | undefined {
    const segments = splitPath(path);
    let field: Field | undefined = segments && this;
    for (let i = 0; field && i < segments!.length;) {
      const fitting: Member[] = field.members.filter(
        ({ name, path: bound }) =>
          name === segments![i] || bound.every((part, j) => part === segments![i + j]?.toLowerCase()),
      );
      // A member that is named "" fits every path.
      const member = fitting.find(({ key }) => key !== "") ?? fitting[0];
      field = field.child(member?.name ?? segments![i]);
      i += member && member.name !== segments![i] ? member.path.length : 1;
    }
    return field;
  }

  /** Whether it still holds what the post gave it, rather than something that a handler has put there. */
  get holdsPost(): boolean {
    const { posted, value } = this;
    return (
      posted !== undefined && (sameValue(posted.given, value) || (posted.status !== "active" && posted.value === value))
    );
  }

  /** For another form. With `asUnbound`, it is the field as it was before the post. */
  copy(asUnbound: boolean): Field {
    const { request, parent, plan, posted, hasFailed, errors } = this;
    const copy = new Field(request, parent, plan, asUnbound && this.holdsPost ? posted!.initial : this.value);
    return asUnbound ? copy : Object.assign(copy, { posted, hasFailed, errors });
  }

  /** Whether it, or a field under it that has been named, passes the test. */
  some(test: (field: Field) => boolean): boolean {
    const holdsOne = (child: Field) => child.some(test);
    return test(this) || this.#members?.some(holdsOne) || [...(this.#others?.values() ?? [])].some(holdsOne);
  }

  /** Whether it can hold no value: it is optional, lies in something optional that is not there, or its schema gives none. */
  get mayBeEmpty(): boolean {
    const { declaration, parent, value } = this;
    const isInNoUnion = this.plan.isInUnion && !parent!.value;
    if (isInNoUnion || (declaration.modelled && value === undefined)) return true;
    return declaration.optional !== undefined || (this.optionalParent !== undefined && !this.optionalParent.value);
  }

  label(culture: Culture): string {
    return this.elementLabel ?? this.member.label(culture);
  }

  description(culture: Culture): string | undefined {
    const { description } = this.member.notes;
    return description && this.declaration === this.member ? culture.translate(description) : undefined;
  }

  /** The nearest field, itself or one around it, that has an element for its message. */
  get messenger(): Field | undefined {
    return this.messageId === undefined ? this.parent?.messenger : this;
  }

  isUnder(ancestor: Field): boolean {
    return this === ancestor || this.parent?.isUnder(ancestor) === true;
  }

  /** What was sent for it, if that failed or the handler left its value alone. */
  typed(culture: Culture): Entry | undefined {
    const entry = this.posted?.entries![0];
    if (!entry || this.hasFailed) return entry;
    // What a schema converts has no text but the entry's.
    if (entry.untouched) return this.declaration.modelled?.converted && this.holdsPost ? entry : undefined;
    // Text from a URL could mean something else when a form posts it back.
    const readsTheSame = entry.source === "form" ? entry.culture === culture : this.shape === string;
    return readsTheSame && (this.errors || this.holdsPost) ? entry : undefined;
  }
}
