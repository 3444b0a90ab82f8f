// modelState.merge: three values of each member meet, the original, this user's and the stored one.
import type { Culture } from "../../model/culture/culture.ts";
import { shortened } from "../../model/culture/messages.ts";
import { childrenOf, isCollection, isObject, valueAt, type Child } from "../../model/shape/children.ts";
import { loadsOf } from "../../model/shape/choice-loads.ts";
import { emptyOf } from "../../model/shape/fallback.ts";
import { memberPath } from "../../model/shape/field-path.ts";
import { Member, type Shape } from "../../model/shape/shape.ts";
import {
  isBindingError,
  isOutOfSight,
  keptWithin,
  type BoundField,
  type FieldError,
} from "../../model/state/bound-field.ts";
import type { Tracked } from "../../model/state/model-state.ts";
import { replaceValue } from "../../model/state/put-values.ts";
import { displayText, invariantText, isAtom, sameValue } from "../../model/values/value-text.ts";
import { Conditions, type CheckedPage } from "../conditions/conditions.ts";
import { isMissing } from "../validation/is-missing.ts";
import { digestOf, isDigestOf, isTracked, originalsOf, type Originals } from "./originals.ts";

const LONGEST_VALUE = 200;

/** A value in a few words, for a message. */
function describe(shape: Shape, value: unknown, culture: Culture, depth = 0): string {
  if (value === undefined || value === null || depth > 4) return "";
  if (typeof value === "boolean") return culture.say(value ? "yes" : "no");
  const choice = shape.kind === "scalar" && shape.choices?.find((candidate) => candidate.value === value);
  if (choice) return culture.displayName(choice.name);
  if (!isObject(value) || isAtom(value) || shape.kind === "scalar") return displayText(value, culture);
  const isShown = ({ declaration }: Child) =>
    !(declaration instanceof Member) || (declaration.bindable && isShowable(declaration));
  const texts = childrenOf(shape, value)
    .filter(isShown)
    .map(({ at, declaration, value: inner }) => {
      const text = describe(declaration.shape, inner, culture, depth + 1);
      return shape.kind === "dictionary" ? `${displayText(at, culture)}: ${text}` : text;
    });
  return isCollection(shape) ? texts.join("; ") : texts.filter(Boolean).join(", ");
}

const isShowable = (member: Member): boolean =>
  isTracked(member) && !/password|hidden/.test(member.notes.dataType ?? "");

/** A digest says nothing of a file, or of text that could not be read. Either is this user's work all the same. */
function holdsMoreThanItsDigest(field: BoundField): boolean {
  const isBad = (error: FieldError) => isBindingError(error) && (error.kind !== "unlisted" || error.field !== field);
  const holdsMore = (inner: BoundField) => inner.errors?.some(isBad) || inner.entries?.some(({ file }) => file);
  return keptWithin([field]).some((inner) => holdsMore(inner) && !inner.isIn(isOutOfSight));
}

export class TrackedProperty implements Tracked {
  /** Each with what was known of its member before. */
  readonly #conflicts: { readonly error: FieldError; readonly path: string; readonly before: Originals[string] }[] = [];

  constructor(
    readonly field: BoundField,
    private known: Originals | undefined,
    private readonly page: CheckedPage,
  ) {}

  /** To save again settles a conflict only if the user has been shown it, which on another step they have not. */
  get originals(): Originals | undefined {
    const unseen = this.#conflicts.filter(({ error }) => !error.field!.errors?.includes(error));
    return this.known && { ...this.known, ...Object.fromEntries(unseen.map(({ path, before }) => [path, before])) };
  }

  merge(stored: object): void {
    const next = originalsOf(this.field.member.shape, stored);
    this.#merge(this.field, this.field.member, "", stored, next);
    this.known = next;
  }

