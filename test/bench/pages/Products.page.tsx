import {
  BindProperty,
  Decimal,
  HiddenInput,
  PageModel,
  Range,
  Section,
  StringLength,
  page,
  redirectToPage,
  type int,
} from "pagebind";

class Product {
  @HiddenInput Id: int = 0;
  @StringLength(60) Name = "";
  @Range(0.01, 10_000) Price = new Decimal(0);
}

export default class ProductsModel extends PageModel {
  @BindProperty Products: Product[] = [];

  onGet(rows?: int) {
    for (let id = 1; id <= Math.min(rows ?? 100, 10_000); id++) {
      const product = new Product();
      product.Id = id;
      product.Name = `Product ${id}`;
      product.Price = new Decimal(`${id}.25`);
      this.Products.push(product);
    }
  }

  onPost() {
    return this.modelState.isValid ? redirectToPage("/Done") : page();
  }

  render() {
    return (
      <form method="post">
        <Section name="title">Products</Section>
        {this.Products.map((p) => (
          <p>
            <input type="hidden" asp-for={p.Id} />
            <label asp-for={p.Name} />
            <input asp-for={p.Name} />
            <span asp-validation-for={p.Name} />
            <label asp-for={p.Price} />
            <input asp-for={p.Price} />
            <span asp-validation-for={p.Price} />
          </p>
        ))}
        <button>Save</button>
      </form>
    );
  }
}
