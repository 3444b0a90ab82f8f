import { BindProperty, Decimal, PageModel, page, redirectToPage, type int } from "pagebind";
import type { ProductItem } from "../_models.ts";

export default class ProductsModel extends PageModel {
  @BindProperty Products: ProductItem[] = [];

  onGet() {
    this.Products = [
      { Id: 1, Name: "Gadget A", Price: new Decimal("19.99") },
      { Id: 2, Name: "Widget B", Price: new Decimal("25.50") },
    ];
  }

  onPost() {
    if (!this.modelState.isValid) return page();
    this.tempData.set("Message", this.Products.map((p) => `${p.Id} ${p.Name} ${p.Price.toFixed(2)}`).join("; "));
    return redirectToPage("./Done");
  }

  onPostRemove(row: int) {
    this.Products.splice(row, 1);
  }

  render() {
    return (
      <form method="post">
        {this.Products.map((product, i) => (
          <>
            <input type="hidden" asp-for={`Products[${i}].Id`} />
            <input asp-for={this.Products[i]?.Name} />
            <label asp-for={product.Price} />
            <input asp-for={product.Price} />
            <span asp-validation-for={product.Price} />
          </>
        ))}
        <button>Save</button>
        <button asp-page-handler="Remove" asp-route-row={0}>
          Remove first
        </button>
      </form>
    );
  }
}
