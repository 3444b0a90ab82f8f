import { BindProperty, DataType, PageModel } from "pagebind";

export default class DefaultsModel extends PageModel {
  @BindProperty Tags = ["new"];
  @BindProperty @DataType("multilineText") Notes = "one\ntwo";

  onPost() {
    return { Tags: this.Tags, Notes: this.Notes };
  }

  render() {
    return (
      <form method="post">
        <input asp-for={this.Notes} />
        {this.Tags.map((_, i) => (
          <>
            <input asp-for={this.Tags[i]} />
            <button asp-remove={this.Tags[i]} />
          </>
        ))}
        <button asp-add={this.Tags} />
        <button>Save</button>
      </form>
    );
  }
}
