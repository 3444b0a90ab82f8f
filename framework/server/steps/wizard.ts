// One request's way through a form of several steps: which step was posted, and which is shown next.
import type { Command } from "../../model/markup/command.ts";
import { Refusal } from "../../model/request/limits.ts";
import type { Member } from "../../model/shape/shape.ts";
import { membersWithin } from "../../model/shape/within.ts";
import type { ModelError, ModelStateDictionary } from "../../model/state/model-state.ts";
import type { MemberLocation } from "../../model/state/set-aside.ts";
import { errorTestFor } from "../conditions/hidden.ts";
import type { RequestInput } from "../input/request-input.ts";
import { openField, sealField, type OpenedField, type SealProblem, type Sealer } from "../security/sealed-fields.ts";
import { validate, type PageToValidate } from "../validation/validator.ts";
import { Answers, propertyOf, type AnswersApp, type KeptAnswers } from "./answers.ts";
import type { Step, StepsPlan } from "./steps.ts";

export const STEPS_FIELD = "__Steps";

/** A stored format: what the sealed field holds. */
interface Progress {
  readonly current: string;
  /** The steps that were valid when the user went on from them. */
  readonly passed: readonly string[];
  /** Later steps that need not be seen, since this one's page offered to save at once. */
  readonly optional: readonly string[];
  readonly answers: KeptAnswers;
}

export interface WizardPage extends PageToValidate {
  readonly input: RequestInput;
}

