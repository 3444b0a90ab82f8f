import { BindProperty, Decimal, PageModel, page, redirectToPage } from "pagebind";
import { Title } from "./_components/Title.tsx";
import type { PriceLists, ProductItem } from "./_data/price-lists.ts";

export default class ProductsModel extends PageModel {
  @BindProperty Products: ProductItem[] = [];

  constructor(private priceLists: PriceLists) {
    super();
  }

  onGet() {
    this.Products = [
      { Id: 1, Name: "Gadget A", Price: new Decimal("19.99") },
      { Id: 2, Name: "Widget B", Price: new Decimal("25.50") },
    ];
  }

  async onPost() {
    if (!this.modelState.isValid) return page();
    this.tempData.set("PriceList", await this.priceLists.add(this.Products));
    return redirectToPage("./ProductUpdateSuccess");
  }

  render() {
    return (
      <>
        <Title text="Products">
          In a loop, <code>{"asp-for={p.Price}"}</code> becomes <code>Products[1].Price</code>.
        </Title>
        <form method="post" class="card">
          {this.Products.map((p) => (
            <div class="columns">
              <input type="hidden" asp-for={p.Id} />
              <div class="field">
                <label asp-for={p.Name} />
                <input asp-for={p.Name} />
                <span asp-validation-for={p.Name} />
              </div>
              <div class="field">
                <label asp-for={p.Price} />
                <input asp-for={p.Price} type="number" step="0.01" asp-format="{0:0.00##########}" />
                <span asp-validation-for={p.Price} />
              </div>
            </div>
          ))}
          <button type="submit">Save</button>
        </form>
      </>
    );
  }
}
