import { BindProperty, EditorFor, PageModel, selectList, type int } from "pagebind";
import { ProductTable } from "../_components/ProductTable.tsx";
import { Title } from "../_components/Title.tsx";
import type { Catalog, Category, ListedProduct, ProductSize } from "../_data/catalog.ts";

export default class CatalogModel extends PageModel {
  @BindProperty({ supportsGet: true }) Search?: string;
  @BindProperty({ supportsGet: true }) Category?: int;
  @BindProperty({ supportsGet: true }) Size?: ProductSize;
  Categories: Category[] = [];
  Products: ListedProduct[] = [];

  constructor(private catalog: Catalog) {
    super();
  }

  async onGet() {
    this.Categories = await this.catalog.categories();
    this.Products = await this.catalog.list(this);
  }

  render() {
    return (
      <>
        <Title text="Catalog">
          An enum binds by name or by value: <code>?Size=large</code> is <code>?Size=3</code>.
        </Title>
        <form method="get" class="actions fields">
          <EditorFor asp-for={this.Search} />
          <div class="field">
            <label asp-for={this.Category} />
            <select asp-for={this.Category} asp-items={selectList(this.Categories, "Id", "Name")}>
              <option value="">Any</option>
            </select>
            <span asp-validation-for={this.Category} />
          </div>
          <div class="field">
            <label asp-for={this.Size} />
            <select asp-for={this.Size}>
              <option value="">Any</option>
            </select>
            <span asp-validation-for={this.Size} />
          </div>
          <button>Filter</button>
        </form>
        <ProductTable products={this.Products} page="./Details" />
      </>
    );
  }
}
