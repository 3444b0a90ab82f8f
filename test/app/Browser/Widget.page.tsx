import { BindProperty, PageModel } from "pagebind";
import "pagebind/client";

export default class WidgetModel extends PageModel {
  @BindProperty Rows: { Fruit: "apple" | "pear" | "quince" }[] = [];
  said = "";

  onGet() {
    this.Rows = [{ Fruit: "apple" }, { Fruit: "apple" }];
  }

  onPost() {
    if (this.Rows[0].Fruit === "quince") this.modelState.addError("Rows[0].Fruit", "There is no quince.");
    else this.said = this.Rows.map((row) => row.Fruit).join();
  }

  render() {
    return (
      <form method="post" data-enhance>
        {this.Rows.map((row) => (
          <fieldset>
            <div data-preserve>
              <select asp-for={row.Fruit} />
              <span asp-validation-for={row.Fruit} />
            </div>
            <button asp-remove={row} />
          </fieldset>
        ))}
        <button>Save</button>
        <output>{this.said}</output>
      </form>
    );
  }
}
