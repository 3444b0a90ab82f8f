import { BindProperty, page } from "pagebind";
import { EchoPage } from "../_echo.ts";
import { Profile } from "../_models.ts";

export default class InputsModel extends EchoPage {
  @BindProperty Profile = new Profile();

  onPost() {
    return this.modelState.isValid ? this.echo(this.Profile) : page();
  }

  render() {
    return (
      <form method="post">
        <div asp-validation-summary="All" />
        <input asp-for={this.Profile.Id} />
        <label asp-for={this.Profile.Name} />
        <input asp-for={this.Profile.Name} class="wide" />
        <span asp-validation-for={this.Profile.Name} class="hint" />
        <label asp-for="Profile.Age">Years</label>
        <input asp-for="Profile.Age" />
        <span asp-validation-for="Profile.Age" />
        <input asp-for={this.Profile.Serial} />
        <input asp-for={this.Profile.Height} />
        <input asp-for={this.Profile.Balance} />
        <input asp-for={this.Profile.Active} />
        <input asp-for={this.Profile.News} />
        <input asp-for={this.Profile.Born} />
        <input asp-for={this.Profile.Wakes} />
        <input asp-for={this.Profile.Seen} />
        <input asp-for={this.Profile.Key} />
        <input asp-for={this.Profile.Secret} />
        <textarea asp-for={this.Profile.Bio} />
        <label asp-for={this.Profile.Home?.City} />
        <input asp-for={this.Profile.Home?.City} />
      </form>
    );
  }
}
