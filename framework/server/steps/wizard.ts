// One request's way through a form of several steps: which step was posted, and which is shown next.
import type { Command } from "../../model/markup/command.ts";
import { STEPS_FIELD } from "../../model/markup/reserved-names.ts";
import { overLimit, Refusal } from "../../model/request/limits.ts";
import { isWithin } from "../../model/shape/field-path.ts";
import type { Member } from "../../model/shape/shape.ts";
import { usesOf } from "../../model/shape/within.ts";
import { keptWithin, type BoundField, type FieldError } from "../../model/state/bound-field.ts";
import type { ModelStateDictionary } from "../../model/state/model-state.ts";
import { withholdHidden, type CheckedPage } from "../conditions/conditions.ts";
import type { RequestInput } from "../input/request-input.ts";
import { openField, sealField, type OpenedField, type Sealer, type SealProblem } from "../security/sealed-fields.ts";
import { reportUnlisted, withholdUnlisted } from "../validation/unlisted.ts";
import { validate } from "../validation/validator.ts";
import { Answers, propertyOf, type AnswersApp, type KeptAnswers } from "./answers.ts";
import type { Step, StepsPlan } from "./steps.ts";

/** A stored format: what the sealed field holds. */
interface Progress {
  readonly current: string;
  /** The steps that were valid when the user went on from them. */
  readonly passed: readonly string[];
  /** Later steps that need not be seen, since this one's page offered to save at once. */
  readonly optional: readonly string[];
  readonly answers: KeptAnswers;
}

/** Tells whether an error is about one of these properties or parameters, or about something inside one. */
function isErrorIn(roots: readonly BoundField[]): (error: FieldError) => boolean {
  // An object that was posted with no prefix has the empty key, so only its errors' fields lead to it.
  const keys = roots.map(({ key }) => key.toLowerCase()).filter(Boolean);
  const isRoot = ({ owner, at }: BoundField) => roots.some((root) => root.owner === owner && root.at === at);
  return ({ key, field }) => field?.isIn(isRoot) || keys.some((prefix) => isWithin(key.toLowerCase(), prefix));
}

export class Wizard {
  current: Step;
  readonly #answers: Answers;
  readonly #validated = new Set<Step>();
  #posted: Step | undefined;
  #passed = new Set<string>();
  #optional: readonly string[] = [];
  #problem: SealProblem | undefined;
  #fields: readonly BoundField[] = [];

  constructor(
    readonly plan: StepsPlan,
    /** Keeps one page's field from standing in for another's. */
    private readonly pageName: string,
    private readonly request: Sealer & { readonly app: AnswersApp },
  ) {
    this.current = plan.steps[0]!;
    this.#answers = new Answers(plan, request.app, request.visitor);
  }

  /** Whether the user has just come from another step. */
  get hasMoved(): boolean {
    return this.#posted !== undefined && this.#posted !== this.current;
  }

  hasPassed({ name }: Step): boolean {
    return this.#passed.has(name);
  }

  /** Gives the post together with the other steps. One with no sealed field is for the first step. */
  join(posted: RequestInput): Promise<RequestInput> {
    const { steps, properties } = this.plan;
    const pieces = posted.form.filter(({ key }) => key === STEPS_FIELD).map(({ text }) => text);
    const sealed = pieces.length > 0 ? pieces.join("") : undefined;
    const opened: Partial<OpenedField> =
      sealed === undefined ? {} : openField(this.request, STEPS_FIELD + this.pageName, sealed);
    const progress = opened.content as Progress | undefined;
    this.#problem = opened.problem;
    // If the field cannot be read, the post's own fields tell which step it is.
    const isPosted = ({ name, property }: Step) =>
      opened.problem
        ? property && posted.form.some((entry) => !entry.untouched && propertyOf(entry, properties) === property)
        : name === progress?.current;
    this.current = this.#posted = steps.find(isPosted) ?? steps[0]!;
    this.#passed = new Set(progress?.passed);
    this.#optional = progress?.optional ?? [];
    return this.#answers.join(posted, progress?.answers ?? {}, this.current);
  }

