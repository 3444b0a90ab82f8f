import { Api, IgnoreAntiforgeryToken, PageModel, created } from "pagebind";
import type { Catalog, Product, ProductFilter } from "../../_data/catalog.ts";

@Api
@IgnoreAntiforgeryToken
export default class ProductsApi extends PageModel {
  constructor(private catalog: Catalog) {
    super();
  }

  onGet(filter: ProductFilter) {
    return this.catalog.list(filter);
  }

  async onPost(product: Product) {
    const id = await this.catalog.add(product);
    return created(`~/api/products/${id}`, (await this.catalog.find(id))!);
  }
}
