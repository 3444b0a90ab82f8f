import type { Class } from "../../model/class.ts";
import type { Culture } from "../../model/culture/culture.ts";
import { awaitedLater } from "../../model/maybe-promise.ts";
import type { Entry } from "../../model/request/entry.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import { overLimit } from "../../model/request/limits.ts";
import { emptyOf, fallbackOf, isNeededShape } from "../../model/shape/fallback.ts";
import { requiredMessage, type Shape } from "../../model/shape/shape.ts";
import { keyOf } from "../../model/state/field-location.ts";
import { putAt, valueAt } from "../../model/state/field-location.ts";
import type { ModelStateDictionary } from "../../model/state/model-state.ts";
import type { Input } from "../input/input.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { Scope } from "../services/scope.ts";
import { isSubclass, typeBinderOf, type Binder } from "./custom-binder.ts";
import { isNamed, isNeverValidated, type Outcome, type BindingTarget } from "./target.ts";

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

/** Binds one value by its shape. The binders of objects and collections call back through it. */
export type BindValue = (binding: Binding, target: BindingTarget, input: Input | undefined) => Outcome;

/** One run of the binder: where it records, and what it still waits for. */
export class Binding {
  readonly request: BindingRequest;
  readonly input: RequestInput;
  readonly culture: Culture;
  modelState: ModelStateDictionary;
  /** Asynchronous custom binders, and work that must follow them. */
  readonly pending: Promise<unknown>[] = [];
  readonly isForSchema: boolean = false;
  #objectsLeft: number;

  constructor(
    { request, input, modelState }: BindingPage,
    readonly bind: BindValue,
    /** Whether objects that exist are changed, as `tryUpdateModel` wants, or copied. */
    readonly inPlace = false,
  ) {
    this.request = request;
    this.input = input;
    this.modelState = modelState;
    this.culture = input.culture;
    this.#objectsLeft = input.limits.valueCountLimit * 2;
  }

  /** One deep key into a recursive type makes many objects, so they are counted too. */
  countObject(): void {
    if (this.#objectsLeft-- < 0) throw overLimit(this.input.limits, "valueCountLimit");
  }

  /** Runs now, or after the custom binders that were started since `pending` had this length. */
  after(length: number, work: () => void): void {
    if (this.pending.length === length) work();
    else this.pending.push(awaitedLater(Promise.all(this.pending.slice(length)).then(work)));
  }

  recordingIn(modelState: ModelStateDictionary, work: () => void): void {
    const before = this.modelState;
    this.modelState = modelState;
    work();
    this.modelState = before;
  }

  typeBinder(shape: Shape): Binder | undefined {
    return typeBinderOf(shape, this.request.app.binders);
  }

  /** What the form says that it showed here, if its control could not post that and the user has left it alone. */
  untouched(input: Input | undefined): NonNullable<Entry["untouched"]>["holds"] | undefined {
    return this.input.body?.form?.hasUntouched ? input?.entries[0]?.untouched?.holds : undefined;
  }

  isShownAsNothing({ declaration }: BindingTarget, input: Input): boolean {
    return declaration.optional !== undefined && this.untouched(input) === "nothing";
  }

  /** Tells validation the key that a row was posted under. */
  alias(target: BindingTarget): void {
    const value = valueAt(target.owner, target.at);
    if (typeof value === "object") (this.modelState.aliases ??= new Map()).set(value, target);
  }

  /** Stores a value, and remembers the text that it came from. */
  succeed(target: BindingTarget, value: unknown, entries?: readonly Entry[]): Outcome {
    putAt(target.owner, target.at, value);
    if (entries) this.#record(target, value, entries, false);
    return "bound";
  }

  /** Leaves an error. The place keeps its initialiser, or gets its type's fallback. */
  fail(target: BindingTarget, message: string, entries?: readonly Entry[]): Outcome {
    this.keep(target);
    const location = entries ? this.#record(target, valueAt(target.owner, target.at), entries, true) : target;
    this.modelState.modelErrors.push({ key: keyOf(target), message, stage: "binding", location });
    return "failed";
  }

  #record(
    { owner, at, parent, step, member }: BindingTarget,
    value: unknown,
    entries: readonly Entry[],
    failed: boolean,
  ) {
    // A Date can be changed in place, and must then count as changed.
    const kept = value instanceof Date ? new Date(value) : value;
    const attempted = { owner, at, parent, step, member, entries, value: kept, failed };
    this.modelState.attemptedValues.push(attempted);
    return attempted;
  }

  hasValue({ owner, at, declaration, member }: BindingTarget): boolean {
    return valueAt(owner, at) !== undefined || (declaration === member && member.hasDefault);
  }

  keep(target: BindingTarget): void {
    const { owner, at, declaration, member } = target;
    if (this.hasValue(target) || (declaration === member && member.mayStayUnset)) return;
    putAt(owner, at, declaration.optional ? emptyOf(declaration) : fallbackOf(declaration.shape));
  }

  /** The request said that there is nothing here: a blank field, or null. */
  blank(target: BindingTarget, entries?: readonly Entry[]): Outcome {
    if (target.declaration.optional) return this.succeed(target, emptyOf(target.declaration), entries);
    return this.fail(target, requiredMessage(target.member, this.culture), entries);
  }

  notValid(target: BindingTarget, text: string, entries?: readonly Entry[]): Outcome {
    const message = isNamed(target)
      ? this.culture.say("valueNotValidFor", text, target.member.label(this.culture))
      : this.culture.say("valueNotValid", text);
    return this.fail(target, message, entries);
  }

  wrongKind(target: BindingTarget): Outcome {
    const label = target.member.label(this.culture);
    return this.fail(target, this.culture.say(isNamed(target) ? "wrongKindFor" : "wrongKind", label));
  }

  /** The request did not mention a member. */
  absent(target: BindingTarget): void {
    const { member } = target;
    const { shape } = member;
    const isNeeded = isNeededShape(shape) || (isSubclass(shape) && this.typeBinder(shape) !== undefined);
    if (member.notes.mustBeSent) this.fail(target, this.culture.say("notProvided", member.key));
    else if (isNeeded && !member.optional && !this.hasValue(target) && !isNeverValidated(target)) {
      this.fail(target, requiredMessage(member, this.culture));
    } else this.keep(target);
  }
}
