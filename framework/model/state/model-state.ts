import { defaultLimits, tooManyErrors } from "../request/limits.ts";
import { isWithin, memberPath } from "../shape/field-path.ts";
import type { Member } from "../shape/shape.ts";
import { isOutOfSight, keptWithin, type BoundField, type FieldError } from "./bound-field.ts";

/** What was wrong with the request. Keys are field names, such as "Order.Lines[0].Price"; "" is the whole form. */
export interface ModelState {
  /** True while there are no errors. */
  readonly isValid: boolean;
  /** The messages of each key that has any. */
  readonly errors: Record<string, string[]>;
  /** Adds a message, which `asp-validation-for` or the summary shows. */
  addError(key: string, message: string): void;
  /** Removes the errors of a key and of everything under it. */
  remove(key: string): void;
  /** Removes all errors and forgets what was typed, so that fields show the model's values. */
  clear(): void;
  /**
   * Joins what this user changed in a `@TrackChanges` property to what is stored now. A member that they left alone takes
   * the stored value. One that someone else has changed too gets an error, and is theirs if they save again.
   *
   * @example this.modelState.merge(this.Department, await departments.get(id));
   */
  merge(model: object, stored: object): void;
}

/** A `@TrackChanges` property that this request has bound. */
export interface Tracked {
  readonly field: BoundField;
  /** What the next form is to carry. Undefined if this one carried nothing, and nothing has been merged. */
  readonly originals: object | undefined;
  merge(stored: object): void;
}

/** A view of a request's trees of fields. Every error is added here. */
export class ModelStateDictionary implements ModelState {
  /** The page's properties, the handler's parameters, and each model that a handler has bound or validated by hand. */
  readonly fields: BoundField[] = [];
  formError: string | undefined;
  tracked: Map<Member, Tracked> | undefined;
  /** The fields that have had an error, in the order of their first. */
  #faulty: Set<BoundField> | undefined;
  #byKey: FieldError[] = [];
  #count = 0;

  constructor(private readonly limits = defaultLimits) {}

  /** The errors that count. */
  get all(): FieldError[] {
    const all: FieldError[] = [];
    for (const field of this.#faulty ?? [])
      if (field.errors && !field.isIn(isOutOfSight)) for (const error of field.errors) all.push(error);
    return this.#byKey.length > 0 ? all.concat(this.#byKey) : all;
  }

  get isValid(): boolean {
    for (const field of this.#faulty ?? []) if (field.errors && !field.isIn(isOutOfSight)) return false;
    return this.#byKey.length === 0;
  }

  get errors(): Record<string, string[]> {
    const byKey = new Map<string, string[]>();
    for (const { key, message } of this.all) if (!byKey.get(key)?.push(message)) byKey.set(key, [message]);
    return Object.fromEntries(byKey);
  }

  addError(key: string, message: string): void {
    this.#byKey.push({ kind: "handler", key, message });
  }

  /** For a fault of the form itself, which must show even on a page with no summary. */
  addFormError(message: string): void {
    this.formError = message;
    this.addError("", message);
  }

  /** A conflict goes before the field's other errors, since a field shows one message and a conflict is told once. */
  addFieldError(
    field: BoundField,
    kind: FieldError["kind"],
    message: string,
    within?: string,
    key?: string,
  ): FieldError {
    // One short key can make a row with many required members.
    if (++this.#count > this.limits.valueCountLimit * 2) throw tooManyErrors(this.limits);
    key ??= within?.startsWith("[") ? field.key + within : memberPath(field.key, within ?? "");
    const error = { kind, key, message, field, within };
    (field.errors ??= [])[kind === "handler" ? "unshift" : "push"](error);
    field.attach();
    (this.#faulty ??= new Set()).add(field);
    return error;
  }

  removeErrorsOf(field: BoundField, test: (error: FieldError) => boolean): void {
    const left = field.errors?.filter((error) => !test(error));
    field.errors = left?.length ? left : undefined;
  }

  removeErrors(test: (error: FieldError) => boolean): void {
    for (const field of this.#faulty ?? []) this.removeErrorsOf(field, test);
    this.#byKey = this.#byKey.filter((error) => !test(error));
  }

  remove(key: string): void {
    const prefix = key.toLowerCase();
    this.removeErrors((error) => isWithin(error.key.toLowerCase(), prefix));
  }

  /** A post that does not save shows no message, unless a kept file has been lost. */
  forgetAllButLostFiles(): void {
    this.removeErrors((error) => !(error.kind === "unreadable" && error.field!.entries?.[0]?.kept));
  }

  merge(model: object, stored: object): void {
    const own = [...(this.tracked?.values() ?? [])].find(({ field }) => field.held === model);
    if (!own)
      throw new Error(
        "modelState.merge takes a property that this request has bound.\nMark it @BindProperty @TrackChanges.",
      );
    if (typeof stored !== "object" || stored === null)
      throw new Error(
        `modelState.merge was given ${String(stored)} as the stored record.\nAnswer notFound() if it is gone.`,
      );
    own.merge(stored);
  }

  clear(): void {
    this.removeErrors(() => true);
    for (const field of keptWithin(this.fields)) {
      field.entries = undefined;
      if (field.status !== "active") field.value = field.given;
    }
  }
}
