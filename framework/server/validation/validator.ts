import type { Culture } from "../../model/culture/culture.ts";
import { andThen, awaitedLater, toMaybePromise, type MaybePromise } from "../../model/maybe-promise.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import { childrenOf, hasChildren, isCollection, isObject } from "../../model/shape/children.ts";
import type { Rule, ValidationResult, Verdict } from "../../model/shape/rule.ts";
import {
  requiredMessage,
  type DictionaryShape,
  type ListShape,
  type Member,
  type ObjectShape,
} from "../../model/shape/shape.ts";
import { usesOf } from "../../model/shape/within.ts";
import { isBindingError, type BoundField } from "../../model/state/bound-field.ts";
import { modelOf, type CheckedPage } from "../conditions/conditions.ts";
import { applySchemas } from "./apply-schema.ts";
import { isMissing } from "./is-missing.ts";
import { isValidated, reportUnlisted, withholdUnlisted } from "./unlisted.ts";

type Result = ValidationResult | string;

/** What a model's `validate()` gives. Anything that is none of these, such as null, says that all is well. */
type Results = Iterable<Result> | AsyncIterable<Result> | Result | undefined;

/** Whether all are true. Every one has been started by now, so that each leaves its messages. */
function all(first: MaybePromise<boolean>, second: MaybePromise<boolean>): MaybePromise<boolean> {
  if (typeof first === "boolean" && typeof second === "boolean") return first && second;
  return awaitedLater(Promise.all([first, second]).then(([a, b]) => a && b));
}

async function collected(results: AsyncIterable<Result>): Promise<Results> {
  const list = [];
  for await (const result of results) list.push(result);
  return list;
}

function listOf(results: Results): Result[] {
  if (!results) return [];
  if (typeof results === "string" || (isObject(results) && "message" in results)) return [results];
  return isObject(results) && Symbol.iterator in results ? [...results].filter(Boolean) : [];
}

const isEmpty = ({ shape }: BoundField, value: unknown): boolean =>
  isMissing(value) || (shape.kind === "dictionary" && childrenOf(shape, value).length === 0);

/** Runs the rules of a tree of fields, from the inside out: rules about a whole run only if its parts are valid. */
class Validator {
  /** The places that binding has found fault with, by their object. A model that is validated again has new nodes. */
  readonly #failed = new Map<object, Set<unknown>>();
  readonly #seen = new Set<unknown>();
  readonly #culture: Culture;
  readonly #httpContext: HttpContext;

  constructor(private readonly page: CheckedPage) {
    this.#culture = page.input.culture;
    this.#httpContext = page.request.httpContext;
    for (const { field, within } of page.modelState.all.filter(isBindingError))
      if (!within && !this.#failed.get(field!.owner)?.add(field!.at))
        this.#failed.set(field!.owner, new Set([field!.at]));
  }

  #hasFailed(owner: object, at: unknown): boolean {
    return this.#failed.size > 0 && this.#failed.get(owner)?.has(at) === true;
  }

