// All that is known of a field before any request: its type, its name and id, and the markup that was written for it.
import { oncePer } from "../../../model/lazy.ts";
import { escapeKey, itemPath } from "../../../model/shape/field-path.ts";
import type { Declaration, Member, ObjectShape } from "../../../model/shape/shape.ts";
import { escapeHtml } from "../html/escape.ts";

export const toId = (name: string): string => name.replace(/[^\p{L}\p{N}:-]/gu, "_");

/**
 * How many more plans may be kept, since rows and their depth are the visitor's to choose. Any others are made for each
 * request. Rows have room of their own, so that they crowd nothing else out.
 */
const room = { inRows: 12_000, elsewhere: 12_000 };
const MOST_KEPT_ROWS = 1000;
const idOf = oncePer(({ key }: Member) => toId(key));
const roots = new WeakMap<ObjectShape, FieldPlan>();

export class FieldPlan {
  /** `name`, escaped. */
  readonly htmlName: string;
  /** Whether the server would validate it, and so whether a browser may. */
  readonly isChecked: boolean;
  readonly isInUnion: boolean;
  /** Whether it has `@When`, or lies in a member that has. */
  readonly isConditional: boolean;
  /** Whether it is an optional object. One that is a property of the page is always made. */
  readonly mayBeMissing: boolean;
  /** The property of the page that it lies in. */
  readonly property: Member;
  /** The HTML that `FieldRun` has cached for it. Undefined if the plan does not outlast its request. */
  readonly frames: unknown[] | undefined;
  readonly #isInRow: boolean;
  /** By a row's position, or a member's. */
  #children: FieldPlan[] | undefined;

  private constructor(
    readonly parent: FieldPlan | undefined,
    readonly declaration: Declaration,
    /** The member that it is, or that it is an element of. */
    readonly member: Member,
    /** Its position, if it is a row. */
    readonly row: number | undefined,
    readonly name: string,
    readonly id: string,
    mayBeKept: boolean,
  ) {
    const { shape, optional } = declaration;
    const isSkipped = declaration === member && parent && (!parent.member.admits(member) || member.notes.validateNever);
    // To look through each row's whole name would cost more than the rest of its plan.
    const isPlainStep =
      parent &&
      parent.htmlName === parent.name &&
      (row !== undefined || (declaration === member && idOf(member) === member.key));
    this.htmlName = isPlainStep ? name : escapeHtml(name);
    this.isChecked = (parent?.isChecked ?? true) && !isSkipped;
    this.isInUnion = parent !== undefined && (parent.isInUnion || parent.declaration.shape.kind === "union");
    this.isConditional = parent !== undefined && (parent.isConditional || member.notes.when !== undefined);
    this.mayBeMissing = !!optional && (shape.kind === "union" || (shape.kind === "object" && !!parent?.parent));
    this.property = parent?.parent ? parent.property : member;
    this.#isInRow = row !== undefined || (parent !== undefined && parent.#isInRow);
    const isKept = !parent || (mayBeKept && parent.isKept && room[this.#isInRow ? "inRows" : "elsewhere"]-- > 0);
    this.frames = isKept ? [] : undefined;
  }

  static of(page: ObjectShape): FieldPlan {
    const known = roots.get(page);
    return known ?? roots.set(page, new FieldPlan(undefined, page.self, page.self, undefined, "", "", true)).get(page)!;
  }

  get isKept(): boolean {
    return this.frames !== undefined;
  }

  ofMember(member: Member): FieldPlan {
    const known = this.#children?.[member.index];
    if (known?.member === member) return known;
    const { key } = member;
    const name = this.name === "" || key === "" ? this.name + key : `${this.name}.${key}`;
    const id = this.name === "" || key === "" ? this.id + idOf(member) : `${this.id}_${idOf(member)}`;
    // Variants of a union each have a member at one position.
    const plan = new FieldPlan(this, member, member, undefined, name, id, !known);
    if (plan.isKept) (this.#children ??= [])[member.index] = plan;
    return plan;
  }

  ofRow(declaration: Declaration, row: number): FieldPlan {
    const known = this.#children?.[row];
    if (known) return known;
    const plan = new FieldPlan(
      this,
      declaration,
      this.member,
      row,
      itemPath(this.name, row),
      `${this.id}_${row}_`,
      row < MOST_KEPT_ROWS,
    );
    if (plan.isKept) (this.#children ??= [])[row] = plan;
    return plan;
  }

  ofEntry(declaration: Declaration, key: string): FieldPlan {
    const segment = escapeKey(key);
    return new FieldPlan(
      this,
      declaration,
      this.member,
      undefined,
      itemPath(this.name, segment),
      `${this.id}_${toId(segment)}_`,
      false,
    );
  }
}
