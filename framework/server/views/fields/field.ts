import type { Culture } from "../../../model/culture/culture.ts";
import type { Entry } from "../../../model/request/entry.ts";
import { splitPath } from "../../../model/shape/field-path.ts";
import { elementAt, type Member, type ObjectShape, type Shape, type Declaration } from "../../../model/shape/shape.ts";
import { isStandIn } from "../../../model/shape/stand-in.ts";
import type { AttemptedValue } from "../../../model/state/model-state.ts";
import { string } from "../../../model/values/scalars.ts";
import { invariantText, sameValue } from "../../../model/values/value-text.ts";
import { FieldPlan } from "./field-plan.ts";

interface Page {
  readonly culture: Culture;
  readonly unbound: object | undefined;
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
  attempted: AttemptedValue | undefined;
  errors: string[] | undefined;
  /** The id of its first visible control, once that is rendered. */
  controlId: string | undefined;
  messageId: string | undefined;
  descriptionId: string | undefined;
  /** What `EditorFor` calls a row or an entry. */
  elementLabel: string | undefined;
  /** Whether the model holds its value in another place too. */
  twin: Field | undefined;
  #members: Field[] | undefined;
  #others: Map<unknown, Field> | undefined;
  #items: readonly unknown[] | undefined;

  private constructor(
    readonly page: Page,
    readonly parent: Field | undefined,
    readonly plan: FieldPlan,
    readonly value: unknown,
  ) {
    this.id = plan.id;
    this.optionalParent = parent?.plan.mayBeMissing ? parent : parent?.optionalParent;
  }

  static root(model: object, shape: ObjectShape, page: Page): Field {
    return new Field(page, undefined, FieldPlan.of(shape), model);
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

  #inner(plan: FieldPlan, value: unknown): Field {
    return new Field(this.page, this, plan, value);
  }

  #memberField(member: Member): Field {
    const owner = this.value as Record<string, unknown> | null | undefined;
    const isEmpty = member.modelled && isStandIn(owner, member.name);
    return this.#inner(this.plan.ofMember(member), isEmpty ? undefined : owner?.[member.name]);
  }

  #variantField(name: string): Field | undefined {
    const member = this.members.find((candidate) => candidate.name === name);
    return member && this.#memberField(member);
  }

  #entryField(key: string): Field | undefined {
    const { shape, value } = this;
    if (shape.kind !== "dictionary") return undefined;
    const plan = this.plan.ofEntry(shape.value, key);
    if (value instanceof Map) {
      const typed = shape.key === string ? key : shape.key.parse(key, this.page.culture.invariant);
      const found = typeof typed === "object" ? [...value.keys()].find((known) => invariantText(known) === key) : typed;
      return this.#inner(plan, value.get(found));
    }
    return this.#inner(plan, value && Object.hasOwn(value, key) ? (value as Record<string, unknown>)[key] : undefined);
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

  /** For another form. With `asUnbound`, it is the field as it was before the post. */
  copy(asUnbound: boolean): Field {
    const { page, parent, plan, attempted } = this;
    const holdsPost = asUnbound && attempted !== undefined && sameValue(attempted.value, this.value);
    const copy = new Field(page, parent, plan, holdsPost ? this.#unbound() : this.value);
    return asUnbound ? copy : Object.assign(copy, { attempted, errors: this.errors });
  }

  #unbound(): unknown {
    const owner = this.parent && this.parent.#unbound();
    if (!this.parent) return this.page.unbound;
    return (owner as Record<string, unknown> | null | undefined)?.[this.plan.row ?? this.member.name];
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

  isUnder(ancestor: Field): boolean {
    return this === ancestor || this.parent?.isUnder(ancestor) === true;
  }

  /** What was sent for it, if that failed or the handler left its value alone. */
  typed(culture: Culture): Entry | undefined {
    const { attempted } = this;
    const entry = attempted?.entries[0];
    if (!attempted || !entry || attempted.failed) return entry;
    if (entry.untouched) return undefined;
    // Text from a URL could mean something else when a form posts it back.
    const readsTheSame = entry.source === "form" ? entry.culture === culture : this.shape === string;
    return readsTheSame && (this.errors || sameValue(attempted.value, this.value)) ? entry : undefined;
  }
}
