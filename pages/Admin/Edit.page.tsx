import {
  BindProperty,
  EditorFor,
  FromRoute,
  PageModel,
  Route,
  notFound,
  page,
  redirectToPage,
  selectList,
  type int,
} from "pagebind";
import { Title } from "../_components/Title.tsx";
import { Product, type Catalog, type Category } from "../_data/catalog.ts";

@Route("{id:int}")
export default class EditModel extends PageModel {
  @FromRoute Id: int = 0;
  @BindProperty Product = new Product();
  Categories: Category[] = [];

  constructor(private catalog: Catalog) {
    super();
  }

  async onGet() {
    const product = await this.catalog.find(this.Id);
    if (!product) return notFound();
    this.Product = product;
    return page();
  }

  async onPost() {
    if (!this.modelState.isValid) return page();
    if (!(await this.catalog.update(this.Id, this.Product))) return notFound();
    this.tempData.set("Message", `${this.Product.Name} was saved.`);
    return redirectToPage("./Index");
  }

  // This runs after a failed post too, so the select is never empty.
  async beforeRender() {
    this.Categories = await this.catalog.categories();
  }

  render() {
    return (
      <>
        <Title text="Edit product" />
        <form method="post" class="card">
          <div asp-validation-summary="All" />
          <EditorFor asp-for={this.Product.Name} />
          <div class="columns">
            <div class="field">
              <label asp-for={this.Product.CategoryId} />
              <select asp-for={this.Product.CategoryId} asp-items={selectList(this.Categories, "Id", "Name")} />
              <span asp-validation-for={this.Product.CategoryId} />
            </div>
            <EditorFor asp-for={this.Product.Price} />
          </div>
          <fieldset asp-for={this.Product.Size} />
          <div class="actions">
            <button type="submit">Save</button>
            <a asp-page="./Index">Cancel</a>
          </div>
        </form>
      </>
    );
  }
}
