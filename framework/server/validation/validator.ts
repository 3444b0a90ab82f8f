import type { Culture } from "../../model/culture/culture.ts";
import { awaitedLater, toMaybePromise, andThen, type MaybePromise } from "../../model/maybe-promise.ts";
import { memberPath } from "../../model/shape/field-path.ts";

import { keyOf } from "../../model/state/field-location.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import type { ModelError, ModelStateDictionary } from "../../model/state/model-state.ts";
import { valueAt, type FieldLocation } from "../../model/state/field-location.ts";
import type { Rule, ValidationResult, Verdict } from "../../model/shape/rule.ts";
import {
  elementAt,
  isIncluded,
  requiredMessage,
  type ListShape,
  type DictionaryShape,
  type Member,
  type ObjectShape,
  type Shape,
} from "../../model/shape/shape.ts";
import { heldAt, reset, type MemberLocation } from "../../model/state/set-aside.ts";
import { invariantText } from "../../model/values/value-text.ts";
import { objectsIn } from "../binding/schema-values.ts";
import { applySchema } from "./apply-schema.ts";
import { isMissing } from "./is-missing.ts";

/** A value that is being validated, and where it stands. */
interface Subject extends FieldLocation {
  readonly value: unknown;
}

type Results = Iterable<ValidationResult | string> | AsyncIterable<ValidationResult | string> | string | undefined;

/** Whether all are true. Every one has been started by now, so that each leaves its messages. */
function all(first: MaybePromise<boolean>, second: MaybePromise<boolean>): MaybePromise<boolean> {
  if (typeof first === "boolean" && typeof second === "boolean") return first && second;
  return awaitedLater(Promise.all([first, second]).then(([a, b]) => a && b));
}

async function collected(results: AsyncIterable<ValidationResult | string>): Promise<Results> {
  const list = [];
  for await (const result of results) list.push(result);
  return list;
}

/** Walks a bound value by its shape, from the inside out: rules about a whole run only if its parts are valid. */
class Validator {
  /** The members whose value the handler is not to see. */
  readonly withheld: MemberLocation[] = [];
  /** The places that binding has already found fault with. */
  readonly #failed = new Map<object, Set<unknown>>();
  readonly #storedBlanks = new Map<object, Set<unknown>>();
  /** Given for a model that the app made, which may hold cycles. */
  readonly #seen: Set<unknown> | undefined;

  constructor(
    private readonly modelState: ModelStateDictionary,
    private readonly culture: Culture,
    private readonly httpContext: HttpContext,
    seen?: Set<unknown>,
  ) {
    this.#seen = seen;
    for (const { owner, at } of modelState.storedBlanks)
      if (!this.#storedBlanks.get(owner)?.add(at)) this.#storedBlanks.set(owner, new Set([at]));
    for (const { location, stage } of modelState.modelErrors) {
      if (!location || stage !== "binding") continue;
      if (!this.#failed.get(location.owner)?.add(location.at)) this.#failed.set(location.owner, new Set([location.at]));
    }
  }

  #hasFailed(owner: object, at: unknown): boolean {
    return this.#failed.size > 0 && this.#failed.get(owner)?.has(at) === true;
  }

  /** To the user it is an empty box, which no rule but Required finds fault with. */
  #isStoredBlank({ owner, at }: Subject): boolean {
    return this.#storedBlanks.get(owner)?.has(at) === true;
  }

