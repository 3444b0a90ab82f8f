// modelState.merge: three values of each member meet, the original, this user's and the stored one.
import type { Culture } from "../../model/culture/culture.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import { loadsOf } from "../../model/shape/choice-loads.ts";
import { emptyOf } from "../../model/shape/fallback.ts";
import { isWithin, memberPath } from "../../model/shape/field-path.ts";
import type { Member, Shape } from "../../model/shape/shape.ts";
import { keyOf, putAt, valueAt } from "../../model/state/field-location.ts";
import type { ModelError, ModelStateDictionary, Tracked } from "../../model/state/model-state.ts";
import type { MemberLocation } from "../../model/state/set-aside.ts";
import { displayText, invariantText, isAtom } from "../../model/values/value-text.ts";
import { inputAt, type Input } from "../input/input.ts";
import { digestOf, isObject, isTracked, originalsOf, type Originals } from "./originals.ts";

const LONGEST_VALUE = 200;

/** A value in a few words, for a message. */
function describe(shape: Shape, value: unknown, culture: Culture, depth = 0): string {
  if (value === undefined || value === null || depth > 4) return "";
  if (typeof value === "boolean") return culture.say(value ? "yes" : "no");
  const choice = shape.kind === "scalar" && shape.choices?.find((candidate) => candidate.value === value);
  if (choice) return culture.displayName(choice.name);
  if (!isObject(value) || isAtom(value) || shape.kind === "scalar") return displayText(value, culture);
  const inner = (of: Shape, item: unknown) => describe(of, item, culture, depth + 1);
  if (shape.kind === "list")
    return Array.from(value as Iterable<unknown>, (item) => inner(shape.element.shape, item)).join("; ");
  if (shape.kind === "dictionary") {
    const pairs: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
    return pairs.map(([key, item]) => `${displayText(key, culture)}: ${inner(shape.value.shape, item)}`).join("; ");
  }
  const object = shape.kind === "union" ? shape.variantOf(value) : shape;
  const members =
    object?.kind === "object" ? object.members.filter((member) => member.bindable && isShowable(member)) : [];
  return members
    .map((member) => inner(member.shape, valueAt(value, member.name)))
    .filter(Boolean)
    .join(", ");
}

const isShowable = (member: Member): boolean =>
  isTracked(member) && !/password|hidden/.test(member.notes.dataType ?? "");

export class TrackedProperty implements Tracked {
  /** Each with what was known of its member before. */
  readonly #conflicts: { readonly error: ModelError; readonly path: string; readonly before: Originals[string] }[] = [];

  constructor(
    readonly location: MemberLocation,
    private known: Originals | undefined,
    /** What the request sent for it. */
    private readonly input: Input | undefined,
    private readonly modelState: ModelStateDictionary,
    private readonly culture: Culture,
    private readonly httpContext: HttpContext,
  ) {}

  /** To save again settles a conflict only if the user has been shown it, which on another step they have not. */
  get originals(): Originals | undefined {
    const unseen = this.#conflicts.filter(({ error }) => !this.modelState.modelErrors.includes(error));
    return this.known && { ...this.known, ...Object.fromEntries(unseen.map(({ path, before }) => [path, before])) };
  }

  merge(stored: object): void {
    const next = originalsOf(this.location.member.shape, stored);
    this.#merge(this.location, "", this.input, stored, next);
    this.known = next;
  }

  #merge(location: MemberLocation, path: string, input: Input | undefined, stored: unknown, next: Originals): void {
    const { owner, at, member } = location;
    const { shape } = member;
    const own = valueAt(owner, at);
    const wasThere = !member.optional || this.known?.[path]?.[0] !== digestOf(shape, null);
    if (shape.kind === "object" && !member.notes.binder && isObject(own) && isObject(stored) && wasThere) {
      for (const inner of shape.members.filter(isTracked)) {
        // The form may have members that the record has not, such as a box to confirm something.
        if (!(inner.name in stored) && !inner.optional) continue;
        const child = { owner: own, at: inner.name, parent: location, step: inner, member: inner };
        // What applies to neither has been left alone, whatever it holds.
        const isIdle = inner.notes.when && !inner.notes.when(own) && !inner.notes.when(stored);
        const sent = inner.bindable && !isIdle ? inputAt(input, inner.path) : undefined;
        this.#merge(child, memberPath(path, inner.name), sent, valueAt(stored, inner.name), next);
      }
      return;
    }

    const [mine, theirs] = [digestOf(shape, own), digestOf(shape, stored)];
    const [first, merged] = this.known?.[path] ?? [];
    const original = merged === theirs ? merged : first;
    const hasBadText = this.modelState.modelErrors.some(
      ({ key, stage }) => stage === "binding" && isWithin(key, keyOf(location)),
    );
    if (!input || (mine === original && !hasBadText)) {
      if (mine !== theirs) this.#take(location, stored);
      return;
    }
    next[path] = [theirs, mine];
    // With no originals, as from a script's own post, there is nothing to tell a conflict by.
    if (this.known && theirs !== original && (theirs !== mine || hasBadText))
      this.#conflicts.push({ error: this.#conflict(location, stored), path, before: [original ?? ""] });
  }

  /** What was typed and said about the old value goes with it. */
  #take(location: MemberLocation, stored: unknown): void {
    const { modelState } = this;
    const { owner, at, member } = location;
    const key = keyOf(location);
    putAt(owner, at, stored ?? emptyOf(member));
    modelState.attemptedValues = modelState.attemptedValues.filter((attempted) => !isWithin(keyOf(attempted), key));
    modelState.modelErrors = modelState.modelErrors.filter(
      (error) => error.stage === "handler" || !isWithin(error.key, key),
    );
  }

  /** Validation has loaded the choices by now, unless this user left the member blank. */
  #choiceText({ member, owner }: MemberLocation, value: unknown): string | undefined {
    const items = member.notes.choices && loadsOf(member, this.httpContext).known(owner);
    const text = items?.find((item) => invariantText(item.value) === invariantText(value))?.text;
    return text && this.culture.translate(text);
  }

  #conflict(location: MemberLocation, stored: unknown): ModelError {
    const { culture } = this;
    const { member } = location;
    const whole =
      member.notes.dataType === "password"
        ? "…"
        : (this.#choiceText(location, stored) ?? describe(member.shape, stored, culture));
    const text = whole.length > LONGEST_VALUE ? `${whole.slice(0, LONGEST_VALUE).toWellFormed()}…` : whole;
    const message = culture.say("changedMeanwhile", member.label(culture), text || culture.say("emptyValue"));
    // First, since a field shows one message and this one is given once.
    const error: ModelError = { key: keyOf(location), message, stage: "handler", location };
    this.modelState.modelErrors.unshift(error);
    return error;
  }
}
