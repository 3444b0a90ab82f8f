import { Section } from "pagebind";
import ProductsModel from "./Products.page.tsx";

/** The markup of /Editor, written out. */
export default class WrittenModel extends ProductsModel {
  override render() {
    return (
      <form method="post">
        <Section name="title">Products</Section>
        <fieldset>
          <legend>Products</legend>
          {this.Products.map((p, i) => (
            <div class="row">
              <fieldset>
                <legend>Products {i + 1}</legend>
                <input asp-for={p.Id} />
                <div class="field">
                  <label asp-for={p.Name} />
                  <input asp-for={p.Name} />
                  <span asp-validation-for={p.Name} />
                </div>
                <div class="field">
                  <label asp-for={p.Price} />
                  <input asp-for={p.Price} />
                  <span asp-validation-for={p.Price} />
                </div>
              </fieldset>
              <div class="row-buttons">
                <button asp-move-up={p} />
                <button asp-move-down={p} />
                <button asp-remove={p} />
              </div>
            </div>
          ))}
          <button asp-add={this.Products} />
        </fieldset>
        <button>Save</button>
      </form>
    );
  }
}
