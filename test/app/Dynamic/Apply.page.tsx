import "pagebind/client";
import {
  BindProperty,
  Choices,
  Decimal,
  DisplayFor,
  EditorFor,
  MaxFileSize,
  PageModel,
  Required,
  Step,
  Steps,
  TrackChanges,
  When,
  page,
  useSteps,
  type FormFile,
  type int,
} from "pagebind";
import { applications } from "./_applications.ts";

class About {
  @Required Name = "";
  LivesHere = false;
  Town: "York" | "Hull" = "York";
}

class Home {
  Rooms: int = 1;
  Rent = new Decimal("1.125");
  Pets: string[] = [];
}

class Papers {
  @MaxFileSize(10) Scan?: FormFile;
  Office?: string;
}

@Steps(["About", "Home", "Papers", "Review"])
export default class ApplyModel extends PageModel {
  @BindProperty({ handlers: [""] }) @TrackChanges About = new About();
  @BindProperty({ handlers: [""] }) @When<ApplyModel>((model) => model.About.LivesHere) Home = new Home();
  @BindProperty({ handlers: [""] }) Papers = new Papers();
  @BindProperty @Choices<ApplyModel>(({ model }) => [`${model.About.Town} Hall`]) Office?: string;
  @BindProperty Id: string = crypto.randomUUID();

  onGet(edit: boolean) {
    if (edit) Object.assign(this, applications.stored, { About: { ...applications.stored.About } });
  }

  async onPost(edit: boolean) {
    if (edit) this.modelState.merge(this.About, applications.stored.About);
    if (this.Home.Rooms === 13) this.modelState.addError("Home.Rooms", "Unlucky.");
    if (!this.modelState.isValid) return page();
    const { About: about, Home: home, Papers: papers, Office: office, Id: id } = this;
    return { ...about, ...home, Scan: await papers.Scan?.text(), office, id };
  }

  onPostDraft() {
    applications.draft = this.About.Name;
  }

  render() {
    return (
      <form method="post" data-enhance={this.httpContext.query.has("enhance")}>
        <p id="progress">
          {useSteps().map(({ name, isCurrent, isDone }) => `${isCurrent ? ">" : isDone ? "+" : "-"}${name} `)}
        </p>
        <Step name="About">
          <EditorFor asp-for={this.About} />
        </Step>
        <Step name="Home">
          <EditorFor asp-for={this.Home} />
        </Step>
        <Step name="Papers">
          <EditorFor asp-for={this.Papers} />
          <EditorFor asp-for={this.Office} />
        </Step>
        <Step name="Review">
          <h3>Check {this.About.Name[0].toUpperCase()}</h3>
          <DisplayFor asp-for={this.About} /> <DisplayFor asp-for={this.Home} /> <DisplayFor asp-for={this.Papers} />
          <button asp-step="About">Change</button> <button>Send</button>
        </Step>
        <button asp-step="back" /> <button asp-step="next" /> <button asp-step="Review">To the end</button>
        <button asp-page-handler="Draft">Draft</button>
        {this.httpContext.query.has("edit") && <button>Save now</button>}
      </form>
    );
  }
}
