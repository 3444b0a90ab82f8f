import { Authorize, BindProperty, DataType, KeepUpload, PageModel, page, type FormFile, type int } from "pagebind";
import { store } from "./_store.ts";

@Authorize
export default class LetterModel extends PageModel {
  @BindProperty Text = "";
  @BindProperty Copies: int = 1;
  @BindProperty @DataType("password") Pin?: string;
  @BindProperty @KeepUpload Scan?: FormFile;
  @BindProperty Photo?: FormFile;

  async onPost() {
    if (!this.modelState.isValid) return page();
    store.letters.push([this.Text, await this.Scan?.text()]);
    return "Sent";
  }

  render() {
    return (
      <form method="post">
        <input asp-for={this.Text} /> <input asp-for={this.Copies} /> <input asp-for={this.Pin} />
        <input asp-for={this.Scan} /> <input asp-for={this.Photo} />
        <button>Send</button>
      </form>
    );
  }
}
