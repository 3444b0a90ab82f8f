import "pagebind/client";
import {
  BindProperty,
  Display,
  DisplayFor,
  EditorFor,
  PageModel,
  Step,
  Steps,
  When,
  redirectToPage,
  useSteps,
  type Guid,
} from "pagebind";
import type { ComponentChildren } from "preact";
import { Title } from "../_components/Title.tsx";
import { Applicant, Business, Fleet, type Permits } from "../_data/permits.ts";

function Progress() {
  return (
    <ol class="progress" aria-label="Steps">
      {useSteps().map(({ label, isCurrent, isDone }) => (
        <li class={isDone ? "done" : undefined} aria-current={isCurrent ? "step" : undefined}>
          {label}
        </li>
      ))}
    </ol>
  );
}

function Answers({ step, children }: { step: string; children: ComponentChildren }) {
  const label = useSteps().find(({ name }) => name === step)?.label;
  if (!label) return null;
  return (
    <section class="answers">
      <h3>{label}</h3>
      <button class="quiet" asp-step={step} aria-label={`Change ${label}`}>
        Change
      </button>
      {children}
    </section>
  );
}

@Steps(["Applicant", "Business", "Vehicles", "Review"])
export default class PermitModel extends PageModel {
  @BindProperty FormId: Guid = crypto.randomUUID();
  @BindProperty @Display({ name: "About you" }) Applicant = new Applicant();
  @BindProperty @When<PermitModel>((page) => page.Applicant.HasBusiness) Business = new Business();
  @BindProperty Vehicles = new Fleet();

  constructor(private permits: Permits) {
    super();
  }

  async onPost() {
    const business = this.Applicant.HasBusiness ? this.Business : undefined;
    const id = await this.permits.add(this.FormId, this.Applicant, business, this.Vehicles);
    this.tempData.set("Message", "Your application was sent.");
    return redirectToPage("./Saved", { id });
  }

  render() {
    return (
      <div class="stack narrow">
        <Title text="Parking permit">Apply for a permit to park in your street.</Title>
        <form method="post" class="card" data-enhance>
          <Progress />
          <div asp-validation-summary="ModelOnly" />
          <Step name="Applicant">
            <EditorFor asp-for={this.Applicant} />
          </Step>
          <Step name="Business">
            <EditorFor asp-for={this.Business} />
          </Step>
          <Step name="Vehicles">
            <EditorFor asp-for={this.Vehicles} />
          </Step>
          <Step name="Review">
            <h2>Check your answers</h2>
            <Answers step="Applicant">
              <DisplayFor asp-for={this.Applicant} />
            </Answers>
            <Answers step="Business">
              <DisplayFor asp-for={this.Business} />
            </Answers>
            <Answers step="Vehicles">
              <DisplayFor asp-for={this.Vehicles} />
            </Answers>
          </Step>
          <div class="actions">
            <button asp-step="next" />
            <Step name="Review">
              <button>Send application</button>
            </Step>
            <button class="quiet" asp-step="back" />
          </div>
        </form>
      </div>
    );
  }
}
