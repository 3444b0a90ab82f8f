// The forms of one rendering, and which fields each of them shows.
import { createHash } from "node:crypto";
import type { FormIdentity } from "../../../model/markup/form-field.ts";
import type { Member } from "../../../model/shape/shape.ts";
import type { Field } from "./field.ts";

export class Form {
  isPost = true;
  hasFile = false;
  /** Whether it has a button that does not save. */
  hasCommand = false;
  hasRefreshButton = false;
  hasSteps = false;
  /** Whether it has a button for its own handler. */
  offersSave = false;
  /** Set by a button for the next step: whether that is shown. */
  goesOn: (() => boolean) | undefined;
  /** The attributes that decide what the first ordinary submit button sends. */
  defaultButton: (() => string) | undefined;
  /** Whether it holds a number or a date that another culture would read otherwise. */
  dependsOnCulture = false;
  /** Whether another form names one of its fields too. */
  sharesFields = false;
  /** Whether one of its fields was posted. */
  hasPostedField = false;
  /** Whether it is known not to be the form that was posted. It then shows nothing of that post. */
  isOther = false;
  /** The properties of the page that it has fields of. */
  readonly properties = new Set<Member>();
  /** The optional objects that it has said something about. */
  saidOf: Set<Field> | undefined;
  /** Known once its own element has been met. A control may join it before that. */
  action: string | undefined;
  /** The attributes of its buttons and of the hidden inputs that its author wrote, which tell it from another form. */
  readonly traits: string[] = [];
  /** For a GET form, the names of its controls and buttons that are not disabled, in lower case. */
  named: Map<string, "control" | "button"> | undefined;
  #lastProperty: Member | undefined;
  #copies: Map<Field, Field> | undefined;

  /** The field as this form shows it: with an id of its own, and with the post's text only if it was this form's. */
  claim(field: Field): Field {
    return field.shownIn === this ? field : (this.#copies?.get(field) ?? this.#take(field));
  }

  shows(field: Field): boolean {
    return field.shownIn === this || this.#copies?.has(field) === true;
  }

  #take(field: Field): Field {
    if (field.plan.property !== this.#lastProperty) this.properties.add((this.#lastProperty = field.plan.property));
    const first = (field.firstForm ??= this);
    const id = ++field.formCount > 1 ? `${field.plan.id}-${field.formCount}` : field.plan.id;
    if (first !== this) first.sharesFields = this.sharesFields = true;
    const wasPosted = field.posted?.entries![0]?.source === "form";
    this.hasPostedField ||= wasPosted;
    const hidesPost = this.isOther && (wasPosted || field.errors !== undefined);
    const own = field.shownIn === undefined && !hidesPost ? field : field.copy(hidesPost);
    if (own !== field) (this.#copies ??= new Map()).set(field, own);
    own.shownIn = this;
    own.id = id;
    return own;
  }

  noteName(name: string, kind: "control" | "button"): void {
    const named = (this.named ??= new Map());
    if (kind === "control" || !named.has(name.toLowerCase())) named.set(name.toLowerCase(), kind);
  }

  /** Forms for different records differ in their action, in a hidden id or in their buttons. */
  get mark(): string {
    return createHash("sha256")
      .update(`${this.action} ${this.traits.join("")}`)
      .digest("base64url")
      .slice(0, 8);
  }
}

export class Forms {
  /** Those that post, in the order of their rendering. */
  readonly posts: Form[] = [];
  #byId: Map<string, Form> | undefined;

  constructor(
    private readonly posted: number | undefined,
    /** The ids of the GET forms that a control joins before they are met. An earlier rendering has found them. */
    readonly joinedEarly: Set<string>,
  ) {}

  /** A control may join a form by its id before that form is rendered. */
  withId(id: string): Form {
    const known = (this.#byId ??= new Map<string, Form>()).get(id);
    if (known) return known;
    const form = new Form();
    form.isPost = !this.joinedEarly.has(id);
    this.#byId.set(id, form);
    return form;
  }

  begin(id: string | undefined, isPost: boolean, action: string): Form {
    if (!isPost && id !== undefined && this.#byId?.has(id)) this.joinedEarly.add(id);
    const named = id === undefined ? undefined : this.withId(id);
    const form = named && named.action === undefined ? named : new Form();
    form.action = action;
    form.isPost = isPost;
    form.isOther = this.posted !== undefined && !(isPost && this.posts.length === this.posted);
    if (isPost) this.posts.push(form);
    return form;
  }

  identityOf(form: Form): FormIdentity {
    return { position: this.posts.indexOf(form), count: this.posts.length, mark: form.mark };
  }

  /** The position that the posted form has now; -1 if it is gone. */
  findPosted(identity: FormIdentity | undefined): number | undefined {
    if (!identity) return undefined;
    const { posts } = this;
    const { position, count, mark } = identity;
    if (posts[position]?.mark === mark) return position;
    const moved = posts.findIndex((form) => form.hasPostedField && form.mark === mark);
    if (moved >= 0) return moved;
    // A form whose hidden values are new at each rendering has only its position.
    return posts.length === count ? position : -1;
  }
}
