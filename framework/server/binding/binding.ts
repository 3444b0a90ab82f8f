import type { Class } from "../../model/class.ts";
import type { Culture } from "../../model/culture/culture.ts";
import { shortened } from "../../model/culture/messages.ts";
import type { MaybePromise } from "../../model/maybe-promise.ts";
import type { Entry, Source } from "../../model/request/entry.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import { overLimit } from "../../model/request/limits.ts";
import { emptyOf, isNeededShape } from "../../model/shape/fallback.ts";
import { requiredMessage, type ObjectShape, type Shape } from "../../model/shape/shape.ts";
import type { BoundField, FieldError, Outcome } from "../../model/state/bound-field.ts";
import type { ModelStateDictionary } from "../../model/state/model-state.ts";
import { putBound, putChildren } from "../../model/state/put-values.ts";
import type { Input } from "../input/input.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { Scope } from "../services/scope.ts";
import { isSubclass, typeBinderOf, type Binder } from "./custom-binder.ts";

export interface BindingRequest {
  readonly app: { readonly binders: ReadonlyMap<Class, Binder> };
  readonly httpContext: HttpContext;
  readonly services: Scope;
}

export interface BindingPage {
  readonly request: BindingRequest;
  readonly input: RequestInput;
  readonly modelState: ModelStateDictionary;
}

/** Binds one field by its shape, and tells whether the request mentions it. Objects and collections call back through it. */
export type BindValue = (binding: Binding, field: BoundField, input: Input | undefined) => Outcome;

/** Whether `@ValidateNever` covers a field, or anything around it. */
export const isNeverValidated = (field: BoundField): boolean =>
  field.isIn(({ member }) => !!member.notes.validateNever);

/** Messages name the members of objects and pages, but not parameters or elements, as ASP.NET's do. */
const isNamed = ({ isMember, member }: BoundField): boolean => isMember && member.parent !== undefined;

/** Whether the field has an initialiser, or is a parameter with a default. */
export const hasValue = (field: BoundField): boolean =>
  field.value !== undefined || (field.member.hasDefault && field.isMember);

/** One run of the binder. It builds a tree of fields, and writes nothing into the model until `finish`. */
export class Binding {
  readonly request: BindingRequest;
  readonly input: RequestInput;
  readonly modelState: ModelStateDictionary;
  readonly culture: Culture;
  readonly isForSchema: boolean = false;
  /** Where the field that is being bound comes from. Undefined stands for the form, the route and the query together. */
  source: Source | undefined;
  /** Custom binders that are asynchronous. */
  readonly pending: Promise<unknown>[] = [];
  /** Work that needs the outcome of fields which may be pending. */
  readonly afterwards: (() => void)[] = [];
  #objectsLeft: number;

  constructor(
    { request, input, modelState }: BindingPage,
    readonly bind: BindValue,
    /** Whether objects that exist are changed, as `tryUpdateModel` wants, or copied. */
    readonly inPlace = false,
    /** Whether a member did not apply in the object that is being changed. */
    readonly wasHidden?: (field: BoundField) => boolean | undefined,
  ) {
    this.request = request;
    this.input = input;
    this.modelState = modelState;
    this.culture = input.culture;
    this.#objectsLeft = input.limits.valueCountLimit * 2;
  }

  /** Waits for the custom binders, and puts the values of these fields into the model. */
  finish(fields: readonly BoundField[]): MaybePromise<void> {
    if (this.pending.length > 0) return Promise.all(this.pending.splice(0)).then(() => this.finish(fields));
    for (const work of this.afterwards) work();
    for (const field of fields) {
      this.modelState.fields.push(field);
      putChildren(field);
      putBound(field);
    }
  }

  /** One deep key into a recursive type makes many objects, so they are counted too. */
  countObject(share = 1): void {
    if ((this.#objectsLeft -= share) < -1) throw overLimit(this.input.limits, "valueCountLimit");
  }

  typeBinder(shape: Shape): Binder | undefined {
    return typeBinderOf(shape, this.request.app.binders);
  }

  /** What the form says that it showed here, if its control could not post that and the user has left it alone. */
  untouched(input: Input | undefined): NonNullable<Entry["untouched"]>["holds"] | undefined {
    return this.input.body?.form?.hasUntouched ? input?.entries[0]?.untouched?.holds : undefined;
  }

  isShownAsNothing({ declaration }: BoundField, input: Input): boolean {
    return declaration.optional !== undefined && this.untouched(input) === "nothing";
  }

  /** Gives a field its value, and the text that it was read from. */
  succeed(field: BoundField, value: unknown, entries?: readonly Entry[]): Outcome {
    field.value = value;
    field.entries = entries;
    return (field.outcome = "bound");
  }

  /** Gives a field the object or collection that its children will be put into. */
  open(field: BoundField, value: object, variant?: ObjectShape): BoundField[] {
    this.countObject();
    field.value = value;
    field.variant = variant;
    field.outcome = "bound";
    field.isOwn = true;
    return (field.children = []);
  }

  /** Gives a field an error. It keeps its initialiser. */
  fail(
    field: BoundField,
    message: string,
    entries?: readonly Entry[],
    kind: FieldError["kind"] = "unreadable",
  ): Outcome {
    field.entries = entries;
    this.modelState.addFieldError(field, kind, message);
    return (field.outcome = "failed");
  }

  /** The request said that there is nothing here: a blank field, or null. */
  blank(field: BoundField, entries?: readonly Entry[]): Outcome {
    if (field.declaration.optional) return this.succeed(field, emptyOf(field.declaration), entries);
    return this.fail(field, requiredMessage(field.member, this.culture), entries, "missing");
  }

  notValid(field: BoundField, text: string, entries?: readonly Entry[]): Outcome {
    const message = isNamed(field)
      ? this.culture.say("valueNotValidFor", shortened(text), field.member.label(this.culture))
      : this.culture.say("valueNotValid", shortened(text));
    return this.fail(field, message, entries);
  }

  wrongKind(field: BoundField): Outcome {
    const label = field.member.label(this.culture);
    return this.fail(field, this.culture.say(isNamed(field) ? "wrongKindFor" : "wrongKind", label));
  }

  /** The request did not mention a member. */
  absent(field: BoundField): void {
    const { member } = field;
    const { culture, modelState } = this;
    field.outcome = "absent";
    if (member.notes.mustBeSent) modelState.addFieldError(field, "missing", culture.say("notProvided", member.key));
    else if (this.#isMissed(field) && !isNeverValidated(field))
      modelState.addFieldError(field, "missing", requiredMessage(member, culture));
  }

  /** Whether a member that was left out has neither an initialiser nor a value that can stand for "none". */
  #isMissed(field: BoundField): boolean {
    const { shape, optional, notes } = field.member;
    if (optional || hasValue(field)) return false;
    return !!notes.required || isNeededShape(shape) || (isSubclass(shape) && this.typeBinder(shape) !== undefined);
  }
}
