// Runs the schema that is a member's model, and gives the member its output or each field its messages.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Culture } from "../../model/culture/culture.ts";
import { fill } from "../../model/culture/messages.ts";
import { andThen, toMaybePromise, type MaybePromise } from "../../model/maybe-promise.ts";
import { itemPath, memberPath } from "../../model/shape/field-path.ts";
import type { Rule } from "../../model/shape/rule.ts";
import { elementAt, requiredMessage, type Declaration, type Member } from "../../model/shape/shape.ts";
import { keyOf, putAt, valueAt, type FieldLocation } from "../../model/state/field-location.ts";
import type { ModelStateDictionary, SchemaInput } from "../../model/state/model-state.ts";
import { invariantText } from "../../model/values/value-text.ts";
import { convertsAnything, follow, sentOf } from "../binding/schema-values.ts";
import { declaredPart } from "./declared-part.ts";
import { isMissing } from "./is-missing.ts";

/**
 * How the libraries' own messages begin or end. About a field that is blank or unreadable they speak to a programmer,
 * as in "expected number, received undefined", so pagebind's stand there instead. An author's own message is kept.
 */
const STOCK_MESSAGES: Partial<Record<string, RegExp>> = {
  arktype: /^must (be|match) |\(was [^]*\)$/,
  valibot: /^Invalid [\w -]+: (Expected|Received) /,
  zod: /^Too small: expected |^Invalid (input|option|string): |^Invalid (input|email address|URL|UUID|ISO \w+)$/,
};

/** The field that an issue is about, or the nearest one around it. */
interface Place extends FieldLocation {
  readonly declaration: Declaration;
  readonly member: Member;
  readonly sent: unknown;
  /** The element that it is about, in a list whose elements have no fields. */
  readonly element?: number;
}

/** Where the draft has no such object, an empty one sends the view to look for the field by its name. */
const holderOf = (value: unknown): object => (typeof value === "object" && value !== null ? value : {});

function placeWithin(place: Place, at: unknown, { aliases }: ModelStateDictionary): Place | undefined {
  const { shape, modelled } = place.declaration;
  const owner = holderOf(modelled?.converted ? undefined : valueAt(place.owner, place.at));
  const common = { owner, at, parent: place, sent: valueAt(holderOf(place.sent), at) };
  if (shape.kind === "object" || shape.kind === "union") {
    const member = (shape.kind === "union" ? shape.variantOf(place.sent) : shape)?.member(String(at));
    return member && { ...common, step: member, declaration: member, member };
  }
  const isRow = shape.kind === "list" && !shape.set && typeof at === "number";
  if (!isRow && shape.kind !== "dictionary") return undefined;
  const declaration = shape.kind === "list" ? elementAt(shape, at as number) : shape.value;
  const { parent, step } = aliases?.get(valueAt(owner, at)) ?? { parent: place, step: invariantText(at) };
  return { ...common, parent, step, declaration, member: place.member };
}

class SchemaRun {
  readonly #reported = new Set<string>();
  readonly #unread: ReadonlySet<string>;
  readonly #upheld = new Set<string>();
  #stage: "binding" | "validation" | undefined;
  /** The lists that were posted under one name, as checkboxes are. Their elements have no fields. */
  #repeated: Set<string> | undefined;

  constructor(
    private readonly root: Place,
    private readonly input: SchemaInput | undefined,
    private readonly modelState: ModelStateDictionary,
    private readonly culture: Culture,
  ) {
    this.#unread = new Set(input?.unread.map(({ key }) => key));
  }

  /** Undefined where binding has said what is wrong, or the value is an output that the schema cannot read again. */
  #placeOf({ path = [] }: StandardSchemaV1.Issue): Place | undefined {
    const { failedKeys, attemptedValues = [] } = this.input ?? {};
    this.#repeated ??= new Set(attemptedValues.filter(({ entries }) => entries.some(({ text }) => text)).map(keyOf));
    let place = this.root;
    for (let depth = 0; ; depth++) {
      const { shape, modelled } = place.declaration;
      const key = keyOf(place);
      if (failedKeys?.has(key) || (!this.input && (modelled?.converted || modelled?.undeclared))) return undefined;
      if (shape.kind === "union" && failedKeys?.has(memberPath(key, shape.tag.key))) return undefined;
      const step = path[depth];
      if (step === undefined) return place;
      const at = typeof step === "object" ? step.key : step;
      if (this.#repeated.has(key))
        return shape.kind === "list" && typeof at === "number" ? { ...place, element: at } : place;
      const inner = placeWithin(place, at, this.modelState);
      if (!inner) return place;
      place = inner;
    }
  }

