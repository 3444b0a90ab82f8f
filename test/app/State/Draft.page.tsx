import { BindProperty, Choices, EditorFor, PageModel, Required, Step, Steps, json, type int } from "pagebind";
import { Place } from "./_models.ts";

class Cost {
  @Required Title = "";
  Amount?: int;
  @Choices(() => ["reader", "editor"]) Roles: string[] = [];
  Text?: string;
}

@Steps(["Cost", "Place", "Review"])
export default class DraftModel extends PageModel {
  @BindProperty({ handlers: [""] }) Cost = new Cost();
  @BindProperty({ handlers: [""] }) Place = new Place();

  onPost() {
    return `${this.Cost.Text?.length} characters`;
  }

  onPostDraft() {
    return json({ cost: this.Cost, errors: Object.keys(this.modelState.errors) });
  }

  render() {
    return (
      <form method="post">
        <div asp-validation-summary="All" />
        <Step name="Cost">
          <EditorFor asp-for={this.Cost} />
        </Step>
        <Step name="Place">
          <EditorFor asp-for={this.Place} />
        </Step>
        <Step name="Review">
          <button>Send</button>
        </Step>
        <button asp-step="next">Continue</button>
      </form>
    );
  }
}
