// What a form of several steps knows besides the step that it shows. It travels in one sealed hidden field.
import type { Class } from "../../model/class.ts";
import { FORMAT_PREFIX, isReserved } from "../../model/markup/reserved-names.ts";
import type { Entry } from "../../model/request/entry.ts";
import { overLimit, type Limits } from "../../model/request/limits.ts";
import { valueAt } from "../../model/shape/children.ts";
import { splitPath } from "../../model/shape/field-path.ts";
import type { Member } from "../../model/shape/shape.ts";
import { keptWithin } from "../../model/state/bound-field.ts";
import type { ModelStateDictionary } from "../../model/state/model-state.ts";
import type { FormFile } from "../../model/values/form-file.ts";
import type { Binder } from "../binding/custom-binder.ts";
import { digestOf } from "../changes/originals.ts";
import type { Cultures } from "../input/cultures.ts";
import type { RequestInput } from "../input/request-input.ts";
import { entryFrom, keptEntry, type KeptEntry } from "../security/kept-entries.ts";
import type { KeptUploads, Sender } from "../security/kept-uploads.ts";
import type { Step, StepsPlan } from "./steps.ts";
import { valueEntries } from "./value-entries.ts";

export interface AnswersApp {
  readonly cultures: Cultures;
  readonly keptUploads: KeptUploads;
  readonly binders: ReadonlyMap<Class, Binder>;
}

/** By the name of the property. `step` is where it was last posted. */
export type KeptAnswers = Record<string, { readonly entries: readonly KeptEntry[]; readonly step?: string }>;

interface Answer {
  readonly entries: readonly Entry[];
  readonly step?: string;
  /** Of the value that the entries were bound as. */
  digest?: string;
}

export function propertyOf({ key }: Entry, properties: readonly Member[]): Member | undefined {
  const path = splitPath((key.startsWith(FORMAT_PREFIX) ? key.slice(FORMAT_PREFIX.length) : key).toLowerCase());
  return properties.find((property) => property.path.every((name, i) => name === path?.[i]));
}

/** The files that were bound and pass their own rules. No other is worth the store's room. */
export function filesWorthKeeping({ fields }: ModelStateDictionary): Set<FormFile> {
  const worthy = keptWithin(fields).flatMap(({ entries = [], member }) =>
    entries.flatMap(({ file }) =>
      file && member.rules.every((rule) => rule.acceptsFile?.(file) !== false) ? file : [],
    ),
  );
  return new Set(worthy);
}

/** Each property's entries, as they were typed, so that even bad text comes back. */
export class Answers {
  readonly #byProperty = new Map<Member, Answer>();

  constructor(
    private readonly plan: StepsPlan,
    private readonly app: AnswersApp,
    private readonly sender: Sender,
  ) {}

  /** Gives the post with the kept answers in it. For another step's property, what was posted does not count. */
  async join(posted: RequestInput, kept: KeptAnswers, current: Step): Promise<RequestInput> {
    const { properties, steps } = this.plan;
    const sent = new Map<Member | undefined, Entry[]>();
    for (const entry of posted.form) {
      const property = propertyOf(entry, properties);
      if (!sent.get(property)?.push(entry)) sent.set(property, [entry]);
    }
    let others = sent.get(undefined) ?? [];
    // Fields that are written by hand may leave out the prefix.
    if (current.property && !sent.has(current.property)) {
      sent.set(
        current.property,
        others.filter(({ key }) => !isReserved(key)),
      );
      others = others.filter(({ key }) => isReserved(key));
    }
    for (const property of properties) {
      const isOtherStep = property !== current.property && steps.some((step) => step.property === property);
      const own = isOtherStep ? undefined : sent.get(property);
      const answer = own ? { entries: own, step: current.name } : await this.#open(kept[property.name], posted);
      if (answer) this.#byProperty.set(property, answer);
    }
    const entries = [...others, ...[...this.#byProperty.values()].flatMap((answer) => answer.entries)];
    if (entries.length > posted.limits.valueCountLimit) throw overLimit(posted.limits, "valueCountLimit");
    return posted.withEntries(entries, true);
  }

  async #open(kept: KeptAnswers[string] | undefined, { culture }: RequestInput): Promise<Answer | undefined> {
    const { cultures, keptUploads } = this.app;
    const entries = kept?.entries.map((entry) => entryFrom(entry, culture, cultures, keptUploads));
    return entries && { entries: await Promise.all(entries), step: kept?.step };
  }

  /** The step on whose page a property was last posted. */
  stepOf(property: Member): string | undefined {
    return this.#byProperty.get(property)?.step;
  }

  /** Whether the store has taken the files of a property. */
  async keepFiles(property: Member, modelState: ModelStateDictionary): Promise<boolean> {
    const worthy = filesWorthKeeping(modelState);
    for (const { file } of this.#byProperty.get(property)?.entries ?? [])
      if (file && worthy.has(file) && !(await this.app.keptUploads.store(file, this.sender))) return false;
    return true;
  }

  /** Whether the answers, but for those of the property that is `shown`, leave room for a next post that carries them. */
  fit({ maxRequestBodySize }: Limits, shown?: Member): boolean {
    let bytes = 0;
    for (const [property, { entries }] of this.#byProperty)
      for (const { text } of property === shown ? [] : entries) bytes += Buffer.byteLength(JSON.stringify(text));
    // A seal is written in base64, which takes a third more.
    return bytes < maxRequestBodySize * 0.7;
  }

  noteBoundValues(model: object): void {
    for (const [{ name, shape }, answer] of this.#byProperty) answer.digest = digestOf(shape, valueAt(model, name));
  }

  /** Where the app's code has changed a property since it was bound, its value counts, and not what was typed. */
  dropOutdated(model: object): void {
    for (const [property, { digest }] of this.#byProperty)
      if (digest !== digestOf(property.shape, valueAt(model, property.name))) this.#byProperty.delete(property);
  }

  /** All but the property whose fields the page shows. */
  async keep(
    model: object,
    modelState: ModelStateDictionary,
    input: RequestInput,
    shown: Member | undefined,
  ): Promise<KeptAnswers> {
    const worthy = filesWorthKeeping(modelState);
    const kept: KeptAnswers = {};
    for (const property of this.plan.properties.filter((other) => other !== shown)) {
      const typed = this.#byProperty.get(property);
      const all =
        typed?.entries ??
        valueEntries(property.key, property, valueAt(model, property.name), input.culture.invariant, this.app.binders);
      const entries: KeptEntry[] = [];
      for (const entry of all) {
        const isWorthy = !typed || (entry.file && worthy.has(entry.file));
        // A kept file that a new one has replaced is simply gone.
        if (isWorthy || !(entry.file && entry.kept))
          entries.push(await keptEntry(entry, isWorthy ? this.app.keptUploads : undefined, this.sender));
      }
      kept[property.name] = { entries, step: typed?.step };
    }
    return kept;
  }
}
