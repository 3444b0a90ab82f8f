import type { Entry } from "./entry.ts";
import { isWithin, type Trail } from "./field-path.ts";
import type { Place } from "./place.ts";
import type { Member } from "./shape.ts";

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
}

/** What the request said for one place, and what came of it. */
export interface Attempt extends Place, Trail {
  readonly member: Member;
  readonly entries: readonly Entry[];
  /** The place's value once it was bound. */
  value: unknown;
  failed: boolean;
}

export interface Fault {
  readonly key: string;
  readonly message: string;
  readonly stage: "binding" | "validation" | "handler";
  readonly place?: Place;
  /** A path from the place's value, if the fault is about something inside it. */
  readonly within?: string;
}

/** The model state, with all that the stages need to tell each other. */
export class Ledger implements ModelState {
  faults: Fault[] = [];
  attempts: Attempt[] = [];
  /** The keys of rows that were posted under another name than their position. */
  aliases?: Map<unknown, Trail>;
  /** For a union's value, an object that holds what was typed for the other variants. */
  unchosen?: Map<unknown, Record<string, unknown>>;

  get isValid(): boolean {
    return this.faults.length === 0;
  }

  get errors(): Record<string, string[]> {
    const byKey = new Map<string, string[]>();
    for (const { key, message } of this.faults) {
      if (!byKey.get(key)?.push(message)) byKey.set(key, [message]);
    }
    return Object.fromEntries(byKey);
  }

  addError(key: string, message: string): void {
    this.faults.push({ key, message, stage: "handler" });
  }

  remove(key: string): void {
    const prefix = key.toLowerCase();
    this.faults = this.faults.filter((fault) => !isWithin(fault.key.toLowerCase(), prefix));
  }

  clear(): void {
    this.faults = [];
    this.attempts = [];
    this.unchosen = undefined;
  }
}
