import type { Culture } from "../model/culture.ts";
import type { Entry } from "../model/entry.ts";
import { awaitedLater } from "../model/eventually.ts";
import { emptyOf, fallbackOf } from "../model/fallback.ts";
import { keyOf } from "../model/field-path.ts";
import type { Class, HttpContext } from "../model/http-context.ts";
import { overLimit } from "../model/limits.ts";
import type { Ledger } from "../model/model-state.ts";
import { putAt, valueAt } from "../model/place.ts";
import { classOf, requiredMessage, type Shape } from "../model/shape.ts";
import type { Input } from "../request/input.ts";
import type { Sent } from "../request/sent.ts";
import type { Scope } from "../services/scope.ts";
import type { Binder } from "./custom-binder.ts";
import { isNamed, type Outcome, type Target } from "./target.ts";

export interface BindingRequest {
  readonly sent: Sent;
  readonly httpContext: HttpContext;
  readonly services: Scope;
  readonly binders: ReadonlyMap<Class, Binder>;
}

/** Binds one value by its shape. The binders of objects and collections call back through it. */
export type BindValue = (binding: Binding, target: Target, input: Input | undefined) => Outcome;

/** One run of the binder: where it records, and what it still waits for. */
export class Binding {
  readonly culture: Culture;
  /** Asynchronous custom binders, and work that must follow them. */
  readonly pending: Promise<unknown>[] = [];
  #objectsLeft: number;

  constructor(
    readonly request: BindingRequest,
    public ledger: Ledger,
    readonly bind: BindValue,
    /** Whether objects that exist are changed, as `tryUpdateModel` wants, or copied. */
    readonly inPlace = false,
  ) {
    this.culture = request.sent.culture;
    this.#objectsLeft = request.sent.limits.valueCountLimit * 2;
  }

  /** One deep key into a recursive type makes many objects, so they are counted too. */
  countObject(): void {
    if (this.#objectsLeft-- < 0) throw overLimit(this.request.sent.limits, "valueCountLimit");
  }

  /** Runs now, or after the custom binders that were started since `pending` had this length. */
  after(length: number, work: () => void): void {
    if (this.pending.length === length) work();
    else this.pending.push(awaitedLater(Promise.all(this.pending.slice(length)).then(work)));
  }

  recordingIn(ledger: Ledger, work: () => void): void {
    const before = this.ledger;
    this.ledger = ledger;
    work();
    this.ledger = before;
  }

  /** The binder that the class itself, or the app, names for all values of a shape. */
  typeBinder(shape: Shape): Binder | undefined {
    const { binders } = this.request;
    if (shape.kind === "object" && shape.notes.binder) return shape.notes.binder as Binder;
    const type = binders.size > 0 ? classOf(shape) : undefined;
    return type && binders.get(type);
  }

  /** Tells validation the key that a row was posted under. */
  alias(target: Target): void {
    const value = valueAt(target.owner, target.at);
    if (typeof value === "object") (this.ledger.aliases ??= new Map()).set(value, target);
  }

  /** Stores a value, and remembers the text that it came from. */
  succeed(target: Target, value: unknown, entries?: readonly Entry[]): Outcome {
    putAt(target.owner, target.at, value);
    if (entries) this.#record(target, value, entries, false);
    return "bound";
  }

  /** Leaves an error. The place keeps its initialiser, or gets its type's fallback. */
  fail(target: Target, message: string, entries?: readonly Entry[]): Outcome {
    this.keep(target);
    const place = entries ? this.#record(target, valueAt(target.owner, target.at), entries, true) : target;
    this.ledger.faults.push({ key: keyOf(target), message, stage: "binding", place });
    return "failed";
  }

  #record({ owner, at, parent, step, member }: Target, value: unknown, entries: readonly Entry[], failed: boolean) {
    // A Date can be changed in place, and must then count as changed.
    const kept = value instanceof Date ? new Date(value) : value;
    const attempt = { owner, at, parent, step, member, entries, value: kept, failed };
    this.ledger.attempts.push(attempt);
    return attempt;
  }

  hasValue({ owner, at, slot, member }: Target): boolean {
    return valueAt(owner, at) !== undefined || (slot === member && member.hasDefault);
  }

  keep(target: Target): void {
    const { owner, at, slot, member } = target;
    if (this.hasValue(target) || (slot === member && member.mayStayUnset)) return;
    putAt(owner, at, slot.optional ? emptyOf(slot) : fallbackOf(slot.shape));
  }

  /** The request said that there is nothing here: a blank field, or null. */
  blank(target: Target, entries?: readonly Entry[]): Outcome {
    if (target.slot.optional) return this.succeed(target, emptyOf(target.slot), entries);
    return this.fail(target, requiredMessage(target.member, this.culture), entries);
  }

  notValid(target: Target, text: string, entries?: readonly Entry[]): Outcome {
    const message = isNamed(target)
      ? this.culture.say("valueNotValidFor", text, target.member.label(this.culture))
      : this.culture.say("valueNotValid", text);
    return this.fail(target, message, entries);
  }

  wrongKind(target: Target): Outcome {
    const label = target.member.label(this.culture);
    return this.fail(target, this.culture.say(isNamed(target) ? "wrongKindFor" : "wrongKind", label));
  }

  /** The request did not mention a member. */
  absent(target: Target): void {
    const { member } = target;
    const { shape } = member;
    const isNeeded = shape.kind === "scalar" ? shape.needed : shape.kind !== "list" && shape.kind !== "dictionary";
    if (member.notes.mustBeSent) this.fail(target, this.culture.say("notProvided", member.key));
    else if (isNeeded && !member.optional && !member.notes.validateNever && !this.hasValue(target)) {
      this.fail(target, requiredMessage(member, this.culture));
    } else this.keep(target);
  }
}
