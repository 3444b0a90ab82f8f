// What a request said, and what came of it, is one tree with a node for each field.
//
// The post `Order.Count=x&Order.Zip=123`, to an order whose Zip applies only in the US, gives:
//
//   (the page)
//   └─ Order      value: a new Order
//      ├─ Count   entries: "x"     initial: 1           value: 1       errors: "The value 'x' is not valid for Count."
//      └─ Zip     entries: "123"   initial: undefined   value: "123"   status: "hidden"
//
// The binder builds the tree. Each later stage changes nodes, and `put-values.ts` alone writes to the model: the
// handler gets an order with no Zip. The view reads the nodes, and so shows "x" and "123" again.
import type { Entry } from "../request/entry.ts";
import { childrenOf, hasChildren, heldAt, isCollection, isObject, membersOf, valueAt } from "../shape/children.ts";
import { itemPath, memberPath } from "../shape/field-path.ts";
import { Member, ObjectShape, type Declaration, type Shape } from "../shape/shape.ts";
import { invariantText } from "../values/value-text.ts";

/**
 * Only an "active" field's value reaches the handler. Any other is withheld:
 * - "hidden": its `@When` is false;
 * - "unchosen": it belongs to a variant of a union that was not chosen;
 * - "unlisted": it is not among its `@Choices`;
 * - "converted": a schema has made something else of it, so the output has no such member.
 */
export type Status = "active" | "hidden" | "unchosen" | "unlisted" | "converted";

/**
 * Where a field's value comes from:
 * - "bound": from the request;
 * - "absent": from its initialiser, since the request does not mention it;
 * - "failed": from its initialiser, since what was sent cannot be read;
 * - "made": from the app's own code, such as a custom binder. So does everything inside that value.
 */
export type Outcome = "bound" | "absent" | "failed" | "made";

/** How a field is named after its parent: as a member, by a position or a label, or by a whole key of its own. */
export type FieldName = Member | number | string | { readonly key: string };

export interface FieldError {
  /**
   * The first three say that a field does not hold what was sent for it, so to validate again cannot mend them.
   * A "rule" is judged afresh by `tryValidateModel`. A "handler" has added its own, or found a conflict.
   */
  readonly kind: "missing" | "unreadable" | "unlisted" | "rule" | "handler";
  readonly key: string;
  readonly message: string;
  /** Undefined for an error that a handler has added by its key. */
  readonly field?: BoundField;
  /** A path from the field, if the error is about something inside it that has no node. */
  readonly within?: string;
}

export const isBindingError = ({ kind }: FieldError): boolean => kind !== "rule" && kind !== "handler";

/** Nobody can see the control of a hidden member or of an unchosen variant, so its errors do not count. */
export const isOutOfSight = ({ status }: BoundField): boolean => status !== "active" && status !== "unlisted";

const NO_FIELDS: readonly BoundField[] = [];
const NO_MEMBERS = new ObjectShape("", () => []);

export class BoundField {
  /** What was sent for it, as text. An object has none: its children have. */
  entries: readonly Entry[] | undefined;
  /** What the entries were read as. For an object or a collection, the one that holds its children's values. */
  value: unknown;
  /** What the model was given for it. If the model holds something else later, a handler has changed that. */
  given: unknown;
  outcome: Outcome;
  status: Status = "active";
  errors: FieldError[] | undefined;
  /** The children that have something to remember. `fields` gives them all. */
  children: BoundField[] | undefined;
  /** Whether its children may be written into `value`. If not, requests may share that object, and it is copied first. */
  isOwn = false;
  /** Whether its value is the input of a schema that has not passed it yet. */
  isDraft = false;
  /** False for a row of a list and for an entry of a dictionary. */
  readonly isMember: boolean;
  /** The type of the object that the binder made for it. */
  variant: ObjectShape | undefined;

  constructor(
    readonly parent: BoundField | undefined,
    /** Its place in the parent's value: a member's name, a position, or a dictionary's key. */
    public at: unknown,
    public naming: FieldName,
    public declaration: Declaration,
    /** The member that it is, or that it is an element of. */
    public member: Member,
    /** What the place held before the post. */
    readonly initial: unknown,
  ) {
    this.value = this.given = initial;
    this.isMember = declaration === member;
    this.outcome = parent?.outcome === "made" ? "made" : "absent";
  }

  /** The top of a tree: a page, or a list of arguments. Nothing is ever written under one that is not `isOwn`. */
  static top(owner: object, outcome: Outcome, isOwn: boolean, shape = NO_MEMBERS): BoundField {
    const top = new BoundField(undefined, "", "", shape.self, shape.self, owner);
    top.outcome = outcome;
    top.isOwn = isOwn;
    return top;
  }