  /** Validates what the button asks for, and chooses the step to show. Tells whether the handler is to run. */
  async advance(
    page: CheckedPage,
    fields: readonly BoundField[],
    button: Command | "save" | "other",
  ): Promise<boolean> {
    const { modelState, input } = page;
    this.#fields = fields;
    let runsHandler = false;
    if (this.#problem) {
      modelState.forgetAllButLostFiles();
      modelState.addFormError(`${input.culture.say(this.#problem)} ${input.culture.say("stepsLost")}`);
    } else if (button === "save") runsHandler = await this.#finish(page);
    else if (button === "other") runsHandler = await this.#validateOthers(page);
    else if (button.action === "step" && this.#answers.fit(input.limits)) await this.#move(page, button.to);
    else if (button.action === "step") modelState.addFormError(input.culture.say("stepTooLong"));
    if (!runsHandler) await this.#applySchemas(page);
    await withholdUnlisted(page, fields);
    this.#answers.noteBoundValues(page.model);
    if (!runsHandler) this.#dropErrorsOfOtherSteps(modelState);
    return runsHandler;
  }

  /** A review is to show what the handler will get, which under a schema is the output. */
  async #applySchemas(page: CheckedPage): Promise<void> {
    const awaitsSchema = ({ shape, modelled }: Member) => modelled ?? usesOf(shape).schemas;
    for (const step of this.#applicable) {
      const isDue = step !== this.current && this.hasPassed(step) && !this.#validated.has(step);
      if (isDue && step.property && awaitsSchema(step.property)) await this.#isValid(page, step);
    }
  }

  /** The steps whose property is not hidden in this post. */
  get #applicable(): Step[] {
    return this.plan.steps.filter((step) => this.#fieldsOf(step)[0]?.status !== "hidden");
  }