  /** Tells whether any of the issues counts. */
  report(issues: readonly StandardSchemaV1.Issue[], { schema, errorMessage }: NonNullable<Rule["standard"]>): boolean {
    const { culture, root } = this;
    const stock = STOCK_MESSAGES[schema["~standard"].vendor];
    for (const issue of issues) {
      const place = this.#placeOf(issue);
      if (!place) continue;
      const isStock = stock?.test(issue.message);
      if (isStock && this.#unread.has(keyOf(place))) this.#upheld.add(keyOf(place));
      else if (isStock && (place.sent ?? "") === "") this.add(place, requiredMessage(place.member, culture));
      else if (errorMessage === undefined) this.add(place, issue.message);
      else this.add(root, fill(culture.translate(errorMessage), [root.member.label(culture)]));
    }
    return this.#reported.size > 0;
  }

  wasUnread(location: FieldLocation): boolean {
    return this.#unread.size > 0 && this.#unread.has(keyOf(location));
  }

  /** Takes back what binding said of text that the schema accepts, or has a message of the author's for. */
  withdrawUnread(): void {
    const withdrawn = new Set(this.input?.unread.filter(({ key }) => !this.#upheld.has(key)));
    if (withdrawn.size > 0)
      this.modelState.modelErrors = this.modelState.modelErrors.filter((error) => !withdrawn.has(error));
  }

  add(location: Place, message: string): void {
    const key = location.element === undefined ? keyOf(location) : itemPath(keyOf(location), location.element);
    if (this.#reported.has(`${key}\n${message}`)) return;
    this.#reported.add(`${key}\n${message}`);
    // A draft lacks the text that was to be converted, so `tryValidateModel` could not judge it afresh.
    const stage = (this.#stage ??= this.input && convertsAnything(this.root.member) ? "binding" : "validation");
    this.modelState.modelErrors.push({ key, message, stage, location });
  }
}

/** Whether the member is valid. An output that is validated again, as by `tryValidateModel`, is only checked. */
export function applySchema(
  member: Member,
  location: FieldLocation,
  modelState: ModelStateDictionary,
  culture: Culture,
): MaybePromise<boolean> {
  const { owner, at, parent, step } = location;
  const standard = member.schemaRule!.standard!;
  const { output, omissible } = member.modelled!;
  const input = modelState.schemaInputs?.get(owner)?.get(at);
  if (input?.isRefused && (convertsAnything(member) || input.failedKeys.size > 0)) return false;
  const draft = valueAt(owner, at);
  const sent = input && !input.isRefused ? input.sent : sentOf(member, draft);
  if (input) input.isRefused = true;
  const root = { owner, at, parent, step, declaration: member, member, sent };
  const run = new SchemaRun(root, input, modelState, culture);

  if (input?.failedKeys.has(keyOf(root))) return false;
  if (member.notes.required && isMissing(sent)) return (run.add(root, requiredMessage(member, culture)), false);
  const mayBeEmpty = output!.optional !== undefined || member.hasDefault;
  const isTaken = sent === undefined ? omissible : sent !== null || output!.optional === undefined;
  if (mayBeEmpty && !isTaken) return (modelState.schemaInputs?.get(owner)?.delete(at), true);

  return andThen(toMaybePromise(standard.schema["~standard"].validate(sent)), (result) => {
    const isRefused = run.report(result.issues ?? [], standard);
    if (!input) return !isRefused;
    run.withdrawUnread();
    if (result.issues || input.failedKeys.size > 0) return false;
    // A field whose text was caught shows what stands in for it.
    for (const attempted of input.attemptedValues)
      if (attempted.failed && run.wasUnread(attempted)) Object.assign(attempted, { failed: false, entries: [] });
    modelState.schemaInputs!.get(owner)!.delete(at);
    putAt(owner, at, member.modelled!.givesUndeclared ? declaredPart(output!.shape, result.value) : result.value);
    follow(location, member, draft, input.attemptedValues, modelState);
    return true;
  });
}