  get shape(): Shape {
    return this.declaration.shape;
  }

  /** The object that holds its value. */
  get owner(): object {
    return this.parent!.value as object;
  }

  /** What the model holds in its place now. */
  get held(): unknown {
    return this.at === this.member.name && this.isMember
      ? heldAt(this.owner, this.member)
      : valueAt(this.owner, this.at);
  }

  /** Whether `tryUpdateModel` is binding into the app's own object here. */
  get isInPlace(): boolean {
    return this.isOwn && this.value === this.initial && this.parent !== undefined;
  }

  /** Its name in a form, such as "Order.Lines[0].Price". It is spelt out only on demand, since few fields need it. */
  get key(): string {
    const { parent, naming } = this;
    if (!parent) return "";
    if (naming instanceof Member) return memberPath(parent.key, naming.key);
    return typeof naming === "object" ? naming.key : itemPath(parent.key, naming);
  }

  /** A node for a member. The tree keeps it only once it is among `children`, which `attach` sees to. */
  newMember(member: Member, at: unknown = member.name): BoundField {
    const owner = this.value as object;
    return new BoundField(
      this,
      at,
      member,
      member,
      member,
      at === member.name ? heldAt(owner, member) : valueAt(owner, at),
    );
  }

  newElement(at: unknown, naming: FieldName, declaration: Declaration, initial?: unknown): BoundField {
    return new BoundField(this, at, naming, declaration, this.member, initial);
  }

  /** The node of a member: the one that the tree has, or else a new one. */
  fieldOf(member: Member): BoundField {
    return this.children?.find(({ at }) => at === member.name) ?? this.newMember(member);
  }

  /** A node for each child of its value, whether or not the request mentioned it. */
  get fields(): readonly BoundField[] {
    const { shape, value, children } = this;
    if (!isObject(value) || !hasChildren(shape)) return NO_FIELDS;
    if (isCollection(shape)) {
      return (this.children ??= childrenOf(shape, value).map(({ at, declaration, value: row }) =>
        this.newElement(at, typeof at === "number" ? at : invariantText(at), declaration, row),
      ));
    }
    if (shape.kind === "object" && children?.length === shape.members.length) return children;
    const members = membersOf(shape, value).filter(({ computed }) => !computed);
    return members.map((member) => this.fieldOf(member));
  }

  /** Makes the tree keep this node. */
  attach(): void {
    const { parent } = this;
    if (!parent) return;
    if (this.isMember && !parent.children?.includes(this)) (parent.children ??= []).push(this);
    parent.attach();
  }

  /** Whether it, or a field around it, passes the test. */
  isIn(test: (field: BoundField) => boolean): boolean {
    return this.parent !== undefined && (test(this) || this.parent.isIn(test));
  }

  /**
   * Whether a walk should turn back here, because the app's objects may refer to each other. An initialiser that
   * several members share is visited for each of them. `seen` belongs to the walk.
   */
  isRepeat(seen: Set<unknown>): boolean {
    const { value } = this;
    if (this.isOwn) return false;
    if (this.parent!.isIn((around) => around.value === value)) return true;
    if (!this.isIn(({ outcome, isInPlace }) => outcome === "made" || isInPlace)) return false;
    return seen.size === seen.add(value).size;
  }
}

type Test = (field: BoundField) => unknown;

/** The wanted fields at and under these, each before its children. The walk goes only into those that `enters` accepts. */
export function fieldsWithin(roots: readonly BoundField[], enters: Test, isWanted: Test): BoundField[] {
  const found: BoundField[] = [];
  const seen = new Set<unknown>();
  const visit = (field: BoundField): void => {
    if (isWanted(field)) found.push(field);
    if (isObject(field.value) && enters(field) && !field.isRepeat(seen)) field.fields.forEach(visit);
  };
  roots.forEach(visit);
  return found;
}

/** The nodes that the tree keeps at and under these, withheld ones too. */
export function keptWithin(roots: readonly BoundField[], found: BoundField[] = []): BoundField[] {
  for (const field of roots) {
    found.push(field);
    if (field.children) keptWithin(field.children, found);
  }
  return found;
}

/** The errors at and under a field, each as its key followed by its message, so that none is given twice. */
export const messagesWithin = (root: BoundField): Set<string> =>
  new Set(keptWithin([root]).flatMap(({ errors = [] }) => errors.map(({ key, message }) => key + message)));
