import { BindProperty, Decimal, type FormFile } from "pagebind";
import { EchoPage } from "../_echo.ts";
import { Profile } from "../_models.ts";

export default class OverridesModel extends EchoPage {
  @BindProperty Profile = new Profile();
  @BindProperty Rate = new Decimal("1.234");
  @BindProperty Photo?: FormFile;
  @BindProperty Scans: FormFile[] = [];

  onPost() {
    return this.echo({ Balance: this.Profile.Balance, Rate: this.Rate });
  }

  render() {
    return (
      <form method="post">
        <input asp-for="Profile.Name" name="other" id="mine" value="fixed" placeholder="Mine" />
        <input asp-for="Profile.Age" type="range" />
        <input asp-for="Profile.Balance" type="number" step="0.01" />
        <input asp-for="Profile.Active" type="hidden" />
        <input asp-for="Rate" />
        <input asp-for="Photo" />
        <input asp-for="Scans" />
      </form>
    );
  }
}
