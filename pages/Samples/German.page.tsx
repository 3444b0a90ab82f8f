import { BindProperty, Decimal, Display, EditorFor, PageModel, Range, Temporal, page, redirectToPage } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";

export default class GermanModel extends PageModel {
  @BindProperty @Display({ name: "Betrag" }) @Range(0.01, 1_000_000) Amount = new Decimal("1234.5");
  @BindProperty @Display({ name: "Fällig am" }) Due = new Temporal.PlainDate(2030, 12, 24);

  onGet() {
    return this.httpContext.culture === "de-DE" ? page() : redirectToPage("./German", { culture: "de-DE" });
  }

  onPost() {}

  render() {
    return (
      <>
        <Title text="A form in German">
          <code>1.234,50</code> and <code>24.12.2030</code> are read as a German writes them.
        </Title>
        <form method="post" class="card" lang="de">
          <div class="columns">
            <EditorFor asp-for={this.Amount} />
            <div class="field">
              <label asp-for={this.Due} />
              <input asp-for={this.Due} type="text" />
              <span asp-validation-for={this.Due} />
            </div>
          </div>
          <button type="submit">Senden</button>
        </form>
        {this.modelState.isValid && (
          <Facts of={{ "Amount, as bound": this.Amount.toFixed(), "Due, as bound": this.Due.toString() }} />
        )}
      </>
    );
  }
}
