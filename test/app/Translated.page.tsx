import { BindProperty, Compare, Display, PageModel, Required, StringLength, Validate } from "pagebind";

const never = {
  "~standard": { version: 1, vendor: "test", validate: () => ({ issues: [{ message: "No" }] }) },
} as const;

export default class TranslatedModel extends PageModel {
  @BindProperty @Display({ name: "Full name", prompt: "As printed" }) @Required({ errorMessage: "Give {0}" }) Name = "";
  @BindProperty @StringLength(2, { errorMessage: "{0} is over {1}" }) Code?: string;
  @BindProperty @Compare("Name") Again?: string;
  @BindProperty @Validate(never, { errorMessage: "Not {0}" }) Note?: string;
  @BindProperty Size: "Small" | "Large" = "Small";
  @BindProperty Colour = "r";

  onPost() {}

  render() {
    return (
      <form method="post">
        <label asp-for={this.Name} /> <input asp-for={this.Name} /> <span asp-validation-for={this.Name} />
        <input asp-for={this.Code} /> <span asp-validation-for={this.Code} />
        <input asp-for={this.Again} /> <span asp-validation-for={this.Again} />
        <input asp-for={this.Note} /> <span asp-validation-for={this.Note} />
        <fieldset asp-for={this.Size} /> <output asp-for={this.Size} />
        <select asp-for={this.Colour} asp-items={[{ value: "r", text: "Red", group: "Warm" }, "Blue"]} />
        <button>Save</button>
      </form>
    );
  }
}
