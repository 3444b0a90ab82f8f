import "pagebind/client";
import { BindProperty, EditorFor, FromBody, PageModel, page, type FormFile } from "pagebind";
import { Address } from "./_places.ts";

export default class ShipModel extends PageModel {
  static layout = ({ children }) => (
    <html lang="en">
      <head>
        <title>Ship</title>
      </head>
      <body>
        <main>
          <h1>Ship</h1>
          {children}
        </main>
      </body>
    </html>
  );

  @BindProperty({ handlers: [""] }) Address = new Address();
  @BindProperty Others: Address[] = [];
  @BindProperty Label?: FormFile;

  onPost(peek: boolean) {
    if (!peek && !this.modelState.isValid) return page();
    return { ...this.Address, Others: this.Others, Label: this.Label?.name };
  }

  onPostData(@FromBody address: Address) {
    return { address, errors: this.modelState.errors };
  }

  async onPostUpdate() {
    const address = new Address();
    return { isValid: await this.tryUpdateModel(address), address };
  }

  render() {
    const { Address: address } = this;
    return (
      <form method="post">
        <div asp-validation-summary="All" />
        <label asp-for={address.Country} /> <select asp-for={address.Country} asp-refresh />
        <button asp-refresh />
        <label asp-for={address.Region} /> <select asp-for={address.Region} />
        <p asp-when={address.Zip}>
          <label asp-for={address.Zip} /> <input asp-for={address.Zip} />
          <label asp-for={address.Floor} /> <input asp-for={address.Floor} />
          <label asp-for={address.Email} /> <input asp-for={address.Email} />
        </p>
        <input asp-for={address.Reason} asp-when={address.Reason} aria-label="Reason" />
        <div asp-when={address.Neighbours}>
          {address.Neighbours.map((neighbour) => (
            <input asp-for={neighbour.Name} aria-label="Neighbour" />
          ))}
          <button asp-add={address.Neighbours}>Add neighbour</button>
        </div>
        <EditorFor asp-for={address.Note} />
        <EditorFor asp-for={address.Code} />
        <EditorFor asp-for={this.Label} />
        <EditorFor asp-for={this.Others} />
        <button>Save</button>
      </form>
    );
  }
}