  /** `member` is as the page declares it. Under a schema, the field has the type of the output. */
  #merge(field: BoundField, member: Member, path: string, stored: unknown, next: Originals): void {
    const { shape } = member;
    const own = field.held;
    const wasThere = !member.optional || !isDigestOf(this.known?.[path]?.[0], shape, null);
    const isWhole = field.status !== "active" || (field.outcome === "made" && !field.children);
    if (shape.kind !== "object" || isWhole || !isObject(own) || !isObject(stored) || !wasThere)
      return this.#mergeWhole(field, shape, path, stored, next);
    // The handler may have put an object of its own here.
    if (own !== field.value) Object.assign(field, { value: own, isOwn: false });
    // The form may have members that the record has not, such as a box to confirm something.
    const members = shape.members.filter((inner) => isTracked(inner) && (inner.name in stored || inner.optional));
    // Whether a member applies is known once the others have been merged.
    for (const inner of members.toSorted((a, b) => Number(!!a.notes.when) - Number(!!b.notes.when))) {
      const [child, theirs] = [field.fieldOf(inner), valueAt(stored, inner.name)];
      const conditions = new Conditions(this.page);
      const isIdle = conditions.hides(shape, field.value as object, inner)
        ? conditions.hides(shape, stored, inner)
        : child.status === "hidden";
      if (isIdle) this.#take(child, theirs);
      else this.#merge(child, inner, memberPath(path, inner.name), theirs, next);
    }
  }

  #mergeWhole(field: BoundField, shape: Shape, path: string, stored: unknown, next: Originals): void {
    const isUnlisted = field.status === "unlisted" && sameValue(field.given, field.held);
    const own = isUnlisted ? field.value : field.held;
    const [mine, theirs] = [digestOf(shape, own), digestOf(shape, stored)];
    const [first, merged] = this.known?.[path] ?? [];
    const original = isDigestOf(merged, shape, stored) ? merged : first;
    const [isMineOriginal, isTheirsOriginal] = [own, stored].map((value) => isDigestOf(original, shape, value));
    const holdsMore = holdsMoreThanItsDigest(field);
    if (field.outcome === "absent" || (isMineOriginal && !isTheirsOriginal && !holdsMore)) {
      if (mine !== theirs || (field.errors && !isMissing(stored))) this.#take(field, stored);
      return;
    }
    if (!isMineOriginal) next[path] = [theirs, mine];
    // Two values that differ can both pass for the original only by a first-version digest, which is blind to tuples.
    const isContested = isTheirsOriginal ? isMineOriginal && mine !== theirs : mine !== theirs || holdsMore;
    // With no originals, as from a script's own post, there is nothing to tell a conflict by.
    if (this.known && isContested)
      this.#conflicts.push({ error: this.#conflict(field, shape, stored), path, before: [original ?? ""] });
  }

  /** What was typed and said about the old value goes with it. */
  #take(field: BoundField, stored: unknown): void {
    const { shape } = field.member;
    if (field.status === "hidden" && digestOf(shape, field.held) === digestOf(shape, stored)) return;
    for (const inner of keptWithin([field]))
      this.page.modelState.removeErrorsOf(inner, ({ kind }) => kind !== "handler");
    replaceValue(field, stored ?? emptyOf(field.member));
  }

  /** Validation has loaded the choices by now, unless this user left the member blank. */
  #choiceText({ member, owner }: BoundField, value: unknown): string | undefined {
    const items = member.notes.choices && loadsOf(member, this.page.request.httpContext).known(owner);
    const text = items?.find((item) => invariantText(item.value) === invariantText(value))?.text;
    return text && this.page.input.culture.translate(text);
  }

  #conflict(field: BoundField, shape: Shape, stored: unknown): FieldError {
    const { culture } = this.page.input;
    const { member } = field;
    const whole =
      member.notes.dataType === "password"
        ? "…"
        : (this.#choiceText(field, stored) ?? describe(shape, stored, culture));
    const text = shortened(whole, LONGEST_VALUE);
    const message = culture.say("changedMeanwhile", member.label(culture), text || culture.say("emptyValue"));
    return this.page.modelState.addFieldError(field, "handler", message);
  }
}
