import { Api, FromRoute, IgnoreAntiforgeryToken, PageModel, Route, noContent, notFound, type int } from "pagebind";
import type { Catalog, Product } from "../../_data/catalog.ts";

@Api
@IgnoreAntiforgeryToken
@Route("/api/products/{id:int}")
export default class ProductApi extends PageModel {
  constructor(private catalog: Catalog) {
    super();
  }

  async onGet(id: int) {
    return (await this.catalog.find(id)) ?? notFound();
  }

  async onPut(@FromRoute id: int, product: Product) {
    return (await this.catalog.update(id, product)) ? this.onGet(id) : notFound();
  }

  async onDelete(@FromRoute id: int) {
    return (await this.catalog.delete(id)) ? noContent() : notFound();
  }
}
