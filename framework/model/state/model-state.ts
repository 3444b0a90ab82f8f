import type { Entry } from "../request/entry.ts";
import { isWithin } from "../shape/field-path.ts";
import type { Member } from "../shape/shape.ts";
import { valueAt, type FieldLocation } from "./field-location.ts";
import type { SetAside } from "./set-aside.ts";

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
  readonly location: FieldLocation;
  /** What the next form is to carry. Undefined if this one carried nothing, and nothing has been merged. */
  readonly originals: object | undefined;
  merge(stored: object): void;
}

/** What the request said for one field, and what came of it. */
export interface AttemptedValue extends FieldLocation {
  readonly member: Member;
  readonly entries: readonly Entry[];
  /** The field's value once it was bound. */
  value: unknown;
  failed: boolean;
}

export interface ModelError {
  readonly key: string;
  readonly message: string;
  readonly stage: "binding" | "validation" | "handler";
  /** Binding also knows the member, and what was sent for it. */
  readonly location?: FieldLocation & Partial<Pick<AttemptedValue, "member" | "entries">>;
  /** A path from the location's value, if the error is about something inside it. */
  readonly within?: string;
}

/** What a request sent for a member whose schema is its model. */
export interface SchemaInput {
  readonly sent: unknown;
  readonly attemptedValues: readonly AttemptedValue[];
  /** The fields that binding has found fault with. */
  readonly failedKeys: Set<string>;
  /** Binding's errors about text that the schema has been given all the same. They stand only if it refuses that too. */
  readonly unread: readonly ModelError[];
  /** Whether the schema has refused it, so that the member still holds a draft. */
  isRefused?: boolean;
}

/** The model state, with all that the stages need to tell each other. */
export class ModelStateDictionary implements ModelState {
  modelErrors: ModelError[] = [];
  attemptedValues: AttemptedValue[] = [];
  /** The keys of rows that were posted under another name than their position. */
  aliases?: Map<unknown, FieldLocation>;
  setAside: SetAside[] = [];
  /** Optional strings that the form showed as "", and that came back untouched. */
  readonly storedBlanks: FieldLocation[] = [];
  /** What the bound properties held before binding, if some may get that back, or one of several forms for the same fields was posted. */
  unbound?: Record<string, unknown>;
  formError?: string;
  tracked?: Map<Member, Tracked>;
  /** What its schema has not yet passed, by the member's owner and name. */
  schemaInputs?: Map<object, Map<unknown, SchemaInput>>;

  /** Takes over what was recorded apart. */
  include({ modelErrors, attemptedValues, aliases = new Map(), setAside, storedBlanks }: ModelStateDictionary): void {
    for (const error of modelErrors) this.modelErrors.push(error);
    for (const attempted of attemptedValues) this.attemptedValues.push(attempted);
    for (const blank of storedBlanks) this.storedBlanks.push(blank);
    for (const [row, location] of aliases) (this.aliases ??= new Map()).set(row, location);
    for (const value of setAside) this.setAside.push(value);
  }

  get isValid(): boolean {
    return this.modelErrors.length === 0;
  }

  get errors(): Record<string, string[]> {
    const byKey = new Map<string, string[]>();
    for (const { key, message } of this.modelErrors) {
      if (!byKey.get(key)?.push(message)) byKey.set(key, [message]);
    }
    return Object.fromEntries(byKey);
  }

  addError(key: string, message: string): void {
    this.modelErrors.push({ key, message, stage: "handler" });
  }

  /** For a fault of the form itself, which must show even on a page with no summary. */
  addFormError(message: string): void {
    this.formError = message;
    this.addError("", message);
  }

  remove(key: string): void {
    const prefix = key.toLowerCase();
    this.modelErrors = this.modelErrors.filter((error) => !isWithin(error.key.toLowerCase(), prefix));
  }

  /** A post that does not save shows no message, unless a kept file has been lost. */
  forgetAllButLostFiles(): void {
    this.modelErrors = this.modelErrors.filter(({ location }) => location?.entries?.[0]?.kept);
  }

  merge(model: object, stored: object): void {
    const own = [...(this.tracked?.values() ?? [])].find(
      ({ location }) => valueAt(location.owner, location.at) === model,
    );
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
    this.modelErrors = [];
    this.attemptedValues = [];
    this.setAside = [];
  }
}