  #report(subject: Subject, message: string, stage: ModelError["stage"] = "validation"): false {
    this.modelState.modelErrors.push({ key: keyOf(subject), message, stage, location: subject });
    return false;
  }

  #reportAll(subject: Subject, results: Iterable<ValidationResult | string>): boolean {
    let isValid = true;
    for (const result of results) {
      const { message, members } = typeof result === "string" ? { message: result, members: undefined } : result;
      if (!members?.length) isValid = this.#report(subject, message);
      for (const name of members ?? []) {
        const key = name.startsWith("[") ? keyOf(subject) + name : memberPath(keyOf(subject), name);
        this.modelState.modelErrors.push({ key, message, stage: "validation", location: subject, within: name });
        isValid = false;
      }
    }
    return isValid;
  }

  roots(roots: readonly MemberLocation[], page: object): MaybePromise<boolean> {
    let isValid: MaybePromise<boolean> = true;
    for (const { owner, at, parent, step, member } of roots)
      isValid = all(isValid, this.#member(member, { owner, at, parent, step, value: valueAt(owner, at) }, page));
    return isValid;
  }

  /** `model` is the object that holds the member. */
  #member(member: Member, subject: Subject, model: object): MaybePromise<boolean> {
    if (member.notes.when && !member.notes.when(model)) return true;
    if (
      this.#hasFailed(subject.owner, subject.at) &&
      !this.modelState.schemaInputs?.get(subject.owner)?.has(subject.at)
    )
      return false;
    if (member.notes.validateNever || (member.omissible === "mapped" && !(member.name in model))) return true;
    if (member.modelled?.isRoot) return this.#modelled(member, subject, model);
    const { value } = subject;
    const isNothing = value === undefined || value === null;
    const isNeeded = isNothing && !member.optional && !member.hasDefault;
    if (isNeeded || (member.notes.required && isMissing(value)))
      return this.#report(subject, requiredMessage(member, this.culture));
    const parts =
      isNothing || member.shape.kind === "scalar" || this.#parts(member.shape, subject, member.notes.include);
    if (member.rules.length === 0 || (value === "" && this.#isStoredBlank(subject))) return parts;
    return parts === true ? this.#rules(member, subject, model) : this.#rulesAfter(parts, member, subject, model);
  }

  /** The schema comes first. The member's other rules, and those of its declared type, are about the output. */
  #modelled(member: Member, location: FieldLocation, model: object): MaybePromise<boolean> {
    const before = valueAt(location.owner, location.at);
    return andThen(applySchema(member, location, this.modelState, this.culture), (isValid) => {
      const subject = { ...location, value: valueAt(location.owner, location.at) };
      const parts = isValid && this.#parts(member.modelled!.output!.shape, subject, member.notes.include);
      if (this.#seen) for (const object of objectsIn(member.shape, before)) this.#seen.add(object);
      return this.#rulesAfter(parts, member, subject, model);
    });
  }

  // A function that makes a closure pays for it at every call. So what waits stands apart from what runs for each field.
  #rulesAfter(parts: MaybePromise<boolean>, member: Member, subject: Subject, model: object): MaybePromise<boolean> {
    return andThen(parts, (areValid) => areValid && this.#rules(member, subject, model));
  }

  #rules(member: Member, subject: Subject, model: object): MaybePromise<boolean> {
    const context = { model, httpContext: this.httpContext };
    let isValid: MaybePromise<boolean> = true;
    for (const rule of member.rules) {
      if ((subject.value === undefined || subject.value === null) && !rule.checksNothing) continue;
      if (rule.standard && rule === member.schemaRule) continue;
      const verdict = rule.check(subject.value, context);
      if (verdict !== true) isValid = all(isValid, this.#judge(verdict, rule, member, subject));
    }
    return isValid;
  }

  #judge(verdict: MaybePromise<Verdict>, rule: Rule, member: Member, subject: Subject): MaybePromise<boolean> {
    return andThen(verdict, (found) => {
      if (typeof found !== "boolean") return this.#reportAll(subject, found);
      if (found) return true;
      // A model that the app made is the app's to change.
      const isWithheld = rule.withholds && !this.#seen;
      if (isWithheld) this.withheld.push({ ...subject, member });
      const message = rule.message(member.label(this.culture), this.culture);
      return this.#report(subject, message, isWithheld ? "binding" : "validation");
    });
  }

  #parts(shape: Shape, subject: Subject, include: readonly string[] | undefined): MaybePromise<boolean> {
    const { value } = subject;
    if (typeof value !== "object" || value === null || this.#seen?.has(value)) return true;
    this.#seen?.add(value);
    switch (shape.kind) {
      case "object":
        return this.#object(shape, subject, include);
      case "union": {
        const variant = shape.variantOf(value);
        return (
          variant !== undefined && !this.#hasFailed(value, shape.tagName) && this.#object(variant, subject, include)
        );
      }
      case "list":
        return this.#elements(shape, subject, [...(value as Iterable<unknown>)].entries(), include);
      case "dictionary":
        return this.#elements(shape, subject, value instanceof Map ? value : Object.entries(value), include);
      default:
        return true;
    }
  }

  #elements(
    collection: ListShape | DictionaryShape,
    whole: Subject,
    elements: Iterable<[unknown, unknown]>,
    include?: readonly string[],
  ): MaybePromise<boolean> {
    const owner = whole.value as object;
    let isValid: MaybePromise<boolean> = !this.#failed.has(owner);
    const isList = collection.kind === "list";
    if (
      isList
        ? collection.element.shape.kind === "scalar" && !collection.tuple
        : collection.value.shape.kind === "scalar"
    )
      return isValid;
    for (const [at, value] of elements) {
      if (this.#hasFailed(owner, at)) continue;
      const { parent, step } = this.modelState.aliases?.get(value) ?? {
        parent: whole,
        step: typeof at === "number" ? at : invariantText(at),
      };
      const { shape } = isList ? elementAt(collection, at as number) : collection.value;
      isValid = all(isValid, this.#parts(shape, { owner, at, parent, step, value }, include));
    }
    return isValid;
  }

  #object(shape: ObjectShape, subject: Subject, include: readonly string[] | undefined): MaybePromise<boolean> {
    const owner = subject.value as object;
    if (shape.notes.validateNever) return true;
    let isValid: MaybePromise<boolean> = true;
    for (const member of shape.members) {
      if (!member.bindable || (include && !isIncluded(member.name, include))) continue;
      const child = { owner, at: member.name, parent: subject, step: member, value: valueAt(owner, member.name) };
      isValid = all(isValid, this.#member(member, child, owner));
    }
    return shape.notes.rules || "validate" in owner ? this.#wholeAfter(isValid, shape, subject) : isValid;
  }

  #wholeAfter(parts: MaybePromise<boolean>, shape: ObjectShape, subject: Subject): MaybePromise<boolean> {
    return andThen(parts, (areValid) => areValid && this.#whole(shape, subject));
  }

  /** The rules on the class itself, and its `validate()` method. */
  #whole(shape: ObjectShape, subject: Subject): MaybePromise<boolean> {
    const model = subject.value as { validate?: unknown };
    const byRules = this.#rules(shape.self, subject, model);
    if (typeof model.validate !== "function") return byRules;
    const returned = toMaybePromise<Results>(model.validate({ model, httpContext: this.httpContext }));
    const listed = andThen(returned, (results) =>
      typeof results === "object" && Symbol.asyncIterator in results ? collected(results) : results,
    );
    const judge = (results: Results) =>
      this.#reportAll(
        subject,
        typeof results === "string" ? [results] : ((results ?? []) as Iterable<ValidationResult>),
      );
    return all(byRules, andThen(listed, judge));
  }
}

export interface PageToValidate {
  readonly model: object;
  readonly modelState: ModelStateDictionary;
  readonly input: { readonly culture: Culture };
  readonly request: { readonly httpContext: HttpContext };
}

/** It is done last, so that no rule is asked about a value that was not posted. */
function withhold(members: readonly MemberLocation[], page: object, modelState: ModelStateDictionary): void {
  for (const location of members) {
    const { owner, at } = location;
    const value = heldAt(owner, at);
    reset(location, page, modelState.unbound);
    modelState.setAside.push({ owner, at: at as string, value, given: { value: valueAt(owner, at) } });
  }
}

/** Runs the rules of these properties and parameters. `seen` is for a model that the app made, and collects its objects. */
export function validate(
  { model, modelState, input, request }: PageToValidate,
  roots: readonly MemberLocation[],
  seen?: Set<unknown>,
): MaybePromise<boolean> {
  const validator = new Validator(modelState, input.culture, request.httpContext, seen);
  const isValid = validator.roots(roots, model);
  return isValid === true || andThen(isValid, (valid) => (withhold(validator.withheld, model, modelState), valid));
}
