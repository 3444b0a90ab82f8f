import "pagebind/client";
import { BindProperty, DataType, Decimal, PageModel, Range } from "pagebind";

export default class FormatsModel extends PageModel {
  @BindProperty @DataType("currency") @Range(1, 5000) Price = new Decimal(2);
  @BindProperty @Range(0, 1) Share = 0.125;
  @BindProperty @Range(0.001, 1) Dose = 0.004;

  onPost() {
    return this.modelState.isValid ? `saved ${this.Price.toFixed()} ${this.Share} ${this.Dose}` : "refused";
  }

  render() {
    return (
      <form method="post">
        <input asp-for={this.Price} /> <span asp-validation-for={this.Price} />
        <input asp-for={this.Share} asp-format="{0:P0}" />
        <input asp-for={this.Dose} asp-format="{0:F2}" />
        <button>Save</button>
      </form>
    );
  }
}
