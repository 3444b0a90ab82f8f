import {
  BindProperty,
  Choices,
  DisplayFor,
  EditorFor,
  PageModel,
  Step,
  Steps,
  TrackChanges,
  Validate,
  When,
  page,
} from "pagebind";
import { z } from "zod";
import { applications } from "./_applications.ts";

class Part {
  Text = "";
  @Choices(async () => [1, 2, 3].map((value) => ({ value, text: `Room ${value}` }))) Room = 1;
  IsOpen = false;
  @When<Part>((part) => part.IsOpen) Note?: string;
}

const labels = z.object({ tags: z.string().transform((text) => text.toUpperCase().split(",")) });

@Steps(["One", "Two", "Labels", "Review"])
export default class StoredModel extends PageModel {
  @BindProperty @TrackChanges One = new Part();
  @BindProperty @TrackChanges Two = new Part();
  @BindProperty @Validate(labels) Labels!: z.infer<typeof labels>;

  onGet() {
    Object.assign(this, structuredClone(applications.stored));
  }

  onPost() {
    this.modelState.merge(this.One, applications.stored.One);
    this.modelState.merge(this.Two, applications.stored.Two);
    return this.modelState.isValid ? { One: this.One, Two: this.Two, Labels: this.Labels } : page();
  }

  render() {
    return (
      <form method="post">
        <Step name="One">
          <EditorFor asp-for={this.One} />
        </Step>
        <Step name="Two">
          <EditorFor asp-for={this.Two} />
        </Step>
        <Step name="Labels">
          <EditorFor asp-for={this.Labels} />
        </Step>
        <Step name="Review">
          <DisplayFor asp-for={this.Labels} />
        </Step>
        <button asp-step="next" /> <button asp-step="Labels" /> <button>Save</button>
      </form>
    );
  }
}
