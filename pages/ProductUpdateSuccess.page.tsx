import { PageModel } from "pagebind";
import { Facts } from "./_components/Facts.tsx";
import { Title } from "./_components/Title.tsx";
import type { PriceLists, ProductItem } from "./_data/price-lists.ts";

export default class ProductUpdateSuccessModel extends PageModel {
  Saved: ProductItem[] = [];

  constructor(private priceLists: PriceLists) {
    super();
  }

  async onGet() {
    const id = this.tempData.peek<number>("PriceList");
    if (id !== undefined) this.Saved = await this.priceLists.find(id);
  }

  render() {
    return (
      <>
        <Title text={this.Saved.length > 0 ? "Products saved" : "Nothing saved yet"} />
        <Facts of={this.Saved.map((p) => [p.Name, p.Price] as const)} />
        <p>
          <a asp-page="./Products">Back to the products</a>
        </p>
      </>
    );
  }
}
