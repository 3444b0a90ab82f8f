import { BindProperty, enumSelectList, page, selectList } from "pagebind";
import { EchoPage } from "../_echo.ts";
import { Choices, Size } from "../_models.ts";

const days = [
  { Id: 1, Name: "Mon" },
  { Id: 2, Name: "Tue" },
  { Id: 3, Name: "Wed" },
];

export default class ChoicesModel extends EchoPage {
  @BindProperty Choices = new Choices();

  onPost() {
    return this.modelState.isValid ? this.echo(this.Choices) : page();
  }
  onPostShow() {}

  render() {
    return (
      <form method="post">
        <select asp-for="Choices.Role" />
        <select asp-for="Choices.Size" asp-items={enumSelectList(Size)}>
          <option value="">Pick</option>
        </select>
        <select asp-for="Choices.Country">
          <option value="SE">Sweden</option>
          <option value="NO">Norway</option>
          <option>Other</option>
        </select>
        <select asp-for="Choices.Days" asp-items={selectList(days, "Id", "Name")} />
        <input asp-for="Choices.Plan" type="radio" value="free" id="free" />
        <input asp-for="Choices.Plan" type="radio" value="pro" id="pro" />
        <input asp-for="Choices.Locked" disabled />
        <button>Save</button>
        <button asp-page-handler="Show">Show</button>
      </form>
    );
  }
}