  #report(field: BoundField, message: string, within?: string): false {
    this.page.modelState.addFieldError(field, "rule", message, within);
    return false;
  }

  #reportAll(field: BoundField, results: readonly Result[]): boolean {
    for (const result of results) {
      const { message, members } = typeof result === "string" ? { message: result, members: undefined } : result;
      for (const within of members?.length ? members : [undefined]) this.#report(field, message, within);
    }
    return results.length === 0;
  }

  members(fields: readonly BoundField[]): MaybePromise<boolean> {
    let isValid: MaybePromise<boolean> = true;
    for (const field of fields) isValid = all(isValid, this.#member(field));
    return isValid;
  }

  #member(field: BoundField): MaybePromise<boolean> {
    const { member, status } = field;
    if (status === "unlisted") return (reportUnlisted(this.page, field), false);
    if (status === "active" && this.#hasFailed(field.owner, field.at)) return false;
    if (!isValidated(field)) return true;
    // A schema that passes a value gives its field the output's type. It has judged what is missing, too.
    if (field.declaration.modelled?.isRoot) return false;
    const value = field.held;
    const isNothing = value === undefined || value === null;
    const isNeeded = isNothing && !member.optional && !member.hasDefault;
    if (!member.modelled && (isNeeded || (member.notes.required && isEmpty(field, value))))
      return this.#report(field, requiredMessage(member, this.#culture));
    const parts = isNothing || field.shape.kind === "scalar" || this.#parts(field);
    // A "" that the form showed and the user left alone is an empty box, which no rule but Required finds fault with.
    if (member.rules.length === 0 || (value === "" && member.optional && field.entries?.[0]?.untouched)) return parts;
    return parts === true ? this.#rules(member, field, value) : this.#rulesAfter(parts, field, value);
  }

  // A function that makes a closure pays for it at every call. So what waits stands apart from what runs for each field.
  #rulesAfter(parts: MaybePromise<boolean>, field: BoundField, value: unknown): MaybePromise<boolean> {
    return andThen(parts, (areValid) => areValid && this.#rules(field.member, field, value));
  }

  #rules(member: Member, field: BoundField, value: unknown, model = modelOf(field, this.page)): MaybePromise<boolean> {
    const context = { model, httpContext: this.#httpContext };
    let isValid: MaybePromise<boolean> = true;
    for (const rule of member.rules) {
      if ((value === undefined || value === null) && !rule.checksNothing) continue;
      if (rule.standard && rule === member.schemaRule) continue;
      const verdict = rule.check(value, context);
      if (verdict !== true) isValid = all(isValid, this.#judge(verdict, rule, member, field));
    }
    return isValid;
  }

  #judge(verdict: MaybePromise<Verdict>, rule: Rule, member: Member, field: BoundField): MaybePromise<boolean> {
    return andThen(verdict, (found) => {
      if (typeof found !== "boolean") return this.#reportAll(field, found);
      return found || this.#report(field, rule.message(member.label(this.#culture), this.#culture));
    });
  }

  #parts(field: BoundField): MaybePromise<boolean> {
    const { shape, value } = field;
    if (!isObject(value) || !hasChildren(shape) || field.isRepeat(this.#seen)) return true;
    if (isCollection(shape)) return this.#elements(field, shape, value);
    const object = shape.kind === "union" ? shape.variantOf(value) : (shape as ObjectShape);
    if (!object || (shape.kind === "union" && this.#hasFailed(value, shape.tagName))) return false;
    if (object.notes.validateNever) return true;
    const isValid = this.members(field.fields);
    return object.notes.rules || "validate" in value ? this.#wholeAfter(isValid, object, field) : isValid;
  }

  #elements(collection: BoundField, shape: ListShape | DictionaryShape, owner: object): MaybePromise<boolean> {
    let isValid: MaybePromise<boolean> = !this.#failed.has(owner);
    const { kind } = (shape.kind === "list" ? shape.element : shape.value).shape;
    if (kind === "scalar" && !(shape as ListShape).tuple) return isValid;
    for (const element of collection.fields)
      if (element.status === "active" && !this.#hasFailed(owner, element.at))
        isValid = all(isValid, this.#parts(element));
    return isValid;
  }

  #wholeAfter(parts: MaybePromise<boolean>, shape: ObjectShape, field: BoundField): MaybePromise<boolean> {
    return andThen(parts, (areValid) => areValid && this.#whole(shape, field));
  }

  /** The rules on the class itself, and its `validate()` method. */
  #whole(shape: ObjectShape, field: BoundField): MaybePromise<boolean> {
    const model = field.value as { validate?: unknown };
    const byRules = this.#rules(shape.self, field, model, model);
    if (typeof model.validate !== "function") return byRules;
    const returned = toMaybePromise<Results>(model.validate({ model, httpContext: this.#httpContext }));
    const listed = andThen(returned, (results) =>
      isObject(results) && Symbol.asyncIterator in results ? collected(results) : results,
    );
    return all(
      byRules,
      andThen(listed, (results) => this.#reportAll(field, listOf(results))),
    );
  }
}

export function runRules(page: CheckedPage, fields: readonly BoundField[]): MaybePromise<unknown> {
  return new Validator(page).members(fields);
}

function needsOnlyRules({ member, shape }: BoundField): boolean {
  const uses = usesOf(shape);
  return !member.modelled && !member.notes.choices && !uses.schemas && !uses.choices;
}

async function validateInStages(page: CheckedPage, fields: readonly BoundField[]): Promise<unknown> {
  await applySchemas(page, fields);
  await withholdUnlisted(page, fields);
  return runRules(page, fields);
}

/** Validates fields that have just been bound. Schemas come first, since choices and rules are about their output. */
export function validate(page: CheckedPage, fields: readonly BoundField[]): MaybePromise<unknown> {
  return fields.every(needsOnlyRules) ? runRules(page, fields) : validateInStages(page, fields);
}