export class Wizard {
  current: Step;
  readonly #answers: Answers;
  readonly #validated = new Set<Step>();
  #posted: Step | undefined;
  #passed = new Set<string>();
  #optional: readonly string[] = [];
  #problem: SealProblem | undefined;
  #targets: readonly MemberLocation[] = [];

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
    const sealed = posted.field(STEPS_FIELD);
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
    page: WizardPage,
    targets: readonly MemberLocation[],
    button: Command | "save" | "other",
  ): Promise<boolean> {
    const { modelState, input } = page;
    this.#targets = targets;
    let runsHandler = false;
    if (this.#problem) {
      modelState.forgetAllButLostFiles();
      modelState.addFormError(`${input.culture.say(this.#problem)} ${input.culture.say("stepsLost")}`);
    } else if (button === "save") runsHandler = await this.#finish(page);
    else if (button === "other") runsHandler = await this.#validateOthers(page);
    else if (button.action === "step") await this.#move(page, button.to);
    if (!runsHandler) await this.#applySchemas(page);
    this.#answers.noteBoundValues(page.model);
    if (!runsHandler) this.#dropErrorsOfOtherSteps(modelState);
    return runsHandler;
  }

  /** A review is to show what the handler will get, which under a schema is the output. */
  async #applySchemas(page: WizardPage): Promise<void> {
    const awaitsSchema = ({ shape, modelled }: Member) =>
      modelled ?? membersWithin(shape).some((inner) => inner.modelled);
    for (const step of this.#applicable(page)) {
      const isDue = step !== this.current && this.hasPassed(step) && !this.#validated.has(step);
      if (isDue && step.property && awaitsSchema(step.property)) await this.#isValid(page, step);
    }
  }

  #applicable({ model }: WizardPage): Step[] {
    return this.plan.steps.filter(({ property }) => !property?.notes.when || property.notes.when(model));
  }

  #isBefore(step: Step, other: Step): boolean {
    return this.plan.steps.indexOf(step) < this.plan.steps.indexOf(other);
  }

  /** A step's property, or with no step those that are none. */
  #targetsOf(step: Step | undefined): MemberLocation[] {
    const isOwn = ({ member }: MemberLocation) => this.plan.steps.find(({ property }) => property === member) === step;
    return this.#targets.filter(isOwn);
  }

  #errorsOf(step: Step, { modelErrors }: ModelStateDictionary): ModelError[] {
    const shown = this.#targetsOf(undefined).filter(({ member }) => this.#answers.stepOf(member) === step.name);
    return modelErrors.filter(errorTestFor([...this.#targetsOf(step), ...shown]));
  }

  #dropErrorsOfOtherSteps(modelState: ModelStateDictionary): void {
    const others = this.plan.steps.filter((step) => step !== this.current);
    const dropped = new Set(others.flatMap((step) => this.#errorsOf(step, modelState)));
    modelState.modelErrors = modelState.modelErrors.filter((error) => !dropped.has(error));
  }

  async #isValid(page: WizardPage, step: Step): Promise<boolean> {
    const targets = this.#targetsOf(step);
    this.#validated.add(step);
    await validate(page, targets);
    return !page.modelState.modelErrors.some(errorTestFor(targets));
  }

  async #move(page: WizardPage, to: string): Promise<void> {
    const { current } = this;
    const earlier = this.#applicable(page).filter((step) => this.#isBefore(step, current));
    const wanted = to === "back" ? (earlier.at(-1) ?? current) : this.plan.steps.find(({ name }) => name === to);
    if (!wanted && to !== "next") throw new Refusal(400, "The button names no step of this form. Reload the page.");
    // What is no step is judged at the end.
    const isOfNoStep = errorTestFor(this.#targetsOf(undefined));
    page.modelState.modelErrors = page.modelState.modelErrors.filter((error) => !isOfNoStep(error));
    if (!wanted || this.#isBefore(current, wanted)) return this.#goOn(page, wanted);
    this.#passed.delete(current.name);
    this.current = earlier.includes(wanted) ? wanted : current;
    page.modelState.forgetAllButLostFiles();
  }

  /** Stops at the first step that needs filling: one that was never passed, or that a change has made invalid. */
  async #goOn(page: WizardPage, wanted: Step | undefined): Promise<void> {
    const { current: from } = this;
    const { modelState } = page;
    this.#passed.delete(from.name);
    if (!(await this.#isValid(page, from))) return;
    if (from.property && !(await this.#answers.keepFiles(from.property, modelState))) return;
    this.#passed.add(from.name);
    for (const step of this.#applicable(page)) {
      this.current = step;
      const mayBeJumped = wanted && this.#optional.includes(step.name);
      if (!(this.hasPassed(step) || mayBeJumped) || (wanted && !this.#isBefore(step, wanted))) break;
      if (this.#isBefore(from, step) && !(await this.#isValid(page, step))) return;
      this.#passed.add(step.name);
    }
    modelState.forgetAllButLostFiles();
  }

  async #finish(page: WizardPage): Promise<boolean> {
    const { current } = this;
    for (const step of this.plan.steps) this.#validated.add(step);
    await validate(page, this.#targets);
    const hasErrors = (step: Step) => this.#errorsOf(step, page.modelState).length > 0;
    if (hasErrors(current)) this.#passed.delete(current.name);
    else this.#passed.add(current.name);
    const isUnseen = (step: Step) => !this.hasPassed(step) && !this.#optional.includes(step.name);
    const unfinished = this.#applicable(page).find((step) => hasErrors(step) || isUnseen(step));
    this.current = unfinished ?? current;
    return !unfinished && page.modelState.isValid;
  }

  /** For a handler that the steps' properties are not meant for, such as one that saves a draft. */
  async #validateOthers(page: WizardPage): Promise<true> {
    const isOfAStep = errorTestFor(this.plan.steps.flatMap((step) => this.#targetsOf(step)));
    page.modelState.modelErrors = page.modelState.modelErrors.filter((error) => !isOfAStep(error));
    await validate(
      page,
      this.#targetsOf(undefined).filter(({ member }) => !member.parent || member.notes.bindProperty?.handlers),
    );
    return true;
  }

  /** The handler or `beforeRender` may have found fault with a step, or changed what applies. */
  settle(page: WizardPage): void {
    const { model, modelState } = page;
    const steps = this.#applicable(page);
    const faulty = steps.find((step) => this.#errorsOf(step, modelState).length > 0);
    // The step that was posted is not snatched away, even if the answers that made it apply are lost.
    const stays = steps.includes(this.current) || this.current === this.#posted;
    const open = stays ? this.current : steps.find((step) => !this.hasPassed(step));
    if (faulty) this.#passed.delete(faulty.name);
    this.current = faulty ?? open ?? steps.at(-1) ?? this.current;
    this.#dropErrorsOfOtherSteps(modelState);
    this.#answers.dropOutdated(model);
  }

  /** Stores the other steps' files. The function that it gives seals the field, once the page's buttons are known. */
  async sealer({ model, modelState, input }: WizardPage): Promise<(optional: readonly string[]) => string> {
    const { name: current, property } = this.current;
    const answers = await this.#answers.keep(model, modelState, input, property);
    return (optional) => {
      const progress: Progress = { current, passed: [...this.#passed], optional, answers };
      return sealField(this.request, STEPS_FIELD + this.pageName, progress);
    };
  }
}
