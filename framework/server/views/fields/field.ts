import type { Culture } from "../../../model/culture/culture.ts";
import { oncePer } from "../../../model/lazy.ts";
import type { Entry } from "../../../model/request/entry.ts";
import { escapeKey, itemPath, splitPath } from "../../../model/shape/field-path.ts";
import {
  elementAt,
  isIncluded,
  type Member,
  type ObjectShape,
  type Shape,
  type Declaration,
} from "../../../model/shape/shape.ts";
import { isStandIn } from "../../../model/shape/stand-in.ts";
import type { AttemptedValue } from "../../../model/state/model-state.ts";
import { string } from "../../../model/values/scalars.ts";
import { invariantText, sameValue } from "../../../model/values/value-text.ts";
import { escapeHtml } from "../html/escape.ts";

export const toId = (name: string): string => name.replace(/[^\p{L}\p{N}:-]/gu, "_");
const spellingsOf = oncePer(({ key }: Member) => ({
  id: key && `_${toId(key)}`,
  name: key && `.${key}`,
  isSafe: escapeHtml(key) === key,
}));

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
  /** Whether the server would validate it, and so whether a browser may. */
  readonly isChecked: boolean;
  readonly isInUnion: boolean;
  /** Whether it has `@When`, or lies in a member that has. */
  readonly isConditional: boolean;
  /** The property of the page that it lies in. */
  readonly property: Member;
  /** The nearest object around it that may be missing. */
  readonly optionalParent: Field | undefined;
  /** The id of its control: `pathId`, with a number after it in a later form that names the field too. */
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
    readonly declaration: Declaration,
    /** The member that it is, or that it is an element of. */
    readonly member: Member,
    /** Its position, if it is a row. */
    readonly row: number | undefined,
    readonly name: string,
    /** `name`, escaped. */
    readonly htmlName: string,
    readonly pathId: string,
    readonly value: unknown,
  ) {
    this.id = pathId;
    this.property = parent?.parent ? parent.property : member;
    this.optionalParent = parent?.mayBeMissing ? parent : parent?.optionalParent;
    const include = declaration === member ? parent?.member.notes.include : undefined;
    const isSkipped = declaration === member && (!member.bindable || member.notes.validateNever === true);
    this.isChecked = (parent?.isChecked ?? true) && !isSkipped && (!include || isIncluded(member.name, include));
    this.isConditional = parent !== undefined && (parent.isConditional || member.notes.when !== undefined);
    this.isInUnion = parent !== undefined && (parent.isInUnion || parent.shape.kind === "union");
  }

  static root(model: object, shape: ObjectShape, page: Page): Field {
    return new Field(page, undefined, shape.self, shape.self, undefined, "", "", "", model);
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
      const member = shape.member(at as string) ?? (typeof at === "number" ? shape.member(String(at)) : undefined);
      return (
        member &&
        ((this.#members ??= new Array<Field>(shape.members.length))[member.index] ??= this.#memberField(
          member,
          this.value,
        ))
      );
    }
    if (shape.kind === "list") {
      const row = typeof at === "string" && /^\d+$/.test(at) ? Number(at) : at;
      if (typeof row !== "number" || !Number.isInteger(row) || row < 0) return undefined;
      return ((this.#members ??= [])[row] ??= this.#element(elementAt(shape, row), String(row), this.items[row], row));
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

  #memberField(member: Member, owner: unknown): Field {
    const spellings = spellingsOf(member);
    const isUnder = this.parent !== undefined && this.name !== "";
    const name = isUnder ? this.name + spellings.name : member.key;
    const id = isUnder ? this.pathId + spellings.id : spellings.id.slice(1);
    const htmlName = spellings.isSafe && this.name === this.htmlName ? name : escapeHtml(name);
    const isEmpty = member.modelled && isStandIn(owner, member.name);
    const value = isEmpty ? undefined : (owner as Record<string, unknown> | null | undefined)?.[member.name];
    return new Field(this.page, this, member, member, undefined, name, htmlName, id, value);
  }

  #element(declaration: Declaration, key: string, value: unknown, row?: number): Field {
    const segment = row === undefined ? escapeKey(key) : key;
    const name = itemPath(this.name, segment);
    const htmlName = row !== undefined && this.name === this.htmlName ? name : escapeHtml(name);
    return new Field(
      this.page,
      this,
      declaration,
      this.member,
      row,
      name,
      htmlName,
      `${this.pathId}_${row ?? toId(segment)}_`,
      value,
    );
  }

  #variantField(name: string): Field | undefined {
    const member = this.members.find((candidate) => candidate.name === name);
    return member && this.#memberField(member, this.value);
  }

  #entryField(key: string): Field | undefined {
    const { shape, value } = this;
    if (shape.kind !== "dictionary") return undefined;
    if (value instanceof Map) {
      const typed = shape.key === string ? key : shape.key.parse(key, this.page.culture.invariant);
      const found = typeof typed === "object" ? [...value.keys()].find((known) => invariantText(known) === key) : typed;
      return this.#element(shape.value, key, value.get(found));
    }
    return this.#element(
      shape.value,
      key,
      value && Object.hasOwn(value, key) ? (value as Record<string, unknown>)[key] : undefined,
    );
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
    const { page, parent, declaration, member, row, name, htmlName, pathId, attempted } = this;
    const holdsPost = asUnbound && attempted !== undefined && sameValue(attempted.value, this.value);
    const copy = new Field(
      page,
      parent,
      declaration,
      member,
      row,
      name,
      htmlName,
      pathId,
      holdsPost ? this.#unbound() : this.value,
    );
    return asUnbound ? copy : Object.assign(copy, { attempted, errors: this.errors });
  }

  #unbound(): unknown {
    const owner = this.parent && this.parent.#unbound();
    if (!this.parent) return this.page.unbound;
    return (owner as Record<string, unknown> | null | undefined)?.[this.row ?? this.member.name];
  }

  /** Whether it, or a field under it that has been named, passes the test. */
  some(test: (field: Field) => boolean): boolean {
    const children = [...(this.#members ?? []), ...(this.#others?.values() ?? [])];
    return test(this) || children.some((child) => child?.some(test));
  }

  /** Whether it is an optional object. One that is a property of the page is always made. */
  get mayBeMissing(): boolean {
    const { shape, optional } = this.declaration;
    return optional !== undefined && (shape.kind === "union" || (shape.kind === "object" && !!this.parent?.parent));
  }

  /** Whether it can hold no value: it is optional, lies in something optional that is not there, or its schema gives none. */
  get mayBeEmpty(): boolean {
    const { declaration, parent, value } = this;
    const isInNoUnion = this.isInUnion && !parent!.value;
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