  #isBefore(step: Step, other: Step): boolean {
    return this.plan.steps.indexOf(step) < this.plan.steps.indexOf(other);
  }

  /** The field of a step's property. With no step, the fields that belong to none. */
  #fieldsOf(step: Step | undefined): BoundField[] {
    return this.#fields.filter(({ member }) => this.plan.steps.find(({ property }) => property === member) === step);
  }

  /** A property that is no step has its errors shown on the step where it was last posted. */
  #isErrorOf(step: Step): (error: FieldError) => boolean {
    const shown = this.#fieldsOf(undefined).filter(({ member }) => this.#answers.stepOf(member) === step.name);
    return isErrorIn([...this.#fieldsOf(step), ...shown]);
  }

  #dropErrorsOfOtherSteps(modelState: ModelStateDictionary): void {
    for (const step of this.plan.steps) if (step !== this.current) modelState.removeErrors(this.#isErrorOf(step));
  }

  async #isValid(page: CheckedPage, step: Step): Promise<boolean> {
    const fields = this.#fieldsOf(step);
    this.#validated.add(step);
    await validate(page, fields);
    // A later step may have rested on a value that turns out to be unlisted.
    withholdHidden(page, this.#fields);
    return !page.modelState.all.some(isErrorIn(fields));
  }

  async #move(page: CheckedPage, to: string): Promise<void> {
    const { current } = this;
    const earlier = this.#applicable.filter((step) => this.#isBefore(step, current));
    const wanted = to === "back" ? (earlier.at(-1) ?? current) : this.plan.steps.find(({ name }) => name === to);
    if (!wanted && to !== "next") throw new Refusal(400, "The button names no step of this form. Reload the page.");
    // What is no step is judged at the end.
    page.modelState.removeErrors(isErrorIn(this.#fieldsOf(undefined)));
    if (!wanted || this.#isBefore(current, wanted)) return this.#goOn(page, wanted);
    this.#passed.delete(current.name);
    this.current = earlier.includes(wanted) ? wanted : current;
    page.modelState.forgetAllButLostFiles();
  }

  /** Stops at the first step that needs filling: one that was never passed, or that a change has made invalid. */
  async #goOn(page: CheckedPage, wanted: Step | undefined): Promise<void> {
    const { current: from } = this;
    const { modelState } = page;
    this.#passed.delete(from.name);
    if (!(await this.#isValid(page, from))) return;
    if (from.property && !(await this.#answers.keepFiles(from.property, modelState))) return;
    this.#passed.add(from.name);
    for (const step of this.#applicable) {
      this.current = step;
      const mayBeJumped = wanted && this.#optional.includes(step.name);
      if (!(this.hasPassed(step) || mayBeJumped) || (wanted && !this.#isBefore(step, wanted))) break;
      if (this.#isBefore(from, step) && !(await this.#isValid(page, step))) return;
      this.#passed.add(step.name);
    }
    modelState.forgetAllButLostFiles();
  }

  async #finish(page: CheckedPage): Promise<boolean> {
    const { current } = this;
    for (const step of this.plan.steps) this.#validated.add(step);
    await validate(page, this.#fields);
    const errors = page.modelState.all;
    const hasErrors = (step: Step) => errors.some(this.#isErrorOf(step));
    if (hasErrors(current)) this.#passed.delete(current.name);
    else this.#passed.add(current.name);
    const isUnseen = (step: Step) => !this.hasPassed(step) && !this.#optional.includes(step.name);
    const unfinished = this.#applicable.find((step) => hasErrors(step) || isUnseen(step));
    this.current = unfinished ?? current;
    return !unfinished && page.modelState.isValid;
  }

  /**
   * For a handler that the steps' properties are not meant for, such as one that saves a draft. Blanks are forgiven,
   * but the handler is told of what it does not get: text that could not be read, and choices that are not listed.
   */
  async #validateOthers(page: CheckedPage): Promise<true> {
    const ofSteps = this.plan.steps.flatMap((step) => this.#fieldsOf(step));
    page.modelState.removeErrors(({ kind, field }) => kind === "missing" && field!.isIn((it) => ofSteps.includes(it)));
    const isForHandler = ({ member }: BoundField) => !member.parent || member.notes.bindProperty?.handlers;
    await validate(page, this.#fieldsOf(undefined).filter(isForHandler));
    await withholdUnlisted(page, this.#fields);
    for (const field of keptWithin(this.#fields)) if (field.status === "unlisted") reportUnlisted(page, field);
    return true;
  }

  /** The handler or `beforeRender` may have found fault with a step, or changed what applies. */
  settle({ model, modelState }: CheckedPage, applies: (step: Step) => boolean): void {
    const steps = this.plan.steps.filter(applies);
    const errors = modelState.all;
    const faulty = steps.find((step) => errors.some(this.#isErrorOf(step)));
    // The step that was posted is not snatched away, even if the answers that made it apply are lost.
    const stays = steps.includes(this.current) || this.current === this.#posted;
    const open = stays ? this.current : steps.find((step) => !this.hasPassed(step));
    if (faulty) this.#passed.delete(faulty.name);
    this.current = faulty ?? open ?? steps.at(-1) ?? this.current;
    this.#dropErrorsOfOtherSteps(modelState);
    this.#answers.dropOutdated(model);
  }

  /** Stores the other steps' files. The function that it gives seals the field, once the page's buttons are known. */
  async sealer({ model, modelState, input }: CheckedPage): Promise<(optional: readonly string[]) => string[]> {
    const { name: current, property } = this.current;
    if (!this.#answers.fit(input.limits, property)) throw overLimit(input.limits, "maxRequestBodySize");
    const answers = await this.#answers.keep(model, modelState, input, property);
    return (optional) => {
      const progress: Progress = { current, passed: [...this.#passed], optional, answers };
      const sealed = sealField(this.request, STEPS_FIELD + this.pageName, progress);
      const longest = input.limits.valueLengthLimit;
      return Array.from({ length: Math.ceil(sealed.length / longest) }, (_, i) =>
        sealed.slice(i * longest, (i + 1) * longest),
      );
    };
  }
}
